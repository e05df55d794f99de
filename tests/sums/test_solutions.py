"""Sums as a constraint of the five families: the arguments, the reasons and the protocol."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import islice, pairwise

import numpy as np
import pytest
from sums.tomograph import FAMILIES, by_sums, diamond, fills, sums_of

import convomino as cm
from convomino._engines.sums import solutions as kept

from uniformity import assert_uniform

SHAPE = cm.Polyomino([(1, 4), (1, 4), (0, 2)])


def with_sums(row_sums, column_sums, family=cm.Convex, **sizes):
    return family(row_sums=row_sums, column_sums=column_sums, **sizes)


@pytest.mark.parametrize("name", FAMILIES)
def test_the_protocol_agrees_with_brute_force(name):
    for sums, convex in by_sums(4, 3).items():
        expected = [cm.Polyomino(rows) for rows in convex if fills(FAMILIES[name], rows)]
        solutions = with_sums(*sums, getattr(cm, name.capitalize()))
        assert bool(solutions) == bool(expected)
        assert [*iter(solutions)] == list(solutions) == expected
        assert [p for p in map(cm.Polyomino, convex) if p in solutions] == expected
        assert [solutions.unrank(i) for i in range(solutions.count())] == expected
        assert [solutions.rank(p) for p in expected] == list(range(len(expected)))


@pytest.mark.parametrize("kept_rows", [1, 100, 2**22])
def test_ranks_do_not_depend_on_how_many_solutions_are_kept(kept_rows, monkeypatch):
    monkeypatch.setattr(kept, "_KEPT_ROWS", kept_rows)
    most = max(by_sums(6, 5).items(), key=lambda item: len(item[1]))[0]
    for sums in diamond(8), most:
        solutions = with_sums(*sums)
        shapes = [*iter(solutions)]
        assert solutions.count() == len(shapes)
        for rank, shape in enumerate(shapes):
            assert (solutions.unrank(rank), solutions.rank(shape)) == (shape, rank)
        for start in range(0, len(shapes), 3):
            assert [p for batch in solutions.listing(start) for p in batch] == shapes[start:]


@pytest.mark.parametrize("kept_rows", [30, 2**22])
def test_samples_are_uniform(kept_rows, monkeypatch):
    monkeypatch.setattr(kept, "_KEPT_ROWS", kept_rows)
    solutions = with_sums(*diamond(5))
    assert_uniform(solutions.sample(2000, rng=1), solutions)


def test_the_uniformity_test_notices_a_bias(monkeypatch):
    solutions = with_sums(*diamond(5))
    members = list(solutions)
    unrank, coin = kept.Solutions.unrank, np.random.default_rng(1)
    monkeypatch.setattr(
        kept.Solutions,
        "unrank",
        lambda self, rank: unrank(self, rank * (coin.random() < 0.95)),
    )
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(solutions.sample(2000, rng=1), members)


def test_threads_share_a_set():
    solutions = with_sums(*diamond(9))
    with ThreadPoolExecutor(4) as pool:
        lists = list(pool.map(list, [solutions] * 8))
    assert lists == [list(with_sums(*diamond(9)))] * 8


def test_the_first_of_2_to_the_49_solutions_come_at_once():
    solutions = with_sums(*diamond(50))
    assert solutions
    first = [p.rows for p in islice(solutions, 1000)]
    assert len(first) == 1000
    assert all(earlier < later for earlier, later in pairwise(first))
    assert all(sums_of(rows) == diamond(50) for rows in first[::100])
    shape = cm.Polyomino(first[0])
    assert shape in solutions
    needs = solutions.count, solutions.random, lambda: solutions.rank(shape), lambda: len(solutions)
    for needs_all in needs:
        with pytest.raises(cm.LimitError, match=r"solutions .* past the limit of 1000000; "):
            needs_all()


def test_the_limit_is_a_million_solutions(monkeypatch):
    assert with_sums(*diamond(20)).count() == 2**19
    with pytest.raises(cm.LimitError, match=r"lower bound .* is 1048576"):
        with_sums(*diamond(21)).count()
    monkeypatch.setattr(kept, "doublings", lambda *_: 0)
    with pytest.raises(cm.LimitError, match="found so far is 1048576"):
        with_sums(*diamond(30)).count()


@pytest.mark.parametrize(
    "rows",
    [
        (3, 3, 2),
        [0, 0, 3, 3, 2, 0],
        [3.0, np.float32(3), Fraction(2)],
        iter([3, np.int8(3), 2]),
        *(np.array([3, 3, 2, 0], dtype=kind) for kind in "BbQqefgO"),
        np.asarray(SHAPE, dtype=float).sum(axis=1)[::-1],
        cm.Batch([SHAPE, cm.Polyomino([(0, 1)] * 5)]).row_sums[0],
    ],
)
def test_sums_of_any_type(rows):
    solutions = with_sums(rows, [0, 1, 3, 2, 2])
    assert list(solutions) == [SHAPE]
    assert repr(solutions) == "Convex(row_sums=[3, 3, 2], column_sums=[1, 3, 2, 2])"


def test_small_integer_types_do_not_overflow():
    sums = np.full(200, 200, dtype=np.uint8)
    assert with_sums(sums, sums).unrank(0).area == 40_000


@pytest.mark.parametrize(
    ("rows", "error", "message"),
    [
        ([3, -1], ValueError, r"row_sums\[1\] must be at least 0, not -1"),
        ([3, 1, 2.5], ValueError, r"row_sums\[2\] must be a whole number, not 2.5"),
        ([np.nan, 0.5], ValueError, r"row_sums\[1\] .* give a tolerance, or use nearest"),
        ([np.float64("inf")], ValueError, r"row_sums\[0\] must be a whole number, not inf"),
        ([3, "3"], TypeError, r"row_sums\[1\] must be an integer, not '3'"),
        ([[1, 2], [3]], TypeError, r"row_sums\[0\] must be an integer, not \[1, 2\]"),
        (np.array([True]), TypeError, r"row_sums\[0\] must be an integer, not True"),
        (np.ones((2, 3)), ValueError, "row_sums must be the sums of one shape"),
        *(
            (rows, TypeError, "row_sums must be a list, tuple or array")
            for rows in (3, "3,3", b"3", {3, 2}, {0: 3}, np.array(3))
        ),
    ],
)
def test_errors_name_the_entry(rows, error, message):
    with pytest.raises(error, match=message):
        with_sums(rows, [1, 3, 2, 2])


@pytest.mark.parametrize(
    ("solutions", "reason"),
    [
        (with_sums([2, 2], [2, 1]), "totals differ: the rows hold 4 cells and the columns 3"),
        (with_sums([1, 3], [2, 2]), "row 2 from the bottom has 3 cells, and the box is 2 wide"),
        (with_sums([2, 2], [3, 1]), "column 1 from the left has 3 cells, and the box is 2 high"),
        (with_sums([1, 0, 1], [2]), "a zero lies inside: row 2 from the bottom"),
        (with_sums([2], [0, 1, 0, 1]), "a zero lies inside: column 2 from the left"),
        (with_sums([1, 1], [1, 1]), "no convex shape fits"),
        (with_sums([1, 1], [1, 1], cm.Stack), "no convex shape fits"),
        (with_sums([1, 2], [1, 2], cm.Directed), "none that fills the SW corner of"),
        (with_sums([2, 1], [1, 2], cm.Ferrers), "none that fills the SW, SE and NW corners of"),
        (with_sums([0], []), "add up to 0"),
        (with_sums([10**18], [10**18]), "a row is longer than the box"),
        (with_sums([1e18, 10**5000], [1]), "the rows hold about 1.00e5000 cells"),
        (with_sums([2, 1], [2, 1], area=4), "the sums give area 3, not 4"),
        (with_sums([2, 1], [2, 1], perimeter=10), "the sums give perimeter 8, not 10"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_empty_set_says_why(solutions, reason):
    assert (bool(solutions), solutions.count(), list(solutions)) == (False, 0, [])
    assert SHAPE not in solutions
    assert pickle.loads(pickle.dumps(solutions)) == solutions
    assert "row_sums=" in repr(solutions)
    with pytest.raises(ValueError, match=reason):
        solutions.random()


def test_sizes_that_agree_change_nothing():
    sums = SHAPE.row_sums, SHAPE.column_sums
    sized = with_sums(*sums, width=4, height=3, area=8, perimeter=14, semiperimeter=7)
    assert sized == with_sums(*sums) == pickle.loads(pickle.dumps(sized))
    assert sized.distribution("area") == {8: 1}


def test_rank_says_which_sum_differs():
    with pytest.raises(ValueError, match="its column 1 from the left has sum 2, not 1"):
        with_sums([3, 3, 2], [1, 3, 2, 2]).rank(cm.Polyomino([(0, 3), (0, 3), (2, 4)]))
