"""Any set of cells, as its maximal horizontal runs: the way from cells and grids to rows."""

from collections.abc import Iterator
from typing import NamedTuple, Self

import numpy as np

from convomino._errors import DisconnectedError, NotConvexError
from convomino._shapes.rows import Ints, Mask, column_with_gap


class Runs(NamedTuple):
    """Run i covers `left[i] <= x < right[i]` in row `y[i]`. They are sorted by y, then by x.

    In a grid, the top row has y = -1, the next -2 and so on, and errors count as a reader of the
    grid does: from 1 at the top left.
    """

    y: Ints
    left: Ints
    right: Ints
    in_grid: bool = False

    @classmethod
    def from_cells(cls, x: Ints, y: Ints) -> Self:
        """From at least one cell. A cell may be given twice."""
        order = np.lexsort((x, y))
        x, y = x[order].astype(np.int64), y[order].astype(np.int64)
        ends = np.flatnonzero((np.diff(y) != 0) | (np.diff(x) > 1))
        first, last = np.append(0, ends + 1), np.append(ends, len(x) - 1)
        return cls(y[first], x[first], x[last] + 1)

    @classmethod
    def from_grid(cls, grid: Mask) -> Self:
        """From a boolean array with its top row first."""
        y, x = np.nonzero(np.diff(grid[::-1], axis=1, prepend=False, append=False))
        return cls(y[::2] - len(grid), x[::2], x[1::2], in_grid=True)

    @classmethod
    def from_labels(cls, grid: Ints) -> Self:
        """From numbers with their top row first. A run has one number throughout, and not 0."""
        padded = np.pad(grid[::-1], ((0, 0), (1, 1)))
        y, x = np.nonzero(padded[:, 1:] != padded[:, :-1])
        starts = np.flatnonzero(padded[y, x + 1])
        return cls(y[starts] - len(grid), x[starts], x[starts + 1], in_grid=True)

    def rows(self) -> tuple[Ints, Ints]:
        """`left` and `right`, if the cells are a convex polyomino."""
        y, left, right, in_grid = self
        if not len(y):
            raise ValueError("there are no cells: a polyomino has at least one")
        steps = np.diff(y)
        if not ((steps == 1) & (left[1:] < right[:-1]) & (left[:-1] < right[1:])).all():
            if (pieces := len(np.unique(self._firsts()))) > 1:
                raise DisconnectedError(f"not connected: the cells fall into {pieces} pieces")
            row = int(y[np.flatnonzero(steps == 0)[-1]])
            raise NotConvexError(
                f"row {-row} has a gap (counting from 1 at the top)"
                if in_grid
                else f"row {row} has a gap (the cells with y = {row})"
            )
        if (x := column_with_gap(left, right)) is not None:
            raise NotConvexError(
                f"column {x + 1} has a gap (counting from 1 at the left)"
                if in_grid
                else f"column {x} has a gap (the cells with x = {x})"
            )
        return left, right

    def pieces(self, labels: Ints | None = None) -> Iterator["Runs"]:
        """The connected pieces, in the order in which a reader of the grid meets them.

        If there are `labels`, one for each run, then runs with different ones are not connected.
        """
        if not len(self.y):
            return
        firsts = self._firsts(labels)
        order = np.argsort(firsts, kind="stable")
        pieces = np.split(order, np.flatnonzero(np.diff(firsts[order])) + 1)
        for piece in sorted(pieces, key=lambda runs: (-self.y[runs[-1]], runs[-1])):
            yield Runs(self.y[piece], self.left[piece], self.right[piece], self.in_grid)

    def _firsts(self, labels: Ints | None = None) -> Ints:
        """For each run, the first run of its piece."""
        lower, upper = self._contacts()
        if labels is not None:
            alike = labels[lower] == labels[upper]
            lower, upper = lower[alike], upper[alike]
        firsts = np.arange(len(self.y))
        while (differ := firsts[lower] != firsts[upper]).any():
            lower, upper = lower[differ], upper[differ]
            a, b = firsts[lower], firsts[upper]
            np.minimum.at(firsts, np.maximum(a, b), np.minimum(a, b))
            while not np.array_equal(jumped := firsts[firsts], firsts):
                firsts = jumped
        return firsts

    def _contacts(self) -> tuple[Ints, Ints]:
        """Two arrays of runs, such that each in the first shares an edge with one in the second."""
        # Number the coordinates densely, so that a row and an x make one sorted key.
        _, xs = np.unique(np.concatenate([self.left, self.right]), return_inverse=True)
        row = np.append(0, np.minimum(np.diff(self.y), 2).cumsum())
        left, right = xs.reshape(2, -1) + row * len(xs)
        first = np.searchsorted(right, left + len(xs), side="right")
        counts = np.searchsorted(left, right + len(xs)) - first
        lower = np.repeat(np.arange(len(row)), counts)
        return lower, np.arange(len(lower)) + (first + counts - counts.cumsum())[lower]
