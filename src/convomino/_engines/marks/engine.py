"""The engine for the members of a family with a symmetry, or with conditions on marked measures."""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Iterator, Sequence

from convomino import _engines
from convomino._engines import choice
from convomino._engines.corners.rows.size import Size
from convomino._engines.engine import NO_MEMBER, Engine, Kernel
from convomino._engines.filtered import Filtered
from convomino._engines.marks import laws
from convomino._engines.marks.order import Order
from convomino._engines.marks.paths import Rows
from convomino._engines.marks.sheets import Values
from convomino._errors import LimitError
from convomino._shapes import Batch, Polyomino, moves
from convomino._shapes.conditions import Condition


def _law(plain: Engine, move: int, measures: Sequence[str]) -> laws.Law | None:
    """The law, unless it cannot be marked, is past the limits, or a listing is less work."""
    if not set(measures) <= set(choice.SIZES if move else choice.MARKED):
        return None
    law = laws.Law(plain.corners, move, Size.of(plain), measures)
    return law if laws.are_worthwhile([law], plain) else None


def distribution(plain: Engine, measure: str) -> dict[int, int] | None:
    """That of a family with a size and no condition."""
    law = _law(plain, 0, [measure])
    return {value: n for (value,), n in sorted(law.counts().items())} if law else None


class MarkedEngine(Filtered):
    """Its tests are at most one symmetry, and conditions on measures that can be marked with it."""

    is_base = True

    def __init__(self, whole: Engine, tests: Sequence[Condition]) -> None:
        super().__init__(functools.reduce(Filtered, tests[:-1], whole), tests[-1])
        self._move = sum(moves.symmetry(x.wanted) for x in tests if x.name == "symmetry")
        self._conditions = [x for x in tests if x.name != "symmetry"]
        self._measures = [x.name for x in self._conditions]

    def _allows(self, values: Values) -> bool:
        return all(map(Condition.allows, self._conditions, values))

    # Counting

    def fast_distribution(self, measure: str) -> dict[int, int] | None:
        if (counts := super().fast_distribution(measure)) is not None:
            return counts
        if not (law := _law(self.whole, self._move, [*self._measures, measure])):
            return None
        totals: Counter[int] = Counter()
        for values, count in law.counts().items():
            totals[values[-1]] += count * self._allows(values)
        return dict(sorted((+totals).items()))

    def work(self, measure: str) -> float:
        """The bytes that the distribution of a size adds up."""
        measures = [*self._measures, measure]
        return laws.Law(self.corners, self._move, Size.of(self.whole), measures).plan.work

    def _fast_count(self) -> int | None:
        if self._conditions:
            counts = self.fast_distribution(self._measures[0])
            return None if counts is None else sum(counts.values())
        from convomino._engines.symmetry.burnside import kept_by_formula

        if (count := kept_by_formula(self.whole, self._move)) is not None:
            return int(count)
        law = _law(self.whole, self._move, [])
        return sum(law.counts().values()) if law else None

    def has_member(self) -> bool:
        law = _law(self.whole, self._move, self._measures)
        is_quick = law and law.plan.work <= choice.QUICK_MARKED_WORK
        return self.cached_count() > 0 if is_quick else super().has_member()

    # Order

    @functools.cached_property
    def _order(self) -> Order | None:
        if self._move or self.is_quick():
            return None
        order = Order(self.corners, Size.of(self.whole), self._measures, self._allows)
        return order if order.fits() else None

    def ranked(self) -> Engine:
        return self if self._order else super().ranked()

    def rank(self, shape: Polyomino) -> int:
        return self._order.rank(shape) if self._order else super().rank(shape)

    def unrank(self, rank: int) -> Polyomino:
        return next(self._order.shapes(rank)) if self._order else super().unrank(rank)

    @functools.cached_property
    def _few(self) -> Batch | None:
        """All members, if they are few and rare."""
        if not self._drawn or self.cached_count() > choice.FEW_MARKED:
            return None
        if not (wanted := self._drawn.wanted(self._allows)):
            return Batch()

        def place(shape: Polyomino) -> tuple[int, Rows]:
            shift = shape.rows[0][0] * bool(self.area)
            return shape.width * (not self.area), [(x - shift, y - shift) for x, y in shape.rows]

        members = self._drawn.picker(list(wanted))(range(self.cached_count()))
        return Batch(sorted(members, key=place))

    def listed_members(self) -> int | None:
        return super().listed_members() if self._few is None else len(self._few)

    def survey(self) -> Iterator[Batch]:
        return super().survey() if self._few is None else _engines.listing.pages(self._few, 0)

    def cursor(self) -> Iterator[Batch]:
        return self._from(0, self.candidates())

    def listing(self, start: int = 0, count: int | None = None) -> Iterator[Batch]:
        if not (start and self._order):
            return super().listing(start, count)
        try:
            candidates = self.whole.listing(self.whole.ranked().rank(self.unrank(start)))
        except LimitError:
            return _engines.listing.sliced(self._order.batches(start), 0, count)
        return _engines.listing.sliced(self._from(start, candidates), 0, count)

    def _from(self, rank: int, candidates: Iterator[Batch]) -> Iterator[Batch]:
        """Picking out members is quicker than building them, until a long run of others comes."""
        barren = 0
        for batch in candidates:
            yield (found := self._select(batch))
            rank, barren = rank + len(found), 0 if found else barren + len(batch.left)
            if barren > choice.BARREN_ROWS:
                if self._order:
                    yield from self._order.batches(rank)
                    return
                if self._few is not None:
                    yield from _engines.listing.pages(self._few, rank)
                    return

    # Sampling

    def _own_law(self) -> laws.Law:
        return laws.Law(self.corners, self._move, Size.of(self.whole), self._measures)

    @functools.cached_property
    def _drawn(self) -> laws.Law | None:
        """The law whose tables give the samples, if members are too rare for anything simpler."""
        if not laws.fits((law := self._own_law()).question) or self.is_quick():
            return None
        return None if self.is_common(choice.TRIAL_FINDS, choice.TRIAL_ROWS) else law

    def can_sample(self) -> bool:
        return super().can_sample() or laws.fits(self._own_law().question)

    def rejects(self) -> bool:
        return not self._drawn and super().rejects()

    @property
    def block_size(self) -> int:
        if self._drawn:
            return choice.STACKED_ROWS // self.typical_height or 1
        return super().block_size

    def kernel(self) -> Kernel:
        from convomino._engines.drawing import RankKernel, uniform_ranks

        if not self._drawn:
            return super().kernel()
        laws.filled(self._drawn.question, keeps=True)  # first, since it has the counts too
        if not (wanted := self._drawn.wanted(self._allows)):
            raise ValueError(f"the set is empty: {NO_MEMBER}")
        ranks = functools.partial(uniform_ranks, sum(wanted.values()))
        return RankKernel(self._drawn.picker(list(wanted)), ranks)
