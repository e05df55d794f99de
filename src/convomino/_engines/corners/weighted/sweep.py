"""One run through the sheets of a size, from sheet 0, where a shape ends, to the last."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple, Self

import gmpy2
import numpy as np

from convomino._corners import Corners
from convomino._engines.corners.rows.size import Size
from convomino._engines.corners.weighted.rules import rules
from convomino._engines.corners.weighted.sheets import Sheets
from convomino._engines.weighted import REAL
from convomino._memory import check_memory
from convomino._progress import tracked
from convomino._shapes.rows import Int64s

PRECISION = 50  # the bits of a chance, which is found as a ratio of two floats
WHAT, CURE = "the sums of the weights", "choose a smaller size"

_BIAS = 2**60  # see wide.pxd
_STATES_AT_ONCE = 2**19  # some hundredths of a second; progress and Ctrl-C are heard between


class Marks(NamedTuple):
    """What each cell, column, row and move of a side from one row to the next adds to a measure."""

    cell: int = 0
    column: int = 0
    row: int = 0
    move: int = 0


class Factors(NamedTuple):
    """What each of those multiplies a shape's weight by."""

    cell: Fraction = Fraction(1)
    column: Fraction = Fraction(1)
    row: Fraction = Fraction(1)
    move: Fraction = Fraction(1)


class Budget(NamedTuple):
    """The sheets are numbered by what is left of the size, so each step lowers the number."""

    lengths: Int64s  # the longest row in each sheet
    row_step: int
    cell_step: int
    column_step: int

    @classmethod
    def of(cls, size: Size) -> Self:
        area, w, h, s = size
        if s:
            return cls(np.arange(s, 0, -1, dtype=np.int64), 1, 0, 1)
        if w:  # r rows and b columns are left in sheet r w + b
            return cls(np.tile(np.arange(w, 0, -1, dtype=np.int64), h + 1), w, 0, 1)
        cells = np.arange(area + 1, dtype=np.int64)
        return cls(np.maximum(cells, area - cells), 0, 1, 0)


class Sweep:
    """With `marks`, it also carries the mean and the variance of their measure."""

    def __init__(
        self,
        corners: Corners,
        size: Size,
        factors: Factors,
        marks: Marks | None = None,
        precision: int = PRECISION,
    ) -> None:
        self.rules = rules(corners, factors.move != 1 or bool(marks and marks.move))
        self.budget, self._factors, self._marks = Budget.of(size), factors, marks or Marks()
        wide = list(map(_wide, factors))
        self._sheets = Sheets(self.rules, self.budget, wide, self._marks, precision)
        lengths, kinds = self.budget.lengths, len(self.rules.tops)
        self.sheets = range(1, len(lengths))
        self._states = np.cumsum(np.append([0, 0], lengths[1:]))  # in the sheets before each
        self.starts = self._states * len(self.rules.choices)  # of each sheet among the thresholds

        # A row leads back so many sheets, and a column one.
        reach = len(lengths) if self.budget.cell_step else self.budget.row_step
        rings = (reach, kinds), (2, kinds + len(self.rules.choices))
        shapes = [(*ring, int(lengths.max()) + 1, 2) for ring in rings]
        self.nbytes = sum(8 * int(np.prod(shape)) for shape in shapes)
        check_memory(self.nbytes * (2 if marks else 1), WHAT, CURE)
        self._tops, self._nodes = (np.zeros(shape, np.int64) for shape in shapes)
        self._top_moments, self._moments = (np.zeros(x) if marks else None for x in shapes)
        self._tops[0, :, 1:] = 2**62, _BIAS  # with nothing left, there is one way: to stop

    def runs(self, sheets: range, states: int) -> Iterator[range]:
        """The sheets, in runs that have about so many lengths in all."""
        steps = np.arange(self._states[sheets.start], self._states[sheets.stop], states)
        cuts = sorted({*(self._states.searchsorted(steps, "right") - 1).tolist(), sheets.stop})
        return (range(*ends) for ends in pairwise(cuts))

    def fill(self, sheets: range, thresholds: Int64s | None = None) -> None:
        """Work out the next sheets, and write their thresholds from index 0 if those are wanted."""
        runs = list(self.runs(sheets, _STATES_AT_ONCE))
        for run in tracked(runs, WHAT) if sheets == self.sheets else runs:
            first = self.starts[run.start] - self.starts[sheets.start]
            part = None if thresholds is None else thresholds[first:]
            self._sheets.fill(run, self._tops, self._nodes, self._top_moments, self._moments, part)

    def saved(self, sheet: int) -> tuple[Int64s, Int64s]:
        """What the sheets from this one on need of those before, which have just been filled."""
        end = self.budget.lengths[sheet - 1] + 1
        return self._tops.copy(), self._nodes[(sheet - 1) % 2, :, :end].copy()

    def restore(self, sheet: int, saved: tuple[Int64s, Int64s]) -> None:
        self._tops[:], self._nodes[(sheet - 1) % 2, :, : saved[1].shape[1]] = saved

    def finished(self) -> Self:
        self.fill(self.sheets)
        return self

    def log_total(self) -> Any:
        """The logarithm of the total weight of the shapes, as a `gmpy2.mpfr`."""
        mantissa, exponent = self._nodes[self._bottom()].tolist()
        with REAL.copy():
            rest = gmpy2.log(gmpy2.mpq(mantissa, 2**62) * gmpy2.mpq(self._factors.column))
            return rest + (exponent - _BIAS) * gmpy2.const_log2()

    def moments(self) -> tuple[float, float]:
        assert self._moments is not None
        mean, variance = self._moments[self._bottom()].tolist()
        return mean + self._marks.column, variance

    def _bottom(self) -> tuple[int, int, int]:
        """Where a shape starts. It has its first column by then, which the sheets leave out."""
        return self.sheets[-1] % 2, self.rules.bottom, 1


def _wide(factor: Fraction) -> tuple[int, int]:
    exponent = factor.numerator.bit_length() - factor.denominator.bit_length()
    exponent -= factor < Fraction(2) ** exponent
    return int(factor * Fraction(2) ** (62 - exponent)), exponent
