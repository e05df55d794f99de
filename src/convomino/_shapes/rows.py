"""Rows as arrays: `left[y]` and `right[y]` bound row y, bottom first. Checks and transforms."""

import os
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from convomino import _limits
from convomino._errors import DisconnectedError, LimitError, NotConvexError
from convomino._integers import integer, shown
from convomino._memory import check_memory
from convomino._shapes import many, moves, single

Int32s: TypeAlias = NDArray[np.int32]
Int64s: TypeAlias = NDArray[np.int64]
Ints: TypeAlias = NDArray[np.signedinteger[Any]]
Mask: TypeAlias = NDArray[np.bool_]

_FAR = 2**62  # differences of coordinates up to here fit int64
_FEW = 256  # an array of up to so many pairs is quicker to check as a list


def integer_array(values: Any, name: str) -> Ints:
    """`values` as an array of int32 or int64, which may be `values` itself."""
    if isinstance(values, np.ndarray) and values.dtype.kind != "O":
        if values.dtype == np.int32:
            return values
        if values.size and values.dtype.kind not in "iu":
            raise TypeError(f"{name} must be integers, not {values.dtype}")
        array = values
    else:  # by way of objects, for NumPy would take True as 1 and turn 2**63 into a float
        try:
            array = np.array(values, dtype=object)
        except ValueError:
            raise ValueError(f"{name} must be a regular array of integers") from None
        if not set(map(type, array.flat)) <= {int}:
            numbers = [integer(value, f"each number in {name}") for value in array.flat]
            array = np.array(numbers, dtype=object).reshape(array.shape)
    if array.size and not -_FAR < int(array.min()) <= int(array.max()) < _FAR:
        raise LimitError(f"a number in {name} is past the limit of 2**62; move it to the origin")
    return array.astype(np.int64, copy=False)


def plain_pairs(values: Any) -> Any:
    """`values` as a list or tuple, which the module `quick` reads, where that costs little."""
    if type(values) is tuple or type(values) is list:
        return values
    if isinstance(values, np.ndarray):
        is_plain = values.dtype.kind in "iu" and values.shape[1:] == (2,)
        return values.tolist() if is_plain and len(values) <= _FEW else values
    is_iterable = hasattr(values, "__iter__") and not isinstance(values, str | bytes)
    return list(values) if is_iterable else values


def checked_grid(array: Any, name: str, holds: str) -> NDArray[Any]:
    """A user's matrix of booleans, integers or floats, as an array."""
    try:
        grid = np.asarray(array)
    except ValueError:
        raise ValueError(f"the rows of {name} must all have the same length") from None
    if grid.dtype.kind not in "biuf":
        is_path = isinstance(array, str | os.PathLike)
        cure = '; for a file, take numpy.asarray(PIL.Image.open(file).convert("L")) < 128' * is_path
        raise TypeError(f"{name} must hold {holds}, not {shown(array)}{cure}")
    if grid.ndim != 2:
        cure = "; of a colour image, take one channel, such as [:, :, 0]" * (grid.ndim == 3)
        raise ValueError(f"{name} must have 2 dimensions, not {grid.ndim}{cure}")
    return grid


def checked_mask(array: Any, name: str) -> Mask:
    """A user's matrix of 0 and 1 or of booleans, as booleans. It may be `array` itself."""
    grid = checked_grid(array, name, "0 and 1 or booleans")
    cells = grid.astype(bool, copy=False)
    if cells is not grid and np.count_nonzero(other := cells != grid):
        raise ValueError(
            f"{name} must hold only 0 and 1, but holds {grid[other][0]}; compare an image with a "
            "threshold first, as in image > 127 or image > 0.5"
        )
    return cells


def box_of(cells: Mask) -> tuple[slice, slice]:
    """The rows and the columns from the first to the last that has a cell. There must be one."""
    rows, columns = (np.flatnonzero(cells.any(axis=axis)).tolist() for axis in (1, 0))
    return slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)


