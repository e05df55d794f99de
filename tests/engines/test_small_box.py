import pickle
import random
from itertools import product
from math import comb

import pytest

import convomino as cm
from convomino._corners import Corners
from convomino._engines.corners.box.small import small_box

import oracle

SW, SE, NW, NE = Corners.SW, Corners.SE, Corners.NW, Corners.NE


def fills(rows, corners):
    x, y = oracle.width_of(rows) - 1, len(rows) - 1
    places = {SW: (0, 0), SE: (x, 0), NW: (0, y), NE: (x, y)}
    return {places[corner] for corner in Corners(corners)} <= oracle.cells_of(rows)


@pytest.mark.parametrize("corners", range(16))
def test_ranks_are_the_places_in_the_oracles_list(corners):
    for width, height in [*product(range(1, 5), repeat=2), (6, 2), (2, 6)]:
        box, members = small_box(corners, width, height), []
        for rows in oracle.in_box("convex", width, height):
            shape = cm.Polyomino(rows)
            if fills(rows, corners):
                assert box.rank(shape) == box.try_rank(shape) == len(members)
                members.append(shape)
            else:
                assert box.try_rank(shape) == -1
        assert [box.unrank(rank) for rank in range(box.count)] == members


def test_nothing_outside_the_box_has_a_rank():
    box = small_box(0, 3, 3)
    for width, height in product((2, 3, 4), repeat=2):
        for rows in oracle.in_box("convex", width, height):
            assert (box.try_rank(cm.Polyomino(rows)) >= 0) == (width == height == 3)
    for other in (None, "###", [(0, 3)] * 3, cm.Polyomino([(0, 2**31 - 1)] * 3)):
        assert box.try_rank(other) == -1
        with pytest.raises(ValueError, match="member"):
            box.rank(other)


@pytest.mark.parametrize(
    ("corners", "count"),
    [
        (0, lambda w, h: cm.Convex(width=w, height=h).count()),
        (SW, lambda w, h: comb(w + h - 2, w - 1) ** 2),
        (SW | NE, lambda w, h: comb(w + h - 1, w) * comb(w + h - 1, h) // (w + h - 1)),
        (SW | SE, lambda w, h: comb(w + 2 * h - 3, w - 1)),
        (SW | SE | NW, lambda w, h: comb(w + h - 2, w - 1)),
    ],
    ids=["convex", "directed", "parallelogram", "stack", "ferrers"],
)
def test_a_box_is_small_until_its_count_passes_64_bits(corners, count):
    rng = random.Random(1)
    for width in 16, 25, 33:
        height = 1
        while count(width, height + 1) < 2**64:
            height += 1
        assert small_box(corners, width, height + 1) is None
        box = small_box(corners, width, height)
        assert box.count == count(width, height)
        ranks = sorted({0, box.count - 1, *(rng.randrange(box.count) for _ in range(50))})
        shapes = [box.unrank(rank) for rank in ranks]
        assert [box.rank(cm.Polyomino(shape.rows)) for shape in shapes] == ranks
        assert shapes == sorted(shapes, key=lambda shape: shape.rows)


@pytest.mark.parametrize("sides", [(1000, 1), (1, 10**6), (2**31 - 1, 2**31 - 1), (10**30, 1)])
def test_a_box_with_large_tables_is_not_small(sides):
    assert small_box(0, *sides) is None


def test_bad_arguments():
    box = pickle.loads(pickle.dumps(small_box(0, 2, 2)))
    for rank in -1, 5, 2**64:
        with pytest.raises(IndexError, match="ranks run from 0 to 4"):
            box.unrank(rank)
    for rank in 1.0, True, None:
        with pytest.raises(TypeError, match="rank must be an integer"):
            box.unrank(rank)
    with pytest.raises(ValueError, match="height must be at least 1"):
        small_box(0, 2, 0)
