"""The sets that `weighted` makes: shapes with chances in proportion to their weights."""

from __future__ import annotations

import functools
import math
import numbers
from collections.abc import Hashable, Mapping
from decimal import Decimal
from fractions import Fraction
from operator import methodcaller
from typing import TYPE_CHECKING, Any, NoReturn

from convomino._engines import choice
from convomino._integers import shown
from convomino._sets.derived import Narrowed
from convomino._sets.sampled import Sampled
from convomino._shapes.conditions import Condition, Measure, checked_values
from convomino._shapes.measures import MEASURES

if TYPE_CHECKING:
    from convomino._engines.weighted import WeightedEngine
    from convomino._sets.members import Members


class Weighted(Sampled):
    """The members of a set, each with a weight. `weighted` returns one.

    A sample has each member with a chance in proportion to its weight. All figures are floats, and
    exact up to rounding.
    """

    _engine: WeightedEngine

    def __init__(self, parent: Members, weights: Mapping[str, Any]) -> None:
        if unknown := weights.keys() - MEASURES.keys():
            raise ValueError(f"weighted takes {', '.join(MEASURES)}, not {shown(min(unknown))}")
        self._parent = parent
        self._weights = {x: _checked(weights[x], x) for x in MEASURES if x in weights}
        exact = {name: Fraction(weight) for name, weight in self._weights.items()}
        self._engine = choice.weighted(parent._engine, exact)
        self._known: dict[str, tuple[float, float]] = {}  # a mean and a variance come together

    def mean(self, measure: Measure = "area") -> float:
        """The mean of a measure, where each member counts in proportion to its weight.

        >>> round(cm.Convex(width=2, height=2).weighted(area=2).mean("area"), 6)
        3.333333
        """
        return self._moments(measure)[0]

    def variance(self, measure: Measure = "area") -> float:
        """The variance that goes with `mean`, at the same cost."""
        return self._moments(measure)[1]

    def log_partition_function(self) -> float:
        """The natural logarithm of the total weight of the members: -inf if there are none.

        >>> import math
        >>> round(math.exp(cm.Convex(width=2, height=2).weighted(area=2).log_partition_function()))
        48
        """
        return self._log_total

    @functools.cached_property
    def _log_total(self) -> float:
        return self._engine.log_total() if self else -math.inf

    def _moments(self, measure: Measure) -> tuple[float, float]:
        measure = checked_values(measure)
        if (value := self._nonempty().fixed(measure)) and self._parent:
            return float(value), 0.0
        if not isinstance(measure, str):
            return self._engine.moments(measure)
        if measure not in self._known:
            self._known[measure] = self._engine.moments(measure)
        return self._known[measure]

    def _quick_share(self, name: str) -> float | None:
        part = Weighted(Narrowed(self._parent, Condition(name, True)), self._weights)
        if part._engine.whole is self._engine.whole:
            return 1.0
        if not (self._engine.is_quick() and part._engine.is_quick()):
            return None
        return math.exp(part.log_partition_function() - self.log_partition_function())

    def _quick_law(self, measure: str, n: int) -> dict[int, float] | None:
        engine, whole = self._engine, self._parent._engine
        # How much each size that follows from the measure grows with it.
        slopes: dict[str, float] = {measure: 1}
        if measure == "perimeter":
            slopes["semiperimeter"] = 0.5
            if whole.width or whole.height:
                slopes |= {"width": 0.5, "height": 0.5}
        elif measure != "area" and whole.semiperimeter:
            slopes = {"width": -1, "height": -1} | slopes
        if engine.weights.keys() <= slopes.keys():
            if not (counts := self._parent._quick_counts(measure, n)):
                return None
            slope = sum(slopes[x] * math.log(weight) for x, weight in engine.weights.items())
            least = min(counts)
            logs = {x: math.log(count) + (x - least) * slope for x, count in counts.items()}
        elif choice.has_quick_listing(whole, n):
            logs = engine.log_weights_by(measure)
        else:
            return None
        top = max(logs.values())
        total = sum(math.exp(log - top) for log in logs.values())
        return {x: math.exp(log - top) / total for x, log in logs.items()}

    def _plain(self) -> Weighted:
        parent = self._parent._plain()
        return self if parent is self._parent else Weighted(parent, self._weights)

    def _key(self) -> tuple[Hashable, ...]:
        return *self._parent._key(), tuple(self._weights.items())

    def __bool__(self) -> bool:
        return bool(self._parent)

    def __getattr__(self, name: str) -> NoReturn:
        is_for_sets = not name.startswith("_") and hasattr(self._parent, name)
        cure = f"; call {name} on the set before weighted" * is_for_sets
        cure = "; give all weights in one call" if name == "weighted" else cure
        raise AttributeError(f"a weighted set has no attribute {name!r}{cure}")

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("weighted", **self._weights), (self._parent,)

    def __repr__(self) -> str:
        return repr(self._parent) + self._call()

    def _title(self) -> str:
        return self._parent._title() + self._call()

    def _call(self) -> str:
        weights = (f"{name}={weight!r}" for name, weight in self._weights.items())
        return f".weighted({', '.join(weights)})"


def _checked(weight: object, name: str) -> float:
    if isinstance(weight, bool) or not isinstance(weight, numbers.Real | Decimal):
        raise TypeError(f"the weight on {name} must be a number, not {shown(weight)}")
    try:
        value = float(weight)
    except OverflowError:
        value = math.inf
    if not 0 < value < math.inf:
        raise ValueError(
            f"the weight on {name} must be positive and finite as a float, not {shown(weight)}"
        )
    return value
