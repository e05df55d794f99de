"""The samplers are uniform: the one by rank, the guide, and the search behind the guide."""

import numpy as np
import pytest
from rows.definition import (
    FAMILIES,
    SE,
    corners_of,
    drawn,
    drawn_arrays,
    listed,
    measures,
    small_sets,
)

from convomino import Polyomino
from convomino._engines.corners.rows import RowEngine
from convomino._engines.corners.rows.tables import Kernel, Plans, Stairs

from uniformity import assert_follows, assert_uniform

each_family = pytest.mark.parametrize("corners", FAMILIES.values(), ids=FAMILIES)


each_guide = pytest.mark.parametrize(
    ("name", "guide"),
    [*((name, Plans) for name in FAMILIES), ("stack", Stairs), ("ferrers", Stairs)],
)


def guided(engine, guide, precision):
    return Kernel(engine._tables(), guide(engine._tables(), precision))


@each_family
@pytest.mark.parametrize(
    "size",
    [
        {"area": 1},
        {"area": 7},
        {"area": 8, "width": 4},
        {"area": 8, "height": 3},
        {"area": 8, "semiperimeter": 7},
        {"area": 8, "width": 5, "height": 4},
        {"area": 13, "width": 5, "height": 4},
        {"area": 20, "width": 5, "height": 4},
    ],
    ids=str,
)
def test_small_sets_are_sampled_uniformly(corners, size):
    members = small_sets(corners)[tuple(size.items())]
    assert_uniform(drawn(RowEngine(corners, **size), 25 * len(members)), members)


@each_guide
@pytest.mark.parametrize("bits", [0, 2, 4, 16])
def test_a_coarse_guide_is_as_exact(name, guide, bits):
    """With no bits every row comes from the search, and with a few about every other one."""
    engine, members = RowEngine(FAMILIES[name], 6), small_sets(FAMILIES[name])[(("area", 6),)]
    assert_uniform(drawn(engine, 10_000, guided(engine, guide, bits)), members)


def test_the_check_notices_a_slight_bias():
    engine, members = (
        RowEngine(FAMILIES["convex"], 6),
        small_sets(FAMILIES["convex"])[(("area", 6),)],
    )
    draws = drawn(engine, 100 * len(members))
    biased = [rows for i, rows in enumerate(draws) if i % 4 or len(rows) != 3]
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(biased, members)


@each_family
@pytest.mark.parametrize(
    ("size", "bits"),
    [({"area": 110}, None), ({"area": 110}, 4), ({"area": 200, "width": 20, "height": 19}, None)],
    ids=str,
)
def test_ranks_of_long_numbers_are_uniform(corners, size, bits):
    engine = RowEngine(corners, **size)
    draws = drawn(engine, 1000, bits and guided(engine, Stairs if SE in corners else Plans, bits))
    assert all(size.items() <= measures(rows).items() for rows in draws)
    assert all(corners_of(rows) & corners == corners for rows in draws)
    count = engine.count()
    parts = [engine.rank(Polyomino(rows)) * 20 // count for rows in draws]
    assert_follows(parts, dict.fromkeys(range(20), 1))


@each_family
def test_heights_follow_their_exact_law(corners):
    engine = RowEngine(corners, 64)
    _, _, ends = drawn_arrays(engine.kernel(), 10**5, engine.tallest)
    assert_follows(np.diff(ends, prepend=0).tolist(), engine.distribution("height"))


def test_rows_too_long_for_a_plan():
    engine = RowEngine(FAMILIES["stack"], 150)
    left, right, ends = drawn_arrays(guided(engine, Plans, 16), 20_000, engine.tallest)
    starts = np.append(0, ends[:-1])
    assert set(np.add.reduceat(right - left, starts)) == {150}
    assert np.mean((right - left)[starts + 1] >= 32) > 0.05
    assert_follows(right[starts].tolist(), engine.distribution("width"))
    assert_follows((ends - starts).tolist(), engine.distribution("height"))


@pytest.mark.parametrize("name", ["stack", "ferrers"])
def test_the_typical_height_bounds_the_mean_at_every_area(name):
    """ways[n, k] counts the ways to put n cells on a row of length k, and rows adds their rows."""
    ways, rows = np.zeros((2, 2001, 2001))
    ways[0] = 1
    for n in range(1, 2001):
        lengths = np.arange(1, n + 1)
        ways[n, 1 : n + 1] = ways[n - lengths, lengths]
        rows[n, 1 : n + 1] = rows[n - lengths, lengths] + ways[n, 1 : n + 1]
        assert rows[n].sum() / ways[n].sum() <= RowEngine(FAMILIES[name], n).typical_height
        for _ in range(2 if name == "stack" else 1):
            ways[n], rows[n] = ways[n].cumsum(), rows[n].cumsum()


@each_family
@pytest.mark.parametrize("area", [59, 897])
def test_extreme_areas(corners, area):
    engine = RowEngine(corners, area, width=30, height=30)
    if engine.count() < 100:
        assert_uniform(drawn(engine, 3000), listed(engine))
    else:
        parts = [engine.rank(Polyomino(rows)) * 3 // engine.count() for rows in drawn(engine, 600)]
        assert_follows(parts, dict.fromkeys(range(3), 1))


@pytest.mark.parametrize(("name", "s"), [("convex", 0), ("stack", 0), ("convex", 25)])
def test_a_shape_depends_on_the_bits_alone(name, s):
    engine = RowEngine(FAMILIES[name], 70, semiperimeter=s)
    draws = drawn(engine, 500)
    assert drawn(engine, 37) == draws[:37]
    rows = sum(map(len, draws))
    for room, attempts in ((rows, 500), (rows - 1, 0)):
        left, right = np.full((2, rows + 20), -7, dtype=np.int32)
        arrays = left[: room + 5], right[: room + 5], np.empty(500, dtype=np.int64)
        assert engine.kernel().fill(np.random.SFC64(1), *arrays, 5, None) == attempts
        assert {*left[:5], *right[:5], *left[room + 5 :], *right[room + 5 :]} == {-7}
