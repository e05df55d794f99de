"""Uniform shapes of one area in a large box or perimeter, where tables would not fit.

Weights on the area and the height make the wanted ones typical, and favour no shape that has them.
So the sampler draws weighted shapes until one fits. The floats only decide how long that takes: a
last coin, in exact fractions, evens out what their rounding did to the chances.
"""

import functools
import math
from fractions import Fraction
from typing import NamedTuple

import gmpy2
import numpy as np
from numpy.random import BitGenerator

from convomino import _limits
from convomino._corners import Corners
from convomino._engines import choice
from convomino._engines.corners.box import FormulaEngine
from convomino._engines.corners.perimeter import PerimeterEngine
from convomino._engines.corners.rows.size import Size
from convomino._engines.corners.weighted.engine import SweepEngine
from convomino._engines.corners.weighted.sampler import WeightedKernel
from convomino._engines.corners.weighted.sweep import Factors, Marks, Sweep
from convomino._engines.drawing import RejectionKernel
from convomino._engines.engine import Engine
from convomino._engines.filtered import Filtered
from convomino._engines.weighted import REAL
from convomino._sampling.integers import below
from convomino._shapes import Batch, Polyomino
from convomino._shapes.conditions import Condition
from convomino._shapes.rows import Mask

_MOST_ROUNDS = 50  # of tuning; ten are usual
_CLOSE = 0.02  # a gain of so little in the log of the chance is not worth another sweep


class Tilt(NamedTuple):
    """The logs of the weights on a cell and on a row."""

    cell: float
    row: float

    def weights(self) -> tuple[Fraction, Fraction]:
        cell, row = (Fraction(*map(int, REAL.exp(x).as_integer_ratio())) for x in self)
        return cell, row


class Tuning(NamedTuple):
    tilt: Tilt
    log_total: float  # of the weights, where that of a wanted shape is 1
    attempts: float  # for each shape, if area and height had a normal law
    height_attempts: float  # for a shape of the wanted height, likewise


@functools.lru_cache(maxsize=64)
def tuned(corners: Corners, semiperimeter: int, area: int, height: int) -> Tuning:
    """Newton's method for the least total, a convex function. A `height` of 0 is any."""

    def sweep(tilt: Tilt, marks: Marks | None = None) -> Sweep:
        cell, row = tilt.weights()
        size = Size(0, semiperimeter=semiperimeter)
        return Sweep(corners, size, Factors(cell, row=row), marks).finished()

    def log_total(tilt: Tilt) -> float:
        return float(sweep(tilt).log_total()) - area * tilt.cell - height * tilt.row

    tilt = Tilt(0, 0)
    total = log_total(tilt)
    for _ in range(_MOST_ROUNDS):
        mean_area, a = sweep(tilt, Marks(cell=1)).moments()
        mean_height, h = sweep(tilt, Marks(row=1)).moments() if height else (0, 0)
        both = (sweep(tilt, Marks(cell=1, row=1)).moments()[1] - a - h) / 2 if height else 0
        a, h = a + 1 / math.tau, h + 1 / math.tau  # even a certain value takes one attempt
        x, y, spread = area - mean_area, height - mean_height, a * h - both * both
        step = Tilt((h * x - both * y) / spread, (a * y - both * x) / spread)
        if (gain := (step.cell * x + step.row * y) / 2) < _CLOSE:
            break
        # The variances change by orders of magnitude on the way, so the step's length is searched.
        start, before, scale = tilt, total, min(1, 1 / abs(step.cell or 1))
        while scale * gain > _CLOSE / 100:
            trial = Tilt(start.cell + scale * step.cell, start.row + scale * step.row)
            if (lower := log_total(trial)) < total - _CLOSE * (total < before):
                tilt, total, scale = trial, lower, 3 * scale
            elif total < before:
                break
            else:
                scale /= 3
        if total == before:
            break
    return Tuning(tilt, total, math.tau * math.sqrt(spread), math.sqrt(math.tau * h))


class AreaKernel(RejectionKernel):
    """Draws from a larger set until the sizes fit. Only that shape counts as an attempt."""

    patience: _limits.Limit = _limits.AREA_PATIENCE

    def __init__(self, larger: Engine, size: Size) -> None:
        def fits(batch: Batch) -> Mask:
            has_area: Mask = batch.area == size.area
            return has_area & (batch.height == size.height) if size.height else has_area

        def give_up() -> None:
            raise self.patience.error(f"sampling found no shape of {size}", self.patience.cure)

        super().__init__(larger, fits, give_up)

    def counted(self, attempts: int, shapes: int) -> int:
        return shapes


class TiltedKernel(AreaKernel):
    _kernel: WeightedKernel

    def __init__(self, larger: SweepEngine, size: Size) -> None:
        super().__init__(larger, size)
        self._log_weight = larger.log_weight({"area": size.area, "height": size.height})

    def acceptance(self, shape: Polyomino) -> gmpy2.mpq:
        """A bound below the chance of every shape of the size, over the chance of this one.

        A shape takes at most 4 choices for each row and column. Rounding takes less than 16 words
        in 2^precision from the chance of each.
        """
        kernel = self._kernel
        with REAL.copy():
            kept = gmpy2.mpfr(1 - 16 / 2**kernel.precision) ** (4 * shape.semiperimeter)
            least = gmpy2.mpq(kept * gmpy2.exp(self._log_weight - kernel.log_total))
        acceptance = least / kernel.chance(shape)
        assert acceptance <= 1
        return acceptance

    def passes(self, lot: Batch, bits: BitGenerator) -> Mask:
        passes = super().passes(lot, bits)
        for index in np.flatnonzero(passes):
            chance = self.acceptance(lot[index])
            coin = below(np.random.Generator(bits), int(chance.denominator))
            passes[index] = coin < chance.numerator
        return passes


def cheapest_source(wider: FormulaEngine, size: Size) -> Engine | None:
    """The set to reject from, for the members of `wider` that have the area, if any suits them."""
    if (s := wider.semiperimeter) > _limits.TILTED_SEMIPERIMETER.value:
        is_common = Filtered(wider, Condition("area", size.area)).is_common
        return wider if wider.is_quick() and is_common(2, choice.AREA_TRIAL_ROWS) else None
    tilt, log_total, attempts, height_attempts = tuned(wider.corners, s, size.area, size.height)
    # With weights or without, an attempt fits with the chance: wanted shapes over the total weight.
    wanted = REAL.div(REAL.exp(log_total), attempts)
    if wanted < choice.KEPT_ROWS // s:  # so few are better listed
        return None
    cell, row = tilt.weights()
    source = SweepEngine(PerimeterEngine(wider.formulas, s), {"area": cell, "height": row})
    box, most = SweepEngine(wider, {"area": cell}), choice.BOX_STATES_FOR_A_STEP * s * attempts
    if size.height and box.states <= most and box.is_kept_whole():
        source, attempts = box, attempts / height_attempts
    level_attempts = REAL.div(wider.cached_count(), REAL.mul(wanted, choice.LEVEL_SPEED))
    if s * min(attempts, level_attempts) > _limits.TILTED_STEPS.value:
        return None
    return wider if level_attempts < attempts else source


def rejection_kernel(source: Engine, size: Size) -> AreaKernel:
    if isinstance(source, SweepEngine):
        return TiltedKernel(source, size)
    return AreaKernel(source, size)
