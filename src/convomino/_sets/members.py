"""The protocol of a finite ordered set of shapes. It checks arguments; an engine does the work."""

from __future__ import annotations

import abc
import functools
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any, SupportsIndex

from convomino import _limits, _shapes
from convomino._constraints import LEAST, Constraint
from convomino._corners import Corners
from convomino._engines import choice
from convomino._engines.engine import NO_MEMBER, Engine
from convomino._integers import boolean, checked_rank, integer
from convomino._memory import listable_count
from convomino._sets.sampled import Sampled
from convomino._shapes.conditions import (
    Condition,
    Function,
    Measure,
    all_hold,
    checked_conditions,
    checked_values,
    is_frame,
)
from convomino._shapes.measures import CORNERS

if TYPE_CHECKING:
    from fractions import Fraction

    from numpy.typing import ArrayLike

    from convomino._engines.frames.frame import Frame
    from convomino._sets.derived import Classes
    from convomino._sets.weighted import Weighted
    from convomino._shapes import Batch, Polyomino
    from convomino._shapes.rows import Mask

_OBJECT_BYTES = 160  # a Polyomino in a list, apart from its rows


def name_of(function: object) -> str:
    """For a title, where the address in a `repr` would say nothing."""
    if isinstance(function, functools.partial):
        return name_of(function.func)
    return str(getattr(function, "__name__", type(function).__name__))


