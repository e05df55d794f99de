import numpy as np
import pytest
from hypothesis import given
from scipy import ndimage

import convomino as cm

import oracle
from strategies import polyominoes


@given(polyominoes())
def test_asarray_has_the_cells_with_the_top_row_first(p):
    array = np.asarray(p)
    assert array.dtype == bool
    assert array.shape == (p.height, p.width)
    assert {(x, p.height - 1 - i) for i, x in np.argwhere(array)} == oracle.cells_of(p.rows)
    assert cm.Polyomino.from_array(array) == p


@given(polyominoes())
def test_numpy_and_scipy_take_a_polyomino_for_its_array(p):
    assert ndimage.label(p)[1] == 1
    assert np.count_nonzero(p) == p.area
    assert tuple(np.sum(p, axis=0)) == p.column_sums
    assert tuple(np.sum(p, axis=1)[::-1]) == p.row_sums
    assert cm.Polyomino.from_array(np.rot90(p)) == p.rotate()


@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.float32])
def test_a_dtype_is_heeded(dtype):
    array = np.asarray(cm.Polyomino([(0, 2), (0, 1)]), dtype=dtype)
    assert array.dtype == dtype
    assert array.tolist() == [[1, 0], [1, 1]]


def test_the_array_is_a_copy():
    p = cm.Polyomino([(0, 2), (0, 1)])
    np.asarray(p)[:] = False
    assert np.asarray(p).sum() == 3
    with pytest.raises(ValueError, match="always a copy"):
        np.asarray(p, copy=False)


def test_shapes_of_one_box_stack_as_their_batch_does():
    shapes = [cm.Polyomino(rows) for rows in oracle.in_box("convex", 3, 2)]
    assert np.array_equal(np.stack(shapes), cm.Batch(shapes).to_array())
