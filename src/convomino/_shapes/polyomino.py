"""One convex polyomino."""

from collections.abc import Iterable, Sequence
from typing import Any, Self, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from convomino._errors import NEAREST, NotConvexError
from convomino._memory import check_memory
from convomino._shapes import boundary, moves, quick, single, sketch
from convomino._shapes.measures import Measured
from convomino._shapes.moves import Axis
from convomino._shapes.rows import (
    Int32s,
    Ints,
    Mask,
    at_origin,
    check_rows,
    checked_mask,
    fill,
    integer_pairs,
    plain_pairs,
)
from convomino._shapes.runs import Runs

Pairs = Iterable[Sequence[SupportsIndex]] | NDArray[np.integer[Any]]

_REPR_ROWS = 100
_STR_CELLS = 10**7
_PAIR_BYTES = 200  # a tuple of two ints, and the lists that it is made from


class Polyomino(Measured[int, bool]):
    """A convex polyomino: connected cells that meet every row and column in one interval.

    `rows` are half-open intervals `(left, right)`, bottom row first. The shape is moved so that
    its box has its SW corner at the origin. It is immutable and hashable, and takes 8 bytes a row.
    Rows that are no convex polyomino raise `NotConvexError`.

    >>> p = Polyomino([(1, 4), (1, 4), (0, 2)])
    >>> print(p)
    ##..
    .###
    .###
    >>> p.width, p.height, p.area, p.perimeter
    (4, 3, 8, 14)
    """

    __module__ = "convomino"
    __slots__ = ("_left_bytes", "_right_bytes")  # of int32: compact, immutable and quick to hash
    _left_bytes: bytes
    _right_bytes: bytes
    _scan = single.scan

    def __new__(cls, rows: Pairs) -> Self:
        if sides := quick.from_rows(rows := plain_pairs(rows)):
            return cls._from_bytes(*sides)
        left, right = integer_pairs(rows, "rows", "(left, right)")
        check_rows(left, right)
        return cls._from_sides(left, right)

    @classmethod
    def _from_bytes(cls, left: bytes, right: bytes) -> Self:
        """From rows that are known to be valid and at the origin."""
        shape = object.__new__(cls)
        shape._left_bytes = left
        shape._right_bytes = right
        return shape

    @classmethod
    def _from_sides(cls, left: Ints, right: Ints) -> Self:
        """From rows that are known to be valid."""
        left, right = at_origin(left, right)
        return cls._from_bytes(left.tobytes(), right.tobytes())

    @classmethod
    def from_cells(cls, cells: Pairs) -> Self:
        """The polyomino with these cells `(x, y)`, in any order and anywhere in the plane.

        >>> Polyomino.from_cells({(5, 5), (6, 5), (5, 6)})
        Polyomino([(0, 2), (0, 1)])
        """
        if sides := quick.from_cells(cells := plain_pairs(cells)):
            return cls._from_bytes(*sides)
        return cls._from_sides(*Runs.from_cells(*integer_pairs(cells, "cells", "(x, y)")).rows())

    @classmethod
    def from_array(cls, array: ArrayLike) -> Self:
        """The polyomino in a matrix of 0 and 1 or of booleans, top row first. Margins are cut.

        >>> Polyomino.from_array([[1, 0, 0], [1, 1, 0]])
        Polyomino([(0, 2), (0, 1)])
        """
        cells = checked_mask(array, "the array")
        if sides := quick.from_grid(cells.tobytes(), cells.shape[1]):
            return cls._from_bytes(*sides)
        try:
            return cls._from_sides(*Runs.from_grid(cells).rows())
        except NotConvexError as error:
            raise type(error)(f"{error}; {NEAREST}") from None

    @classmethod
    def from_boundary(cls, word: str) -> Self:
        """The polyomino inside a closed walk over `NESW`, from any start and either way round.

        >>> Polyomino.from_boundary("NNESESWW")
        Polyomino([(0, 2), (0, 1)])
        """
        return cls._from_sides(*boundary.from_word(word).rows())

    @classmethod
    def from_sage(cls, polyomino: Any) -> Self:
        """The inverse of `to_sage`."""
        if not hasattr(polyomino, "upper_path"):
            kind = type(polyomino).__name__
            raise TypeError(f"polyomino must be SageMath's ParallelogramPolyomino, not {kind}")
        out = "".join("E" if step else "N" for step in polyomino.lower_path())
        back = "".join("W" if step else "S" for step in polyomino.upper_path())
        return cls.from_boundary(out + back[::-1])

    @property
    def _left(self) -> Int32s:
        return np.frombuffer(self._left_bytes, dtype=np.int32)

    @property
    def _right(self) -> Int32s:
        return np.frombuffer(self._right_bytes, dtype=np.int32)

    @property
    def rows(self) -> tuple[tuple[int, int], ...]:
        """The intervals `(left, right)`, bottom first. `Batch([p])` has them as arrays."""
        check_memory(_PAIR_BYTES * self.height, "the tuple of rows", "use Batch([p]).left, .right")
        left, right = memoryview(self._left_bytes), memoryview(self._right_bytes)
        return tuple(zip(left.cast("i"), right.cast("i"), strict=True))

    @property
    def row_sums(self) -> tuple[int, ...]:
        """The number of cells in each row, bottom first; `to_array().sum(1)` is top first."""
        return single.row_sums(self._left_bytes, self._right_bytes)

    @property
    def column_sums(self) -> tuple[int, ...]:
        """The number of cells in each column, from the left."""
        return single.column_sums(self._left_bytes, self._right_bytes)

    def cells(self) -> list[tuple[int, int]]:
        """The cells `(x, y)`, row by row from the bottom."""
        check_memory(_PAIR_BYTES * self.area, "the list of cells", "work with the rows")
        return [(x, y) for y, row in enumerate(self.rows) for x in range(*row)]

    def to_array(self) -> Mask:
        """A new boolean array of shape `(height, width)`, top row first, unlike `rows`."""
        return fill(self._left[::-1], self._right[::-1], self.width)

    def boundary(self) -> str:
        """The boundary as a word over `NESW`, clockwise from the leftmost point of the S side."""
        return single.boundary(self._left_bytes, self._right_bytes)

    def to_sage(self) -> Any:
        """SageMath's `ParallelogramPolyomino`. Sage's rows go down, so it is drawn flipped."""
        if not self.is_parallelogram:
            raise ValueError("SageMath has only parallelogram polyominoes, and this is not one")
        try:
            from sage.combinat.parallelogram_polyomino import ParallelogramPolyomino
        except ImportError as error:
            raise ImportError(
                "to_sage needs SageMath: pip install passagemath-combinat passagemath-modules"
            ) from error
        steps = [int(letter in "EW") for letter in self.boundary()]
        half = self.semiperimeter
        return ParallelogramPolyomino([steps[:half], steps[half:][::-1]])

    def rotate(self, quarter_turns: SupportsIndex = 1) -> Self:
        """The shape turned counterclockwise by this many right angles.

        >>> Polyomino([(0, 3), (0, 1)]).rotate()
        Polyomino([(0, 2), (1, 2), (1, 2)])
        """
        return self._moved(moves.rotation(quarter_turns))

    def reflect(self, axis: Axis = "vertical") -> Self:
        """The mirror image in a line: `"vertical"` swaps left and right, `"horizontal"` swaps top
        and bottom, `"diagonal"` swaps x and y, and `"antidiagonal"` swaps x and -y.
        """
        return self._moved(moves.reflection(axis))

    def _moved(self, move: int) -> Self:
        if not move:
            return self
        return self._from_bytes(*single.moved(self._left_bytes, self._right_bytes, move))

    def canonical(self) -> Self:
        """One shape that stands for all eight rotations and reflections of this one.

        Of those that are at least as wide as high, it is the one with the least `rows`.
        """
        return self._from_bytes(*single.canonical(self._left_bytes, self._right_bytes))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polyomino):
            return NotImplemented
        return self._left_bytes == other._left_bytes and self._right_bytes == other._right_bytes

    def __hash__(self) -> int:
        return hash((self._left_bytes, self._right_bytes))

    def __reduce__(self) -> tuple[type[Self], tuple[Pairs]]:
        # By way of the public constructor, so that pickles outlive changes to the inside.
        is_short = self.height <= _REPR_ROWS
        return type(self), (self.rows if is_short else np.column_stack([self._left, self._right]),)

    def __repr__(self) -> str:
        if self.height <= _REPR_ROWS:
            return f"Polyomino({list(self.rows)})"
        return f"<Polyomino {self.width} x {self.height}, area {self.area}>"

    def __str__(self) -> str:
        width, height = self.width, self.height
        if width * height <= _STR_CELLS:
            return sketch.to_text(self.to_array())
        scale = sketch.scale_to_fit(width, height, 80, 40)
        picture = sketch.to_text(sketch.shrink(self._left, self._right, scale))
        return f"{picture}\n{sketch.caption(width, height, scale)}"

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a polyomino holds rows, so its array of cells is always a copy")
        return np.asarray(self.to_array(), dtype=dtype)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        ring = boundary.corners(self._left, self._right)[::-1]  # GeoJSON goes counterclockwise
        check_memory(_PAIR_BYTES * len(ring), "the polygon", "work with the rows")
        return {"type": "Polygon", "coordinates": [[(x, y) for x, y in ring.tolist()]]}

    def _repr_svg_(self) -> str:
        from convomino.draw._notebook import picture

        return picture(self)
