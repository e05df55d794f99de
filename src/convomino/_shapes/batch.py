"""Many convex polyominoes in three arrays."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, Self, SupportsIndex, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from convomino._errors import NotConvexError
from convomino._integers import brief, integer, shown
from convomino._memory import check_memory
from convomino._shapes import moves
from convomino._shapes.many import Shapes
from convomino._shapes.measures import HEIGHT, Measured, checked_measure
from convomino._shapes.moves import Axis
from convomino._shapes.polyomino import Polyomino
from convomino._shapes.rows import (
    Int32s,
    Int64s,
    Ints,
    Mask,
    check_rows,
    check_width,
    faulty_shapes,
    fill,
    integer_array,
)

Selection = slice | list[int] | range | NDArray[np.integer[Any]] | Mask

_ROWS_AT_ONCE = 512  # when iterating: so few objects come and go without a garbage collection
_USUAL_MEASURES = (
    *("width", "height", "area", "perimeter", "semiperimeter"),
    *("is_directed", "is_parallelogram", "is_stack", "is_ferrers", "convexity_degree"),
)


class Batch(Measured[Int64s, Mask], Sequence[Polyomino]):
    """A read-only sequence of polyominoes, held as arrays.

    Shape i has the rows `left[j], right[j]` for `offsets[i] <= j < offsets[i + 1]`. An integer
    index makes a `Polyomino`; a slice, a list of indices or a boolean mask makes a `Batch`. Each
    measure, such as `area`, is an array with an entry for each shape.

    >>> batch = Batch([Polyomino([(0, 2), (0, 1)]), Polyomino([(0, 5)])])
    >>> batch.area
    array([3, 5])
    >>> list(batch[batch.area > 3])
    [Polyomino([(0, 5)])]
    """

    __module__ = "convomino"
    __slots__ = ("_left", "_offsets", "_right")
    _left: Int32s
    _right: Int32s
    _offsets: Int64s

    def __new__(cls, shapes: Iterable[Polyomino] = ()) -> Self:
        if isinstance(shapes, Batch):
            return cls._wrap(shapes._left, shapes._right, shapes._offsets)
        if not hasattr(shapes, "__iter__"):
            raise TypeError(f"shapes must be an iterable of Polyomino, not {type(shapes).__name__}")
        members = list(shapes)
        for index, shape in enumerate(members):
            if not isinstance(shape, Polyomino):
                raise TypeError(f"shape {index} must be a Polyomino, not {type(shape).__name__}")
        return cls._wrap(
            np.frombuffer(b"".join([shape._left_bytes for shape in members]), dtype=np.int32),
            np.frombuffer(b"".join([shape._right_bytes for shape in members]), dtype=np.int32),
            np.cumsum([0, *(len(shape._left_bytes) // 4 for shape in members)], dtype=np.int64),
        )

    @classmethod
    def _wrap(cls, left: Int32s, right: Int32s, offsets: Int64s) -> Self:
        """Take over contiguous arrays that are known to be valid, with each shape at the origin."""
        batch = object.__new__(cls)
        batch._left, batch._right, batch._offsets = _frozen(left), _frozen(right), _frozen(offsets)
        return batch

    @classmethod
    def from_arrays(cls, left: ArrayLike, right: ArrayLike, offsets: ArrayLike) -> Self:
        """The batch with copies of these arrays. Each shape is checked and moved to the origin.

        >>> list(Batch.from_arrays([0, 0, 7], [2, 1, 9], [0, 2, 3]))
        [Polyomino([(0, 2), (0, 1)]), Polyomino([(0, 2)])]
        """
        lefts, rights = integer_array(left, "left"), integer_array(right, "right")
        bounds = integer_array(offsets, "offsets").astype(np.int64)
        if not lefts.ndim == rights.ndim == bounds.ndim == 1:
            raise ValueError("left, right and offsets must each have one dimension")
        if len(lefts) != len(rights):
            raise ValueError(f"left has {len(lefts)} rows, but right has {len(rights)}")
        if not len(bounds) or bounds[0] != 0 or bounds[-1] != len(lefts):
            raise ValueError(f"offsets must start at 0 and end at the {len(lefts)} rows of left")
        heights = np.diff(bounds)
        if not len(heights):
            return cls()
        if heights.min() < 1:
            raise ValueError(f"offsets must increase, but shape {heights.argmin()} has no rows")
        for index in faulty_shapes(lefts, rights, bounds):
            rows = slice(bounds[index], bounds[index + 1])
            try:
                check_rows(lefts[rows], rights[rows])
            except NotConvexError as error:
                raise NotConvexError(f"shape {index}: {error}") from None
        if (west := np.minimum.reduceat(lefts, bounds[:-1])).any():
            shift = west.astype(np.int64).repeat(heights)
            lefts, rights = lefts - shift, rights - shift
        check_width(int(rights.max()))
        return cls._wrap(lefts.astype(np.int32), rights.astype(np.int32), bounds)

    @property
    def left(self) -> Int32s:
        """Where each row starts: the rows of all shapes end to end, as int32."""
        return self._left.view()

    @property
    def right(self) -> Int32s:
        """Where each row ends, one past its last cell, as int32."""
        return self._right.view()

    @property
    def offsets(self) -> Int64s:
        """Where each shape's rows start in `left` and `right`, and then their total, as int64."""
        return self._offsets.view()

    def _scan(self, which: int) -> Int64s:
        return np.diff(self._offsets) if which == HEIGHT else self._shapes().scan(which)

    @property
    def row_sums(self) -> Int64s:
        """The number of cells in each row, as an array of shape `(n, greatest height)`.

        Line i has the rows of shape i, bottom first, and then zeros. `to_array` is top first.

        >>> Batch([Polyomino([(0, 2), (0, 1)]), Polyomino([(0, 3)])]).row_sums
        array([[2, 1],
               [3, 0]])
        """
        return self._shapes().row_sums()

    @property
    def column_sums(self) -> Int64s:
        """The number of cells in each column, as an array of shape `(n, greatest width)`.

        Line i has the columns of shape i, from the left, and then zeros.
        """
        return self._shapes().column_sums()

    def measures(self, names: Iterable[str] | None = None) -> dict[str, NDArray[Any]]:
        """A table of the shapes: for each measure, its name and an array with an entry per shape.

        `pandas.DataFrame(batch.measures())` takes it as it is. Without `names`, it has `width`,
        `height`, `area`, `perimeter`, `semiperimeter`, the four `is_` tests and `convexity_degree`.

        >>> Batch([Polyomino([(0, 2), (0, 1)]), Polyomino([(0, 3)])]).measures(["area", "bends"])
        {'area': array([3, 3]), 'bends': array([6, 4])}
        """
        if isinstance(names, str) or not isinstance(names, Iterable | None):
            raise TypeError(f"names must be a list of names of measures, not {shown(names)}")
        columns = _USUAL_MEASURES if names is None else tuple(map(checked_measure, names))
        check_memory(8 * len(columns) * len(self), "the measures", "measure a slice at a time")
        return {name: getattr(self, name) for name in columns}

    def rotate(self, quarter_turns: SupportsIndex = 1) -> Self:
        """The batch with each shape turned counterclockwise by this many right angles."""
        return self._moved(moves.rotation(quarter_turns))

    def reflect(self, axis: Axis = "vertical") -> Self:
        """The batch with each shape reflected, in one of the axes of `Polyomino.reflect`."""
        return self._moved(moves.reflection(axis))

    def _moved(self, move: int) -> Self:
        return self._wrap(*self._shapes().moved(move)) if move else self

    def canonical(self) -> Self:
        """The batch with each shape replaced by its `Polyomino.canonical`. Repeats are kept."""
        return self._wrap(*self._shapes().canonical())

    def to_array(self) -> Mask:
        """A new boolean array of shape `(n, height, width)`, top rows first.

        The height and width are the largest in the batch. Smaller shapes sit at the bottom left.
        The projections of the masks are `.sum(axis=2)` and `.sum(axis=1)`.
        """
        heights = self.height
        height, width = int(heights.max(initial=0)), int(self._right.max(initial=0))
        check_memory(len(self) * height * (2 * width + 9), "the stack", "convert a slice at a time")
        present = np.arange(height) < heights[:, None]
        left, right = np.zeros((2, len(self), height), dtype=np.int32)
        left[:, ::-1][present], right[:, ::-1][present] = self._left, self._right
        return fill(left, right, width)

    def __len__(self) -> int:
        return len(self._offsets) - 1

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> Polyomino: ...

    @overload
    def __getitem__(self, index: Selection) -> Self: ...

    def __getitem__(self, index: Any) -> Self | Polyomino:
        if isinstance(index, slice) and (span := range(len(self))[index]).step == 1:
            offsets = self._offsets[span.start : span.start + len(span) + 1]
            rows = slice(offsets[0], offsets[-1])
            return self._wrap(self._left[rows], self._right[rows], offsets - offsets[0])
        if isinstance(index, slice | list | range) or getattr(index, "ndim", 0) > 0:  # pandas' too
            indices = np.arange(len(self))[index]
            if indices.ndim != 1:
                raise IndexError("an array of indices must have one dimension")
            return self._chosen(indices)
        position = integer(index, "an index")
        if not -len(self) <= position < len(self):
            raise IndexError(f"index {brief(position)} is out of range for {len(self)} shapes")
        position %= len(self)
        rows = slice(*self._offsets[position : position + 2])
        return Polyomino._from_bytes(self._left[rows].tobytes(), self._right[rows].tobytes())

    def _chosen(self, indices: Ints) -> Self:
        return self._wrap(*self._shapes().chosen(np.ascontiguousarray(indices, np.int64)))

    def _where(self, mask: Mask) -> Self:
        return self if mask.all() else self._chosen(np.flatnonzero(mask))

    def __iter__(self) -> Iterator[Polyomino]:
        shapes, step = self._shapes(), _ROWS_AT_ONCE * len(self) // max(len(self._left), 1) or 1
        lists = (shapes.objects(Polyomino, first, step) for first in range(0, len(self), step))
        return chain.from_iterable(lists)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Batch):
            return NotImplemented
        return all(
            np.array_equal(a, b) for a, b in zip(self._arrays(), other._arrays(), strict=True)
        )

    def _arrays(self) -> tuple[Ints, ...]:
        return self._left, self._right, self._offsets

    def _shapes(self) -> Shapes:
        return Shapes(self._left, self._right, self._offsets)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_arrays, self._arrays()

    def __repr__(self) -> str:
        return f"<Batch of {len(self)} polyomino{'' if len(self) == 1 else 'es'}>"

    def _repr_svg_(self) -> str:
        from convomino.draw._notebook import picture

        return picture(self)


def _frozen(array: NDArray[Any]) -> NDArray[Any]:
    """`array`, read-only along with its owner, so that no view of it can be made writable."""
    for part in (array, array.base):
        if isinstance(part, np.ndarray):
            part.setflags(write=False)
    return array
