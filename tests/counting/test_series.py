"""Counts by area from series, and the arithmetic of series."""

import random
import subprocess
import sys
from functools import cache

import pytest

from convomino import LimitError, _memory, _progress
from convomino._corners import Corners
from convomino._engines.corners.rows import series as by_area
from convomino._engines.corners.rows.series import counts_by_area
from convomino._limits import Limit
from convomino._numbers import series
from convomino._numbers.series import Prefixes, Series

import published

SW, SE, NW, NE = Corners.SW, Corners.SE, Corners.NW, Corners.NE
FAMILIES = [Corners.NONE, SW, SW | NE, SW | SE, SW | SE | NW]


@pytest.fixture(autouse=True)
def forget():
    def forget():
        for counts in by_area._COUNTS.values():
            counts._known = []

    forget()
    return forget


def row_by_row(corners, up_to):
    """Try every row on top of every row. A side that has moved inward never moves outward."""

    def side(move, is_open, north):
        return (move <= 0 or is_open) and not (move < 0 and north in corners)

    @cache
    def ways(cells, length, west_open, east_open):
        return (cells == 0) + sum(
            ways(cells - new, new, west_open and west >= 0, east_open and east >= 0)
            for new in range(1, cells + 1)
            for west in range(1 - length, new)
            if side(west, west_open, NW) and side(east := new - length - west, east_open, NE)
        )

    start = SW not in corners, SE not in corners
    return [sum(ways(n - k, k, *start) for k in range(1, n + 1)) for n in range(up_to + 1)]


@pytest.mark.parametrize(
    ("corners", "terms"),
    [(Corners.NONE, published.A067675), (SW | NE, published.A006958), (SW | SE, published.A001523)],
)
def test_published_terms(corners, terms):
    assert counts_by_area(corners, len(terms)) == [0, *terms]


@pytest.mark.parametrize("corners", FAMILIES)
def test_every_length_agrees_with_a_count_row_by_row(corners, forget):
    expected = row_by_row(corners, 40)
    for n in range(41):
        forget()
        assert counts_by_area(corners, n) == expected[: n + 1]


@pytest.mark.parametrize(
    ("corners", "last_digits"),
    [(Corners.NONE, 750912500), (SW, 406832612), (SW | NE, 382367751)],
)
def test_area_300_as_the_tables_of_version_1_0_0_gave_it(corners, last_digits):
    counts = counts_by_area(corners, 300)
    assert counts[300] % 10**9 == last_digits
    assert {type(count) for count in counts} == {int}


def test_partitions_of_1000():
    assert counts_by_area(SW | SE | NW, 1000)[1000] == 24061467864032622473692149727991


def test_growing_prefixes_are_not_computed_afresh():
    sizes = []
    prefixes = Prefixes(lambda n: sizes.append(n) or list(range(n + 1)), Limit(1000, "n", ""))
    for n in [*range(1001), *range(1001)]:
        terms = prefixes.up_to(n)
        assert terms == list(range(n + 1))
        terms[0] = "a caller may change its list"
    assert sum(sizes) < 7 * 1000
    assert max(sizes) == 1000


def test_limits(monkeypatch):
    with pytest.raises(LimitError, match="box or a perimeter"):
        counts_by_area(SW, 10**100)
    monkeypatch.setattr(_memory, "memory_limit", lambda: 10**8)
    with pytest.raises(LimitError, match="memory"):
        counts_by_area(Corners.NONE, 10_000)


def test_an_interrupted_count_leaves_nothing_behind():
    def interrupt(what, done, total):
        raise KeyboardInterrupt

    token = _progress.listener.set(interrupt)
    with pytest.raises(KeyboardInterrupt):
        counts_by_area(Corners.NONE, 30)
    _progress.listener.reset(token)
    assert counts_by_area(Corners.NONE, 30)[1:] == published.A067675[:30]


def test_small_areas_import_neither_numpy_nor_gmpy2():
    code = (
        "import sys; from convomino._engines.corners.rows.series import counts_by_area;"
        "counts_by_area(0, 100); print({'numpy', 'gmpy2'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def naive_product(a, b):
    return [sum(a[i] * b[n - i] for i in range(n + 1)) for n in range(len(a))]


@pytest.mark.parametrize(("native", "longest"), [(2**17, 2**25), (0, 2**25), (0, 500)])
def test_products_and_quotients(native, longest, monkeypatch):
    monkeypatch.setattr(series, "_NATIVE_BITS", native)
    monkeypatch.setattr(series, "_LONGEST_BITS", longest)
    rng = random.Random(1)
    for n in range(1, 25):
        top = 2 ** rng.randrange(70) - 1
        a, b = ([rng.choice([top, -top, rng.randint(-top, top)]) for _ in range(n)] for _ in "ab")
        assert (Series(a) * Series(b)).terms == naive_product(a, b)
        assert (Series([top] * n) * Series([-top] * n)).terms[-1] == -n * top**2
        b[0] = 1
        assert naive_product((Series(a) / Series(b)).terms, b) == a
    with pytest.raises(ValueError, match="constant term"):
        Series([1, 1]) / Series([2, 1])


@pytest.mark.parametrize("k", range(1, 10))
def test_factors_with_a_power_of_q(k):
    a = [3, -1, 4, 1, -5, 9, 2]
    power = [int(i == k) for i in range(7)]
    assert Series(a).shifted(k).terms == naive_product(a, power)
    assert Series(a).differenced(k).terms == naive_product(a, [1, *(-x for x in power[1:])])
    assert Series(a).summed(k).terms == naive_product(a, [int(i % k == 0) for i in range(7)])
    for n in 6, 20:
        spread = [0 if i % k or i >= 7 * k else a[i // k] for i in range(n + 1)]
        assert Series(a).stretched(k, n).terms == spread
