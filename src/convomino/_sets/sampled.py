"""What a set and a weighted set share: random members, and statistics of them."""

from __future__ import annotations

import abc
from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, SupportsIndex

from convomino._integers import integer
from convomino._keywords import naming_keywords

if TYPE_CHECKING:
    from fractions import Fraction

    from convomino._engines.engine import Engine
    from convomino._sampling.integers import Rng
    from convomino._sampling.tasks import AnyExecutor
    from convomino._sets.statistics import Statistics
    from convomino._shapes import Batch, Polyomino
    from convomino._shapes.conditions import Measure


class Sampled(abc.ABC):
    _engine: Engine

    @naming_keywords
    def random(self, *, rng: Rng = None) -> Polyomino:
        """One random member: the first that `sample` gives for this `rng`.

        `rng` is a seed, a `numpy.random.Generator` or whatever else `default_rng` takes.

        >>> cm.Convex(width=10, height=8).random(rng=1).semiperimeter
        18
        """
        return self._nonempty().sampler().random(rng)

    @naming_keywords
    def sample(self, n: SupportsIndex, *, rng: Rng = None, workers: SupportsIndex = 1) -> Batch:
        """`n` independent members: exactly uniform, unless they are `weighted`.

        For one seed, the result is the start of `sample(n + 1)`, and the same for any number of
        `workers` (threads; -1 is one on each core). A later release may give other shapes.

        >>> cm.Directed(area=30).sample(3, rng=1).area
        array([30, 30, 30])
        """
        count = integer(n, "n", least=0)
        return self._nonempty().sampler().sample(count, rng, workers)

    @naming_keywords
    def stream(
        self, n: SupportsIndex, *, rng: Rng = None, workers: SupportsIndex = 1
    ) -> Iterator[Batch]:
        """The same shapes as `sample`, a batch at a time, in constant memory.

        >>> sum(len(batch) for batch in cm.Convex(width=10, height=8).stream(10**5, rng=1))
        100000
        """
        count = integer(n, "n", least=0)
        return self._nonempty().sampler().stream(count, rng, workers)

    @naming_keywords
    def statistics(
        self,
        n: SupportsIndex,
        *,
        rng: Rng = None,
        workers: SupportsIndex = 1,
        executor: AnyExecutor | None = None,
    ) -> Statistics:
        """Means, histograms and more of the shapes of `sample(n, rng=rng)`, in constant memory.

        An `executor` takes the place of the threads: a process pool, say, or Dask's
        `distributed.Client`. The result does not depend on either.

        >>> cm.Directed(width=3, height=2).statistics(1000, rng=1).directed_share
        Fraction(1, 1)
        """
        from convomino._sets.statistics import Statistics
        from convomino._sets.tally import tally_of

        members, count = self._plain(), integer(n, "n", least=1)
        return Statistics._from_tally(members, tally_of(members, count, rng, workers, executor))

    @abc.abstractmethod
    def mean(self, measure: Measure = "area") -> Fraction | float: ...

    @abc.abstractmethod
    def variance(self, measure: Measure = "area") -> Fraction | float: ...

    @abc.abstractmethod
    def _quick_share(self, name: str) -> Fraction | float | None:
        """The chance of a member for which this measure is true, unless that takes long."""

    @abc.abstractmethod
    def _quick_law(self, measure: str, n: int) -> dict[int, float] | None:
        """The chance of each value of a size, unless that takes long beside a sample of `n`."""

    @abc.abstractmethod
    def _title(self) -> str:
        """Like `repr`, but short and with the sizes as the user gave them."""

    def _nonempty(self) -> Engine:
        """The engine, for a request that needs a member. It does not search for one."""
        if reason := self._engine.why_empty():
            raise ValueError(f"the set is empty: {reason}")
        return self._engine

    @abc.abstractmethod
    def _plain(self) -> Sampled:
        """An equal set of our own classes. A user's subclass may not survive pickling."""

    @abc.abstractmethod
    def _key(self) -> tuple[Hashable, ...]:
        """What two equal sets have in common."""

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Sampled) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())
