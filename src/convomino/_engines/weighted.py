"""The engine for a set whose members have weights. With no fast path, it goes through the listing.

A member's weight is the product, over the measures, of the measure's weight to the power of its
value. The weights are floats, which are held here as the fractions that they are.
"""

import functools
import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from convomino import _limits
from convomino._engines.drawing import RankKernel
from convomino._engines.engine import NO_MEMBER, Engine, Kernel
from convomino._engines.filtered import OverWhole
from convomino._shapes import Batch
from convomino._shapes.conditions import Measure, values_of
from convomino._shapes.rows import Int64s

REAL = gmpy2.context(precision=128)  # its logarithms and powers are the same on every machine


class WeightedEngine(OverWhole):
    def __init__(self, whole: Engine, weights: Mapping[str, Fraction]) -> None:
        self.take_size_of(whole)
        self.whole, self.typical_height, self._all_weights = whole, whole.tallest, weights
        self.weights = {x: weight for x, weight in weights.items() if not whole.fixed(x)}
        self.less = "these weights on this set need a listing, so choose a smaller size"

    def cursor(self) -> Iterator[Batch]:
        return self.whole.cursor()

    def survey(self) -> Iterator[Batch]:
        self.check_listable()
        return self.whole.survey()

    def log_weight(self, values: Mapping[str, int]) -> Any:
        """What these values of some measures add to the log of a weight, as a `gmpy2.mpfr`."""
        with REAL.copy():
            weights = self._all_weights.items()
            return sum(values.get(x, 0) * gmpy2.log(gmpy2.mpq(weight)) for x, weight in weights)

    def _weighed(self) -> Iterator[tuple[Batch, NDArray[np.float64]]]:
        """The members, and the logs of their weights over that of the first, which keeps digits."""
        logs = {name: math.log(weight) for name, weight in self.weights.items()}
        first: dict[str, int] | None = None
        for batch in filter(None, self.survey()):
            if first is None:
                self._first = first = {x: int(getattr(batch[0], x)) for x in self._all_weights}
            terms = ((getattr(batch, x).astype(np.int64) - first[x]) * logs[x] for x in logs)
            yield batch, sum(terms, np.zeros(len(batch)))
        if first is None:
            raise ValueError(f"the set is empty: {NO_MEMBER}")

    def log_total(self) -> float:
        """The logarithm of the total weight."""
        parts = [_shares(logs)[1] for _, logs in self._weighed()]
        return float(REAL.add(self.log_weight(self._first), _shares(np.array(parts))[1]))

    def log_weights_by(self, measure: str) -> dict[int, float]:
        """For each value of a measure, the log of its members' weight, less a constant."""
        totals: dict[int, float] = {}
        for batch, logs in self._weighed():
            values = getattr(batch, measure)
            for x in np.unique(values).tolist():
                totals[x] = np.logaddexp(totals.get(x, -math.inf), _shares(logs[values == x])[1])
        return totals

    def moments(self, measure: Measure) -> tuple[float, float]:
        """The mean and the variance, from those of each batch."""
        parts = []
        for batch, logs in self._weighed():
            shares, log_total = _shares(logs)
            parts.append((log_total, *_spread(values_of(measure, batch).astype(float), shares)))
        log_totals, means, variances = np.transpose(parts)
        shares = _shares(log_totals)[0]
        mean, between = _spread(means, shares)
        return mean, between + float((shares * variances).sum())

    @functools.cached_property
    def _running_shares(self) -> NDArray[np.float64]:
        parts, members = [], 0
        for _, logs in self._weighed():
            _limits.WEIGHTED_MEMBERS.check(members := members + len(logs), is_partial=True)
            parts.append(logs)
        return _shares(np.concatenate(parts))[0].cumsum()

    def kernel(self) -> Kernel:
        totals = self._running_shares

        def ranks(generator: np.random.Generator, n: int) -> Int64s:
            return np.asarray(totals.searchsorted(totals[-1] * generator.random(n), side="right"))

        return RankKernel(self.pick, ranks)


def _shares(logs: NDArray[np.float64]) -> tuple[NDArray[np.float64], float]:
    """Each weight's share of the total, and the log of the total, from the logs of the weights."""
    with np.errstate(under="ignore"):
        weights = np.exp(logs - logs.max())
        return weights / weights.sum(), float(logs.max()) + math.log(weights.sum())


def _spread(values: NDArray[np.float64], shares: NDArray[np.float64]) -> tuple[float, float]:
    """The mean and the variance. Going from the likeliest value keeps a small variance's digits."""
    gaps = values - (origin := values[shares.argmax()])
    shift = (shares * gaps).sum()
    return float(origin + shift), float((shares * (gaps - shift) ** 2).sum())
