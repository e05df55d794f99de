"""A heuristic for the shape that is nearest to measured sums. See docs/methods/fitting.md."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from convomino import _limits
from convomino._engines.frames.fitter import Fitter
from convomino._engines.frames.frame import Frame, lengths_within
from convomino._fitting.annealing import anneal
from convomino._fitting.fit import Fit
from convomino._progress import report
from convomino._shapes.rows import Int32s, columns, fill

Floats: TypeAlias = NDArray[np.float64]

_STAGES = 60  # temperatures in one run
_STEPS = 75  # in one run, times the square of width + height
_LEAST_STEPS = 300_000
_HOT, _COLD = 64, 0.1  # a mirror image starts hot, since it is far from the sums
_BUDGET = 2000  # steps for each line, after which a tolerance is given up for a wider one


class Rows(NamedTuple):
    """A shape in the frame: its lowest row, and the ends of its rows from there up."""

    y: int
    left: Int32s
    right: Int32s

    @classmethod
    def among(cls, left: Int32s, right: Int32s, y: int = 0, x: int = 0) -> "Rows":
        filled = np.flatnonzero(left < right)
        return cls(y + int(filled[0]), x + left[filled], x + right[filled])

    def lean(self) -> int:
        """The sign of the covariance of x and y over the cells: 1 for a shape that leans right."""
        left, right, y = self.left.astype(np.int64), self.right, np.arange(len(self.left))
        cells, xs = right - left, (right - left) * (right + left)
        covariance = int(cells.sum()) * int(xs @ y) - int(xs.sum()) * int(cells @ y)
        return (covariance > 0) - (covariance < 0)

    def mirror_images(self) -> list["Rows"]:
        y, left, right = self
        both = left.min() + right.max()
        return [Rows(y, both - right, both - left), Rows(y, left[::-1], right[::-1])]


def fit_to_sums(row_sums: Floats, column_sums: Floats) -> Fit:
    """The rows go bottom first, and `nan` is a sum that is not known."""
    for name, sums in ("row_sums", row_sums), ("column_sums", column_sums):
        _limits.FRAME_LINES.check(len(sums), f"the number of {name.replace('_', ' ')}")
        if not len(sums):
            raise ValueError(f"{name} is empty: it has no line to fit a shape to")
    if np.isnan(row_sums).all() and np.isnan(column_sums).all():
        raise ValueError("every sum is nan, so there is nothing to fit a shape to")
    _limits.GRID_CELLS.check(len(row_sums) * len(column_sums), cure=_limits.FRAME_LINES.cure)
    start, tolerance = _start(row_sums, column_sums)
    search = _Search(row_sums, column_sums)
    search.run(start, 4 + tolerance**2 if tolerance else 0)
    # A shape that a half turn keeps has the sums of its mirror images, so those may fit as well.
    for turned in search.best[search.winner][1].mirror_images():
        search.run(turned, _HOT + tolerance**2)
    report("the fit", 1, 1)
    winner = search.winner
    other = search.fit(-winner, None) if winner and -winner in search.best else None
    return search.fit(winner, other)


def _start(row_sums: Floats, column_sums: Floats) -> tuple[Rows, float]:
    """A shape whose sums are all within about the least tolerance that has one, and that tolerance.

    It is 0 if the shape is sure to be the best.
    """
    height, width = len(row_sums), len(column_sums)
    # If a shape has the rounded sums, then each of its lines is as good as it can be.
    lines = row_sums.clip(0, width), column_sums.clip(0, height)
    rounded = _within(lines, 0.5)
    if not rounded.misfit() and (found := Fitter(rounded).find()):
        return Rows.among(*found), 0
    ys, xs = _fullest_run(row_sums), _fullest_run(column_sums)
    height, width = ys.stop - ys.start, xs.stop - xs.start
    _limits.FIT_LINES.check(width + height)
    lines, tolerance = (row_sums[ys].clip(1, width), column_sums[xs].clip(1, height)), 0.5
    while True:  # it ends at the latest when the whole box fits
        tolerance *= 1.25
        frame = _within(lines, tolerance).part(0, 0, height, width)
        budget = _BUDGET * (width + height) if tolerance < width + height else 2**62
        if found := Fitter(frame, budget=budget).find():
            return Rows.among(*found, ys.start, xs.start), tolerance


def _within(sums: tuple[Floats, Floats], tolerance: float) -> Frame:
    rows, columns = (lengths_within(lines.tolist(), tolerance) for lines in sums)
    return Frame(rows, columns)


def _fullest_run(sums: Floats) -> slice:
    """The lines that seem to hold the shape: those with the greatest total of `sum - 0.75`."""
    totals = np.append(0, np.nan_to_num(sums - 0.75).cumsum())
    stop = 1 + int((totals[1:] - np.minimum.accumulate(totals[:-1])).argmax())
    return slice(stop - 1 - int(totals[:stop][::-1].argmin()), stop)


class _Search:
    """Runs of annealing, and the best shape of each lean that they have passed through."""

    def __init__(self, row_sums: Floats, column_sums: Floats) -> None:
        self._data = row_sums[::-1].copy(), column_sums
        self._first_column = len(row_sums) + 2  # an empty line goes round the frame
        sums = np.concatenate([np.pad(row_sums, 1), np.pad(column_sums, 1)])
        self._sums, self._weights = np.nan_to_num(sums), 1.0 - np.isnan(sums)
        self._bits, self._stages = np.random.SFC64(0), 0
        self.best: dict[int, tuple[float, Rows]] = {}

    @property
    def winner(self) -> int:
        return min(self.best, key=lambda lean: self.best[lean][0])

    def run(self, start: Rows, temperature: float) -> None:
        """Cool the shape from this temperature. At 0 it is only noted."""
        first, ends = self._first_column, np.zeros((len(self._sums), 2), np.int32)
        x, y = int(start.left.min()), start.y + 1
        bottom, top = columns(start.left - x, start.right - x)
        x += first + 1
        ends[y : y + len(start.left)] = first + 1 + np.column_stack([start.left, start.right])
        ends[x : x + len(top)] = y + np.column_stack([bottom, top])
        lines = min(len(start.left) + len(top), _limits.FIT_LINES.value)
        steps = max(_STEPS * lines * len(ends), _LEAST_STEPS) // _STAGES
        self._note(ends)
        for heat in np.geomspace(temperature, _COLD, _STAGES) if temperature else ():
            anneal(ends, first, self._sums, self._weights, heat, steps, self._bits)
            self._note(ends)
            self._stages += 1
            report("the fit", self._stages, 3 * _STAGES)

    def _note(self, ends: Int32s) -> None:
        errors = self._weights * (ends[:, 1] - ends[:, 0] - self._sums) ** 2
        left, right = ends[1 : self._first_column].T - 1 - self._first_column
        rows, error = Rows.among(left, right), math.fsum(errors.tolist())
        if (lean := rows.lean()) not in self.best or error < self.best[lean][0]:
            self.best[lean] = error, rows

    def fit(self, lean: int, runner_up: Fit | None) -> Fit:
        (error, (y, left, right)), (height, width) = self.best[lean], map(len, self._data)
        mask = np.zeros((height, width), dtype=bool)
        mask[::-1][y : y + len(left)] = fill(left, right, width)
        return Fit(mask, error, self._data, runner_up)
