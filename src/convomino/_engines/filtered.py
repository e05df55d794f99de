"""The engine for the members of a larger set that pass some tests."""

from __future__ import annotations

import contextlib
import functools
from bisect import bisect
from collections.abc import Callable, Iterator
from operator import itemgetter
from typing import TYPE_CHECKING

from convomino import _engines, _limits
from convomino._engines import choice
from convomino._engines.engine import Engine, Kernel
from convomino._errors import LimitError
from convomino._shapes.conditions import Condition, Test, all_hold
from convomino._shapes.measures import MEASURES

if TYPE_CHECKING:
    from fractions import Fraction

    from convomino._engines.drawing import RejectionKernel
    from convomino._shapes import Batch, Polyomino


class OverWhole(Engine):
    """An engine that works through the listing of another, `whole`, where it has no fast path."""

    whole: Engine

    def why_empty(self) -> str | None:
        return self.whole.why_empty()

    def is_quick(self) -> bool:
        members = self.whole.is_quick() and self.whole.listed_members()
        return 0 < (members or 0) * self.typical_height < choice.QUICK_ROWS

    def listed_members(self) -> int | None:
        return self.whole.listed_members()


class Filtered(OverWhole):
    """Filters do not pile up: `whole` is the set before all tests that have no fast paths."""

    is_base = False  # whether further filters build on this one, to use its fast paths
    candidates: Callable[[], Iterator[Batch]]  # a listing of `whole` that may leave out others

    def __init__(self, parent: Engine, test: Test) -> None:
        self.take_size_of(parent)
        self.tests = (*parent.tests, test)
        self.whole, self.candidates = parent, parent.cursor
        if isinstance(parent, Filtered) and not parent.is_base:
            self.whole, self.candidates = parent.whole, parent.candidates
        self._holds = functools.partial(all_hold, self.tests[len(self.whole.tests) :])
        self._marks: list[tuple[int, int]] = []  # after a survey: some ranks, here and in `whole`
        self._rejects: bool | None = None

    def _select(self, batch: Batch) -> Batch:
        return batch._where(self._holds(batch))

    def cursor(self) -> Iterator[Batch]:
        return map(self._select, self.candidates())

    # Through the listing of the whole

    def survey(self) -> Iterator[Batch]:
        if self._census and self._census.kept is not None:
            yield from self.listing(0, self._census.members)
            return
        self.check_listable()
        marks = [(0, 0)]
        for batch in self.whole.survey():
            yield (found := self._select(batch))
            marks.append((marks[-1][0] + len(found), marks[-1][1] + len(batch)))
        self._marks = marks[:-1]

    def _has_marks(self) -> bool:
        """Whether the members were too many to keep, but the whole can be listed from any rank."""
        with contextlib.suppress(LimitError):
            return bool(self._census and self._census.kept is None and self.whole.ranked())
        return False

    def listing(self, start: int = 0, count: int | None = None) -> Iterator[Batch]:
        if not (start and self._has_marks()):
            return super().listing(start, count)
        here, there = self._marks[bisect(self._marks, start, key=itemgetter(0)) - 1]
        found = map(self._select, self.whole.listing(there))
        return _engines.listing.sliced(found, start - here, count)

    def rank(self, shape: Polyomino) -> int:
        if not self._has_marks():
            return super().rank(shape)
        index = bisect(self._marks, self.whole.rank(shape), key=itemgetter(1)) - 1
        return self._find(shape, self._marks[index][0])

    # From a distribution of the whole, if all tests ask about one measure

    def fast_distribution(self, measure: str) -> dict[int, int] | None:
        tests = [x for x in self.tests if isinstance(x, Condition) and x.name == measure]
        if len(tests) == len(self.tests) and measure in MEASURES:
            with contextlib.suppress(LimitError):
                if (counts := self.whole.fast_distribution(measure)) is not None:
                    return {x: n for x, n in counts.items() if all(t.allows(x) for t in tests)}
        return None

    def _fast_count(self) -> int | None:
        counts = self.fast_distribution(getattr(self.tests[0], "name", ""))
        return None if counts is None else sum(counts.values())

    def count(self) -> int:
        count = None if self._census else self._fast_count()
        return super().count() if count is None else count

    def has_member(self) -> bool:
        """A listing may begin with a long run of other shapes, so random ones are tried too."""

        def trials() -> Iterator[Batch]:
            with contextlib.suppress(LimitError):
                yield from map(self._select, self._rejection().lots())

        def search(random: Iterator[Batch]) -> Iterator[Batch]:
            for batch in self.cursor():
                yield batch
                yield next(random, batch)

        if self._census:
            return self._census.members > 0
        if isinstance(self.whole, Filtered) and not self.whole.has_member():
            return False
        try:
            return any(_engines.listing.patient(search(trials()), self._give_up))
        except LimitError:
            if (count := self._fast_count()) is None:
                raise
        return count > 0

    # Sampling

    def _rejection(self) -> RejectionKernel:
        from convomino._engines.drawing import RejectionKernel

        return RejectionKernel(self.whole, self._holds, self._too_rare)

    def _too_rare(self) -> None:
        cause = "the members are too rare, if there are any: sampling found none"
        raise _limits.PATIENCE.error(cause, "choose a smaller size, or a wider condition")

    def is_common(self, finds: int, rows: int) -> bool:
        """Whether so many members turn up in a trial of so many rows."""
        with contextlib.suppress(LimitError):
            for lot in self._rejection().lots():
                finds, rows = finds - int(self._holds(lot).sum()), rows - len(lot.left)
                if finds <= 0 or rows <= 0:
                    break
        return finds <= 0

    def can_sample(self) -> bool:
        is_cheap = self.whole.can_sample() and self.whole.has_quick_count()
        return is_cheap and self.is_common(1, choice.ADVICE_ROWS)

    def rejects(self) -> bool:
        """Whether samples are drawn from the whole by rejection, or else from the listing."""
        if self._rejects is None:
            try:
                self.check_listable()
                is_common = self.is_common(choice.TRIAL_FINDS, choice.TRIAL_ROWS)
                self._rejects = is_common or self.census().kept is None
            except LimitError:
                self._rejects = True
        return self._rejects

    @property
    def block_size(self) -> int:
        return self.whole.block_size

    def kernel(self) -> Kernel:
        return self._rejection() if self.rejects() else super().kernel()

    def acceptance(self) -> Fraction:
        return self.acceptance_by_rejection() if self.rejects() else super().acceptance()

    def acceptance_by_rejection(self) -> Fraction:
        from convomino._numbers.ratios import ratio

        return ratio(self.cached_count(), self.whole.cached_count())

    def has_quick_acceptance(self) -> bool:
        return self.is_quick()
