import pickle
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from convomino import Batch, LimitError, NotConvexError, Polyomino

import oracle
from strategies import polyominoes

shape_lists = st.lists(polyominoes(max_height=5), max_size=6)


@given(shape_lists)
def test_it_agrees_with_a_list(shapes):
    batch = Batch(iter(shapes))
    assert list(batch) == [batch[i] for i in range(-len(shapes), 0)] == shapes
    for name in ("width", "height", "area", "perimeter", "semiperimeter"):
        assert getattr(batch, name).dtype == np.int64
        assert getattr(batch, name).tolist() == [getattr(p, name) for p in shapes]
    for p, grid in zip(shapes, batch.to_array(), strict=True):
        assert np.array_equal(grid[-p.height :, : p.width], p.to_array())
        assert grid.sum() == p.area
    assert pickle.loads(pickle.dumps(batch)) == batch == Batch([*batch[:2], *batch[2:]])


@given(shape_lists, st.slices(8))
def test_selections(shapes, part):
    batch = Batch(shapes)
    assert batch[part] == batch[list(range(len(shapes))[part])] == Batch(shapes[part])
    assert list(batch[batch.area > 5]) == [p for p in shapes if p.area > 5]


def test_from_arrays_judges_each_shape_as_the_oracle_does():
    closing, opening = [(0, 3), (1, 2)], [(1, 2), (0, 3)]  # tempt a check that runs across shapes
    for rows in product(combinations(range(4), 2), repeat=4):
        left, right = np.array([*closing, *rows, *opening]).T
        if oracle.is_convex(oracle.cells_of(rows)):
            assert Batch.from_arrays(left, right, [0, 2, 6, 8])[1] == Polyomino(rows)
        else:
            with pytest.raises(NotConvexError, match="shape 1: "):
                Batch.from_arrays(left, right, [0, 2, 6, 8])


def test_it_cannot_be_changed():
    arrays = np.zeros(2, np.int32), np.ones(2, np.int32), np.array([0, 2])
    batch = Batch.from_arrays(*arrays)
    for array in arrays:
        array[:] = 7
    for array in (batch.left, batch.right, batch.offsets, batch[:1].offsets):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.flags.writeable = True
    assert list(batch) == [Polyomino([(0, 1), (0, 1)])]


@pytest.mark.parametrize(
    ("arrays", "error", "message"),
    [
        (([0], [1, 1], [0, 1]), ValueError, "right has 2"),
        (([0], [1], []), ValueError, "offsets must start"),
        (([0], [1], [0, 2]), ValueError, "offsets must start"),
        (([0], [1], [0, 5, 1]), ValueError, "must increase"),
        (([[0]], [1], [0, 1]), ValueError, "one dimension"),
        (([0.0], [1], [0, 1]), TypeError, "left"),
        (([0], [2**40], [0, 1]), LimitError, "width"),
    ],
)
def test_inconsistent_arrays_are_refused(arrays, error, message):
    with pytest.raises(error, match=message):
        Batch.from_arrays(*arrays)


def test_bad_members_and_indices():
    with pytest.raises(TypeError, match="shape 0"):
        Batch([[(0, 1)]])
    with pytest.raises(IndexError, match="out of range"):
        Batch()[0]
    with pytest.raises(TypeError, match="integer"):
        Batch()[0.0]
