"""The fast path for weights in a box, by perimeter, and by area alone."""

import math
from collections.abc import Mapping
from fractions import Fraction

from convomino import _limits
from convomino._engines import choice
from convomino._engines.corners.rows.polynomials import transposed
from convomino._engines.corners.rows.size import Size
from convomino._engines.corners.rows.store import store
from convomino._engines.corners.weighted.sampler import WeightedKernel, is_kept_whole, states
from convomino._engines.corners.weighted.sweep import Factors, Marks, Sweep
from convomino._engines.engine import Engine
from convomino._engines.weighted import REAL, WeightedEngine
from convomino._shapes.conditions import Measure
from convomino._shapes.moves import TRANSPOSE

# The measures that add up as a shape is built.
MARKS = {
    "area": Marks(cell=1),
    "width": Marks(column=1),
    "height": Marks(row=1),
    "semiperimeter": Marks(column=1, row=1),
    "perimeter": Marks(column=2, row=2),
    "bends": Marks(move=2),
    "site_perimeter": Marks(column=2, row=2, move=-1),
}
_UNMARKED = {"bends": 4}  # what a shape has besides


class SweepEngine(WeightedEngine):
    """All measures with a weight are in `MARKS`, or fixed."""

    def __init__(self, whole: Engine, weights: Mapping[str, Fraction]) -> None:
        super().__init__(whole, weights)
        w, h, self.less = self.width, self.height, whole.less
        self._move = TRANSPOSE * (w > h)  # the work grows with the square of the width
        self._corners = transposed(self.corners) if self._move else self.corners
        self._size = Size(self.area, min(w, h), max(w, h), 0 if w else self.semiperimeter)
        self.states, self._tallest = states(self._size), max(w, self.tallest)
        marked = [(weight, MARKS[name]) for name, weight in self.weights.items()]
        powers = ([weight ** marks[i] for weight, marks in marked] for i in range(4))
        self._factors = Factors(*(math.prod(x, start=Fraction(1)) for x in powers))

    def _check(self) -> None:
        _limits.WEIGHTED_AREA.check(self.area)
        _limits.WEIGHTED_STATES.check(self.states)

    def is_quick(self) -> bool:
        return self.states <= choice.QUICK_STATES

    def can_sample(self) -> bool:
        is_small = self.states <= _limits.WEIGHTED_STATES.value
        return is_small and self.area <= _limits.WEIGHTED_AREA.value

    def _swept(self, marks: Marks | None) -> Sweep:
        self._check()
        return Sweep(self._corners, self._size, self._factors, marks).finished()

    def log_total(self) -> float:
        fixed = {x: self.fixed(x) for x in self._all_weights if x not in self.weights}
        return float(REAL.add(self._swept(None).log_total(), self.log_weight(_UNMARKED | fixed)))

    def moments(self, measure: Measure) -> tuple[float, float]:
        if not (isinstance(measure, str) and measure in MARKS):
            return super().moments(measure)
        mean, variance = self._swept(MARKS[measure]).moments()
        return mean + _UNMARKED.get(measure, 0), variance

    def is_kept_whole(self) -> bool:
        return is_kept_whole(self._corners, self._size, self._factors)

    @property
    def block_size(self) -> int:
        rows = choice.WEIGHTED_BLOCK_ROWS if self.is_kept_whole() else choice.SWEPT_BLOCK_ROWS
        return rows // self._tallest or 1

    def kernel(self) -> WeightedKernel:
        self._check()
        key = self._corners, self._size, self._factors, self._tallest, self._move
        nbytes = min(128 * self.states, 8 * choice.KEPT_CHANCES)  # a rough guess is enough
        return store.find(key) or store.build(key, lambda: WeightedKernel(*key), nbytes)
