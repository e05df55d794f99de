"""What readers find in a file: shapes known to be good, sets of cells to be checked, and faults."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from convomino import _limits
from convomino._errors import LimitError, NotConvexError
from convomino._memory import check_memory
from convomino._shapes import Batch, Polyomino, boundary
from convomino._shapes.rows import (
    Int32s,
    Int64s,
    Ints,
    Mask,
    check_rows,
    faulty_shapes,
    integer_array,
)
from convomino._shapes.runs import Runs


class Figure(NamedTuple):
    """Cells that may or may not be a convex polyomino, and the line where they start, if known."""

    line: int | None
    runs: Runs
    labels: Ints | None = None  # for each run, if they tell pieces apart
    cure: str = ""  # for cells that fall into several pieces
    is_mask: bool = False  # whether it comes from a matrix or an image
    has_rows: bool = False  # whether it is a list of cells whose y is minus the number of the row

    def to_mask(self) -> Mask:
        """The cells in their box, top row first."""
        y, left, right, _ = self.runs
        height, width = int(y[-1] - y[0]) + 1, int(right.max() - left.min())
        _limits.GRID_CELLS.check(height * width, "the size of the cells' box")
        steps = np.zeros((height, width + 1), np.int8)
        steps[y[-1] - y, left - left.min()] += 1
        steps[y[-1] - y, right - left.min()] -= 1
        return steps.cumsum(axis=1, dtype=np.int8)[:, :-1] > 0

    def position(self, row: int = 0, column: int = 0, height: int = 0) -> dict[str, int]:
        """Where the cells' box lies, or a box that starts at this row and column of `to_mask`.

        Where the file has rows, it is the top left, counted from 0. Else it is the least x and y.
        """
        y, x = int(self.runs.y[-1]) - row, int(self.runs.left.min()) + column
        if self.runs.in_grid or self.has_rows:
            return {"row": -y - self.runs.in_grid, "column": x}
        return {"x": x, "y": y + 1 - height if height else int(self.runs.y[0])}


class Fault(NamedTuple):
    """Something that is well formed, but no convex polyomino. The rest can still be read."""

    line: int | None
    error: ValueError


Found: TypeAlias = Batch | Polyomino | Figure | Fault


def as_batch(left: Int32s, right: Int32s, offsets: Int64s) -> Batch | None:
    """The batch that owns these arrays, if all its shapes are convex and at the origin."""
    if not (len(offsets) > 1 and offsets[0] == 0 and len(left) == len(right) == offsets[-1]):
        return None
    if (np.diff(offsets) < 1).any() or np.minimum.reduceat(left, offsets[:-1]).any():
        return None
    return None if len(faulty_shapes(left, right, offsets)) else Batch._wrap(left, right, offsets)


def from_mask(line: int | None, mask: NDArray[Any]) -> Figure:
    """From booleans, or from a number for each piece and 0 for none."""
    if mask.size > _limits.RUNS.value:
        starts = (mask[:, 1:] != mask[:, :-1]) & (mask[:, 1:] != 0)
        _limits.RUNS.check(int(np.count_nonzero(starts) + np.count_nonzero(mask[:, 0])))
    if mask.dtype == bool:
        return Figure(line, Runs.from_grid(mask), is_mask=True)
    runs = Runs.from_labels(mask)
    return Figure(line, runs, mask[-1 - runs.y, runs.left], is_mask=True)


def from_cells(line: int | None, cells: Sequence[Sequence[int]] | Ints) -> Figure:
    x, y = integer_array(cells, "the cells").reshape(-1, 2).T
    return Figure(line, Runs.from_cells(x, y) if len(x) else Runs(y, x, x))


def from_rows(line: int | None, rows: Sequence[Sequence[int]] | Ints) -> Figure | Fault:
    left, right = integer_array(rows, "the rows").reshape(-1, 2).T
    if (left >= right).any():
        try:
            check_rows(left, right)
        except NotConvexError as error:
            return Fault(line, error)
    return Figure(line, Runs(np.arange(len(left)), left, right))


def from_word(line: int | None, word: str) -> Figure | Fault:
    try:
        return Figure(line, boundary.from_word(word))
    except LimitError:
        raise
    except ValueError as error:
        return Fault(line, error)


def from_outline(line: int | None, points: Ints) -> Figure | Fault:
    """From points of which each lies in line with the next, and the last with the first."""
    steps = np.diff(points, axis=0, append=points[:1])
    lengths = abs(steps).sum(axis=1)
    check_memory(64 * sum(lengths.tolist()), "tracing the outline", "give the shape as rows")
    ways = np.where(steps[:, 0], 2 - np.sign(steps[:, 0]), 1 - np.sign(steps[:, 1]))
    return from_word(line, np.frombuffer(b"NESW", "S1")[ways].repeat(lengths).tobytes().decode())


def is_connected(figure: Figure) -> bool:
    return len(list(figure.runs.pieces())) == 1


def is_convex(figure: Figure) -> bool:
    try:
        return bool(figure.runs.rows())
    except ValueError:
        return False
