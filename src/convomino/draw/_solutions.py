"""The drawing of a solution: a shape with its sums, and the cells that other solutions lack."""

from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np

from convomino._shapes import Polyomino
from convomino._shapes.rows import Int32s, Int64s
from convomino.draw._panel import COUNTABLE, Panel, Pen, needs_scale
from convomino.draw._polyominoes import paint_polyomino
from convomino.draw._scene import WHITE, Color, Lines, Mark, Region, Text
from convomino.draw._strokes import paint_grid

_DIGIT = 0.62  # the size of a sum, in cells: two digits fit over a column
_LEGIBLE = 3.0  # points: smaller sums are left out
VISIBLE = 2.5  # points: smaller cells are marked with a line, which has to be seen
MOST_RUNS = 5000  # of small cells; more would only be a wash of colour, so they are thinned out


class Solution(Polyomino):
    """One of the shapes with the same sums that are shown together."""

    __slots__ = ("_shared",)
    _shared: tuple[Int32s, Int32s]  # in each row, the cells between these are in all the shapes

    @classmethod
    def compared(cls, shapes: Sequence[Polyomino]) -> list[Self]:
        left = np.max([shape._left for shape in shapes], axis=0)
        right = np.min([shape._right for shape in shapes], axis=0)
        solutions = [cls._from_bytes(shape._left_bytes, shape._right_bytes) for shape in shapes]
        for solution in solutions:
            solution._shared = left, right
        return solutions

    def differences(self) -> Int64s:
        """The runs `(y, left, right)` of this shape's cells that one of the others lacks."""
        left, right = self._left, self._right
        start = np.minimum(self._shared[0], right)
        stop = np.maximum(self._shared[1], start)
        y = np.arange(self.height, dtype=np.int64)
        runs = np.concatenate([np.column_stack(r) for r in ((y, left, start), (y, stop, right))])
        return runs.compress(runs[:, 1] < runs[:, 2], axis=0)


def solution_panel(solution: Solution) -> Panel:
    width, height = solution.width, solution.height
    border = int(max(width, height) <= COUNTABLE)  # a column and a row for the sums

    def paint(pen: Pen) -> Iterator[Mark]:
        pen = pen._replace(x=pen.x + border * pen.cell)
        if pen.shows_grid or needs_scale(width, height, pen.cell, pen.style):
            yield from paint_grid(width, height, pen)
        fill, *lines = paint_polyomino(solution, pen)
        marks = list(paint_runs(solution.differences(), pen.accent, pen, least=1.5 * VISIBLE))
        yield from [fill, *marks, *lines] if pen.cell >= VISIBLE else [fill, *lines, *marks]
        if border and _DIGIT * pen.cell >= _LEGIBLE:
            yield from _paint_sums(solution, pen)

    return Panel(width + border, height + border, paint)


def paint_runs(runs: Int64s, color: Color, pen: Pen, *, least: float) -> Iterator[Mark]:
    """Mark the runs `(y, left, right)`. Small cells get a line that is `least` points thick."""
    if pen.cell >= VISIBLE:
        for y, left, right in runs.tolist():
            corners = [(left, y), (left, y + 1), (right, y + 1), (right, y)]
            yield Region(pen.place(corners), color.toward(WHITE, 0.25))
    elif len(runs):
        middles = runs[:: len(runs) // MOST_RUNS + 1, [[1, 0], [2, 0]]] + [(0.5, 0.5), (-0.5, 0.5)]
        yield Lines(list(pen.place(middles)), color, max(least, pen.cell))


def _paint_sums(shape: Polyomino, pen: Pen) -> Iterator[Mark]:
    """To the left of the rows and above the columns, as in a nonogram."""
    sums = [(-0.6, y, cells) for y, cells in enumerate(shape.row_sums)]
    sums += [(x + 0.5, shape.height, cells) for x, cells in enumerate(shape.column_sums)]
    for x, y, cells in sums:
        middle, baseline = pen.place((x, y + 0.28))
        yield Text(middle, baseline, str(cells), pen.style.ink, _DIGIT * pen.cell)