def integer_pairs(values: Any, name: str, form: str) -> tuple[Ints, Ints]:
    """The first and the second numbers of the pairs in `values`, of which there must be some."""
    if not isinstance(values, np.ndarray):
        if isinstance(values, str | bytes) or not hasattr(values, "__iter__"):
            raise TypeError(f"{name} must be pairs {form}, not {type(values).__name__}")
        pairs = []
        for index, pair in enumerate(values):
            if isinstance(pair, str | bytes) or not hasattr(pair, "__len__"):
                kind = type(pair).__name__
                raise TypeError(f"{name} must be pairs {form}, but item {index} is of type {kind}")
            if len(pair) != 2:
                raise ValueError(
                    f"{name} must be pairs {form}, but item {index} has length {len(pair)}"
                )
            pairs.append(pair)
        values = pairs
    elif values.dtype == bool:
        raise TypeError(f"{name} must be pairs {form}; for a mask, use Polyomino.from_array")
    array = integer_array(values, name)
    if not array.size:
        raise ValueError(f"there are no {name}: a polyomino has at least one cell")
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"{name} must be pairs {form}, not an array of shape {array.shape}")
    return array[:, 0], array[:, 1]


def check_rows(left: Ints, right: Ints) -> None:
    """Raise `NotConvexError` unless these rows are a convex polyomino."""
    if (empty := left >= right).any():
        y = int(empty.argmax())
        raise NotConvexError(
            f"row {y} is empty: a row is (left, right) with left < right, "
            f"not ({left[y]}, {right[y]}); for cells (x, y), use Polyomino.from_cells"
        )
    if (apart := (left[1:] >= right[:-1]) | (left[:-1] >= right[1:])).any():
        y = int(apart.argmax())
        raise DisconnectedError(f"not connected: rows {y} and {y + 1} share no edge")
    if (x := column_with_gap(left, right)) is not None:
        raise NotConvexError(f"column {x} has a gap (the cells with x = {x})")


def column_with_gap(left: Ints, right: Ints) -> int | None:
    """The x of a column that these connected rows leave and enter again, if there is one."""
    for side, outward, shift in ((left, np.minimum, -1), (right, np.maximum, 0)):
        below, above = outward.accumulate(side), outward.accumulate(side[::-1])[::-1]
        if (dent := (side != below) & (side != above)).any():
            return int(side[dent.argmax()]) + shift
    return None


def faulty_shapes(left: Ints, right: Ints, offsets: Int64s) -> Int64s:
    """The indices of the shapes that fail `check_rows`, in one pass over all their rows."""
    dtype = np.result_type(left, right)
    left, right = (np.require(side, dtype, ["C", "A"]) for side in (left, right))
    return np.flatnonzero(~many.are_convex(left, right, np.require(offsets, np.int64, ["C", "A"])))


def check_width(width: int) -> None:
    _limits.WIDTH.check(width)


def at_origin(left: Ints, right: Ints) -> tuple[Int32s, Int32s]:
    """New arrays with the rows moved so that the box starts at x = 0."""
    west = left.min()
    check_width(int(right.max()) - int(west))
    return (left - west).astype(np.int32, copy=False), (right - west).astype(np.int32, copy=False)


def columns(left: Int32s, right: Int32s) -> tuple[Int32s, Int32s]:
    """`bottom[x]` and `top[x]`, which bound the columns as `left` and `right` do the rows."""
    bottom, top = single.moved(left.tobytes(), right.tobytes(), moves.TRANSPOSE)
    return np.frombuffer(bottom, dtype=np.int32), np.frombuffer(top, dtype=np.int32)


def fill(left: Int32s, right: Int32s, width: int) -> Mask:
    """For arrays of rows of any shape, the cells of each row along one more axis."""
    check_memory(2 * left.size * width + 4 * width, "the array of cells", "work with the rows")
    xs = np.arange(width, dtype=np.int32)
    cells = left[..., None] <= xs
    cells &= xs < right[..., None]
    return cells
