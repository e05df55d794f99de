"""What readers find in a file: shapes known to be good, sets of cells to be checked, and faults."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from convomino._errors import LimitError, NotConvexError
from convomino._formats.limits import RUNS
from convomino._limits import check_limit
from convomino._shapes import Batch, boundary
from convomino._shapes.rows import Ints, Mask, check_rows, integer_array
from convomino._shapes.runs import Runs


class Figure(NamedTuple):
    """Cells that may or may not be a convex polyomino, and the line where they start, if known."""

    line: int | None
    runs: Runs


class Fault(NamedTuple):
    """Something that is well formed, but no convex polyomino. The rest can still be read."""

    line: int | None
    error: ValueError


Found: TypeAlias = Batch | Figure | Fault


def at(line: int | None, message: str) -> ValueError:
    """The error for a file that cannot be read on."""
    return ValueError(f"line {line}: {message}" if line else message)


def from_mask(line: int | None, mask: Mask) -> Figure:
    if mask.size > RUNS:
        runs = np.count_nonzero(mask[:, 1:] > mask[:, :-1]) + np.count_nonzero(mask[:, 0])
        cure = "crop the grid to the shapes, or give them as rows"
        check_limit(int(runs), RUNS, "the number of runs of cells along the rows", cure)
    return Figure(line, Runs.from_grid(mask))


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
