"""Counts, order and ranks, against the definition where it reaches and each other beyond."""

import random
from itertools import pairwise

import pytest
from rows.definition import (
    FAMILIES,
    GREATEST,
    corners_of,
    in_order,
    listed,
    measures,
    small_engines,
    small_sets,
)

from convomino import Polyomino
from convomino._engines.corners.rows import RowEngine

each_family = pytest.mark.parametrize("corners", FAMILIES.values(), ids=FAMILIES)


@each_family
def test_every_small_request_agrees_with_brute_force(corners):
    for engine, members in small_engines(corners):
        assert engine.count() == len(members)
        assert listed(engine) == members
        assert [engine.unrank(rank).rows for rank in range(len(members))] == members
        assert [engine.rank(Polyomino(rows)) for rows in members] == list(range(len(members)))
        assert listed(engine, len(members) // 2) == members[len(members) // 2 :]
        heights = [len(rows) for rows in members]
        assert engine.tallest == max(heights)
        assert engine.typical_height * len(heights) >= sum(heights)


@each_family
def test_a_request_is_called_empty_exactly_if_it_has_no_member(corners):
    sides = range(1, GREATEST)
    seconds = [{"width": w, "height": h} for w in sides for h in sides if w + h <= GREATEST]
    seconds += [{"semiperimeter": s} for s in range(1, GREATEST + 1)]
    sizes = [{"area": area, **second} for second in seconds for area in range(1, 25)]
    sizes += [
        {"area": a, side: x} for a in sides for x in range(1, 12) for side in ("width", "height")
    ]
    for size in sizes:
        has_members = tuple(size.items()) in small_sets(corners)
        assert (RowEngine(corners, **size).why_empty() is None) == has_members, size


@pytest.mark.parametrize(
    ("size", "reason"),
    [
        ({"area": 81, "width": 10, "height": 8}, "a 10 x 8 box holds areas 17 to 80"),
        ({"area": 2, "width": 1, "height": 8}, "a 1 x 8 box holds only area 8"),
        ({"area": 3, "semiperimeter": 9}, "perimeter 18 (semiperimeter 9) encloses areas 8 to 20"),
        ({"area": 3, "height": 4}, "a shape of height 4 has an area of at least 4"),
        (
            {"area": 10**9000 + 1, "width": 10**4500, "height": 10**4500},
            "a box of about 1.00e4500 x about 1.00e4500 "
            "holds areas about 2.00e4500 to about 1.00e9000",
        ),
    ],
)
def test_an_empty_set_says_why(size, reason):
    assert RowEngine(FAMILIES["convex"], **size).why_empty() == reason


def larger_sizes(rng):
    for _ in range(12):
        w, h, s = rng.randint(1, 14), rng.randint(1, 14), rng.randint(10, 30)
        for least, most, second in (
            (w + h - 1, w * h, {"width": w, "height": h}),
            (s - 1, s * s // 4, {"semiperimeter": s}),
            (w, 70, {"width": w}),
            (h, 70, {"height": h}),
        ):
            near = [min(least + rng.randint(0, 3), most), max(most - rng.randint(0, 3), least)]
            yield {"area": rng.choice([*near, rng.randint(least, most)]), **second}
    yield from ({"area": area} for area in (30, 150))


@each_family
def test_the_cursor_and_the_tables_agree_on_larger_shapes(corners):
    """The one follows inequalities, and the other counts."""
    rng = random.Random(1)
    for size in larger_sizes(rng):
        engine = RowEngine(corners, **size)
        count = engine.count()
        for start in (0, rng.randrange(count), max(count - 20, 0)):
            members = listed(engine, start, 30)
            assert members == [engine.unrank(r).rows for r in range(start, min(start + 30, count))]
            assert all(in_order(a) < in_order(b) for a, b in pairwise(members))
            assert engine.rank(Polyomino(members[0])) == start
            assert size.items() <= measures(members[0]).items()
            assert corners_of(members[0]) & corners == corners


@each_family
@pytest.mark.parametrize(
    "size",
    [
        {"area": 10**4},
        {"area": 10**11, "width": 2 * 10**9, "height": 100},
        {"area": 10**9, "height": 5},
        {"area": 10**9 + 50, "width": 10**9},
        {"area": 10**6, "semiperimeter": 3000},
    ],
)
def test_a_listing_from_the_start_needs_no_tables(corners, size):
    members = listed(RowEngine(corners, **size), most=4, at_once=4)
    assert len(members) == 4
    assert all(in_order(a) < in_order(b) for a, b in pairwise(members))
    for rows in members:
        assert Polyomino(rows).rows == rows
        assert size.items() <= measures(rows).items()
        assert corners_of(rows) & corners == corners