class Members(Sampled):
    """A finite set of polyominoes in a fixed order. It may be empty."""

    _constraint: Constraint

    def where(
        self,
        condition: Function | None = None,
        *,
        inside: ArrayLike | None = None,
        outside: ArrayLike | None = None,
        **measures: Any,
    ) -> Members:
        """The set of the members that meet all of these conditions, in the same order.

        A keyword is a measure with a number or a `range`, or `symmetry` with a name that
        `is_symmetric` takes. `condition` is a function from a `Batch` to a boolean for each shape.
        One number for a size is the same as that keyword on the family, and gives its order.
        `inside` and `outside` are masks like that of `place`: the cells that a member must have,
        and those that it must lack.

        >>> cm.Convex(perimeter=20).where(bends=12, south_side=range(2, 5)).count()
        8907
        >>> cm.Stack(area=6).where(lambda batch: batch.width == batch.height).count()
        4
        """
        from convomino._sets.derived import Narrowed

        members = self
        for test in checked_conditions(condition, measures):
            is_size = test.name in LEAST and isinstance(test.wanted, int)
            sized = members._with_size(test.name, test.wanted) if is_size else None
            members = Narrowed(members, test) if sized is None else sized
        masks = {"inside": inside, "outside": outside}
        if known := {name: mask for name, mask in masks.items() if mask is not None}:
            members = Narrowed(members, Condition("frame", members._frame().knowing(**known)))
        return members

    def up_to_symmetry(self, reflections: bool = True) -> Classes:
        """The set with one member of each class of congruent members: the free polyominoes.

        With `reflections=False`, only rotations make members alike: the one-sided polyominoes. The
        set has the methods of a family, except for ranks. The five families of corners are counted
        by Burnside's lemma. With sums or a condition, a count goes through all members.

        >>> cm.Convex(area=7).up_to_symmetry().count()
        72
        """
        from convomino._sets.derived import Classes

        return Classes(self, boolean(reflections, "reflections"))

    def weighted(self, **weights: float) -> Weighted:
        """The members with weights: `area=q` gives each a chance in proportion to `q ** area`.

        A keyword is a measure with a positive number, and several multiply. The result has
        `random`, `sample`, `stream`, `statistics`, `mean`, `variance` and `log_partition_function`.
        The sizes, `bends` and `site_perimeter` have a fast path for the five families of corners,
        in a box, by perimeter and by area alone. Anything else goes through the listing.

        >>> round(cm.Convex(perimeter=400).weighted(area=1.1).mean("area"))
        9307
        """
        from convomino._sets.weighted import Weighted

        return Weighted(self, weights)

    def why_empty(self) -> str | None:
        """A sentence that says why there is no member, or None if there is one.

        >>> cm.Convex(width=10, height=8, area=5).why_empty()
        'a 10 x 8 box holds areas 17 to 80'
        """
        return self._engine.why_empty() or (None if self._engine.has_member() else NO_MEMBER)

    def contains(self, batch: Batch) -> Mask:
        """For each shape of a batch, whether it is a member. `where` takes this as a condition.

        >>> cm.Convex(area=4).where(cm.Ferrers(area=4).contains).count()
        5
        """
        if not isinstance(batch, _shapes.Batch):
            raise TypeError(f"batch must be a Batch, not {type(batch).__name__}")
        engine, corners = self._engine, int(self._engine.corners)
        if engine.why_empty():
            return batch.height < 0
        tests = self._constraint.holds, lambda shapes: shapes._scan(CORNERS) & corners == corners
        return all_hold([*tests, *engine.tests], batch)

    def count(self) -> int:
        """The number of members, exactly.

        In a box and by perimeter it comes from a formula, by area from a power series, and by area
        with another size from a count row by row. With a condition, it may need a listing.

        >>> cm.Convex(perimeter=36).count()
        5815457184
        """
        return self._engine.cached_count()

    def listing(
        self, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> Iterator[Batch]:
        """The members from place `start` up to place `stop` in the order, a batch at a time.

        As in a slice, `stop` is left out and may lie past the end. `start` is at most `count()`.

        >>> [p.rows for batch in cm.Convex(area=3).listing(4) for p in batch]
        [((0, 2), (1, 2)), ((0, 3),)]
        """
        first = integer(start, "start")
        count = None if stop is None else max(integer(stop, "stop", least=0) - first, 0)
        if not first:
            return iter([]) if self._engine.why_empty() else self._engine.listing(0, count)
        engine = self._ranked()
        if first == self.count():
            return iter([])
        return engine.listing(checked_rank(first, self.count()), count)

    def rank(self, polyomino: Polyomino) -> int:
        """The place of a member in the order of `listing`, from 0. It will never change.

        In a box, and with sums, the order is that of `rows`. By perimeter, narrower boxes come
        first. With an area, it is that of the rows shifted so that the bottom one starts at 0. In
        a box or by perimeter, a rank takes O(semiperimeter) operations on big integers.

        >>> cm.Convex(width=4, height=3).rank(cm.Polyomino([(1, 4), (1, 4), (0, 2)]))
        159
        """
        if (table := self._engine.rank_table()) and (rank := table.try_rank(polyomino)) >= 0:
            return rank
        self._check_member(polyomino)
        return self._engine.answer(lambda engine: engine.ranked()).rank(polyomino)

    def unrank(self, rank: SupportsIndex) -> Polyomino:
        """The member with this rank, at the same cost as `rank`.

        >>> cm.Parallelogram(semiperimeter=6).unrank(20)
        Polyomino([(0, 2), (0, 3), (1, 3)])
        """
        if table := self._engine.rank_table():
            return table.unrank(rank)
        return self._ranked().unrank(checked_rank(rank, self.count()))

    def distribution(self, measure: Measure = "area") -> dict[int, int]:
        """For each value of a measure, in order, the exact number of members that have it.

        `measure` is a measure's name, or a function from a `Batch` to an integer for each shape.
        Values that no member has are left out. The sizes, `bends`, `site_perimeter` and the sides
        have fast paths. In a box and by perimeter so has `convexity_degree`, by formulas that are
        fitted and tested, but not proved. Anything else goes through the listing.

        >>> cm.Convex(width=3, height=2).distribution("bends")
        {4: 1, 6: 8, 8: 4}
        """
        if not isinstance(measure := checked_values(measure), str):
            return self._distribution(measure)
        if measure not in self._distributions:
            self._distributions[measure] = self._distribution(measure)
        return dict(self._distributions[measure])

    def mean(self, measure: Measure = "area") -> Fraction:
        """The exact mean of a measure over all members.

        In a box and by perimeter, that of the area comes from formulas, which reach far beyond
        `distribution`. By area, so do those of the width, the height and the perimeter.

        >>> cm.Convex(width=3, height=2).mean("area")
        Fraction(58, 13)
        """
        return self.moment(measure, 1)

    def variance(self, measure: Measure = "area") -> Fraction:
        """The exact variance of a measure over all members, at the same cost as `mean`.

        >>> cm.Convex(width=3, height=2).variance("area")
        Fraction(68, 169)
        """
        from convomino._numbers.ratios import variance

        return variance(*self._power_sums(measure, 0, 1, 2))

    def moment(self, measure: Measure, order: SupportsIndex) -> Fraction:
        """The exact mean of a power of a measure. Past order 2, it needs the `distribution`.

        >>> cm.Convex(width=3, height=2).moment("area", 3)
        Fraction(1228, 13)
        """
        from convomino._numbers.ratios import ratio

        _limits.MOMENT_ORDER.check(power := integer(order, "order", least=0))
        return ratio(*self._power_sums(measure, power, 0))

    def place(self, polyomino: Polyomino) -> Mask:
        """A member as a boolean array of the size of the *frame*, top row first.

        The frame is the box, or has a line for each of the sums, zeros at the ends included. If the
        member fits in several places, this is the highest of them, and of those the leftmost.

        >>> near = cm.Convex(row_sums=[2, 0], column_sums=[0, 1, 1])
        >>> near.place(cm.Polyomino([(0, 2)])).astype(int).tolist()
        [[0, 0, 0], [0, 1, 1]]
        """
        frame = self._frame()
        self._check_member(polyomino)
        return frame.first_place(_shapes.Batch([polyomino]))[::-1].copy()

    def certain(self) -> Mask:
        """The cells that every member has, wherever it fits, as a mask like that of `place`.

        For sums or a box, with or without known cells, this needs no listing. A further size or
        condition makes it go through the members.

        >>> cm.Convex(row_sums=[2, 2], column_sums=[1, 2, 1]).certain().astype(int).tolist()
        [[0, 1, 0], [0, 1, 0]]
        """
        return self._shared_cells(by_all=True)

    def possible(self) -> Mask:
        """The cells that some member has in some place, at the same cost as `certain`."""
        return self._shared_cells(by_all=False)

    def _shared_cells(self, *, by_all: bool) -> Mask:
        frame, size = self._frame(), self._constraint.keywords()
        if reason := self.why_empty():
            raise ValueError(f"the set is empty: {reason}")
        return choice.shared_cells(self._engine, frame, size, by_all=by_all)[::-1].copy()

    def _frame(self) -> Frame:
        """The frame with all known cells, for a request that gives or takes a mask."""
        from convomino._engines.frames.frame import Frame

        tests = list(filter(is_frame, self._engine.tests))
        frame: Frame = tests[-1].wanted if tests else Frame.of(self._constraint.with_margins())
        if frame.rows is None or frame.columns is None:
            raise ValueError(
                "this set has no frame for a mask to lie in; give it row_sums or a height, "
                "and column_sums or a width"
            )
        _limits.GRID_CELLS.check(frame.shape[0] * frame.shape[1], cure="choose a smaller frame")
        return frame

    @functools.cached_property
    def _distributions(self) -> dict[str, dict[int, int]]:
        return {}

    @functools.cached_property
    def _fast_sums(self) -> dict[str, tuple[int, ...] | None]:
        return {}

    def _distribution(self, measure: Measure) -> dict[int, int]:
        is_empty = self._engine.why_empty()
        return {} if is_empty else self._engine.answer(lambda engine: engine.distribution(measure))

    def _power_sums(self, measure: Measure, *powers: int) -> list[int]:
        """The sums of these powers of a measure over all members, or in proportion to them."""
        measure, engine = checked_values(measure), self._nonempty()
        if (value := engine.fixed(measure)) and self:
            return [value**power for power in powers]
        if isinstance(measure, str) and max(powers) <= 2:
            if measure not in self._fast_sums:
                self._fast_sums[measure] = engine.fast_power_sums(measure)
            if (sums := self._fast_sums[measure]) and len(sums) >= max(powers):
                return [(self.count(), *sums)[power] for power in powers]
        if not (counts := self.distribution(measure)):
            raise ValueError(f"the set is empty: {NO_MEMBER}")
        return [sum(x**power * n for x, n in counts.items()) for power in powers]

    def _ranked(self) -> Engine:
        engine = self._nonempty().answer(lambda engine: engine.ranked())
        if not self.count():
            raise ValueError(f"the set is empty: {NO_MEMBER}")
        return engine

    def _check_member(self, polyomino: object) -> None:
        if not isinstance(polyomino, _shapes.Polyomino):
            raise TypeError(f"polyomino must be a Polyomino, not {type(polyomino).__name__}")
        if reason := self._why_not(polyomino):
            raise ValueError(f"the polyomino is not in this family: {reason}")

    def _why_not(self, shape: Polyomino) -> str | None:
        """Why the shape is no member, or None if it is one."""
        if reason := self._constraint.why_not(shape):
            return reason
        if lacking := int(self._engine.corners) & ~shape._scan(CORNERS):
            return f"it lacks the {next(iter(Corners(lacking))).name} corner of its box"
        for test in self._engine.tests:
            if not test(_shapes.Batch([shape]))[0]:
                return f"it does not meet the condition {test}"
        return None

    def _with_size(self, name: str, size: int) -> Members | None:
        """The same set with one more size on its family, or None if that cannot take it."""
        return None

    def _quick_share(self, name: str) -> Fraction | None:
        from convomino._numbers.ratios import ratio
        from convomino._sets.derived import Narrowed

        part = Narrowed(self, Condition(name, True))
        if part._engine is self._engine:
            return ratio(1, 1)
        is_quick = self._engine.has_quick_count() and part._engine.has_quick_count()
        return ratio(part.count(), self.count()) if is_quick else None

    def _quick_counts(self, measure: str, n: int) -> dict[int, int] | None:
        is_known = measure in self._distributions
        is_quick = is_known or choice.has_quick_distribution(self._engine, measure, n)
        return self.distribution(measure) if is_quick else None

    def _quick_law(self, measure: str, n: int) -> dict[int, float] | None:
        if not (counts := self._quick_counts(measure, n)):
            return None
        total = sum(counts.values())
        return {x: count / total for x, count in counts.items()}

    @abc.abstractmethod
    def _plain(self) -> Members: ...

    def __contains__(self, polyomino: object) -> bool:
        return isinstance(polyomino, _shapes.Polyomino) and self._why_not(polyomino) is None

    def __iter__(self) -> Iterator[Polyomino]:
        return chain.from_iterable(self.listing())

    def __len__(self) -> int:
        """`count()`, if a list of the members would fit in memory. `list` asks this first."""
        count = None if is_astronomical(self) else self.count()
        cure = "use count() for its size, and " * bool(count)
        cure += "go through its members with a for loop or listing()"
        return listable_count(count, _OBJECT_BYTES + 8 * self._engine.typical_height, cure)

    def __bool__(self) -> bool:
        return self.why_empty() is None


def is_astronomical(members: Members) -> bool:
    """Whether it is plain, without counting, that no memory and no file could hold the members."""
    return not members._engine.why_empty() and members._engine.is_astronomical()
