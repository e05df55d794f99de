"""All S-walks in a box, or with a perimeter."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, SupportsIndex, cast

import numpy as np

from convomino import _limits
from convomino._constraints import Box, Perimeter
from convomino._engines.corners.box import FormulaEngine
from convomino._families.convex import RISING_CROSSINGS, WALKS, Convex
from convomino._integers import checked_rank, decimal
from convomino._keywords import naming_keywords
from convomino._numbers.binomials import Big
from convomino._numbers.ratios import ratio
from convomino._sampling.integers import Rng, below, generator
from convomino.lattice._arguments import checked_size
from convomino.lattice._perimeter import lossless_input, lossless_walk, spell, value
from convomino.lattice._ranked import RankedSet
from convomino.lattice._walk import Crossing, SWalk, checked_walk
from convomino.lattice._words import Words


@dataclass(frozen=True, init=False, repr=False)
class SWalks(RankedSet[SWalk]):
    """The S-walks with a `width` and `height`, a `perimeter`, or a `semiperimeter`.

    You can loop over them, and test a walk with `in`. The rank of a walk is the number of walks
    before it, in an order that never changes. In a box, that order is by `start`, and then
    alphabetical by `code`; docs/lattice.md gives the order for a perimeter. Sections 4 and 6 of
    the paper count these walks and sample from them.

    >>> walks = SWalks(width=4, height=3)
    >>> walks.count(), walks.acceptance
    (462, Fraction(37, 77))
    >>> walks.unrank(210)
    SWalk(4, 3, start=1, code='HHHHHHVVV')
    >>> walks.random(rng=1) in SWalks(perimeter=14)
    True
    """

    __module__ = "convomino.lattice"
    _size: Box | Perimeter

    @naming_keywords
    def __init__(
        self,
        *,
        width: SupportsIndex | None = None,
        height: SupportsIndex | None = None,
        perimeter: SupportsIndex | None = None,
        semiperimeter: SupportsIndex | None = None,
    ) -> None:
        self.__dict__["_size"] = checked_size(
            width=width, height=height, perimeter=perimeter, semiperimeter=semiperimeter
        )

    def count(self) -> int:
        """The number of walks, crossing or not: P~ in the paper."""
        return int(self._convex().total(WALKS))

    def count_by_order(self) -> dict[str, int]:
        """The number of walks for each `SWalk.order`, the order in which they visit the sides.

        >>> SWalks(width=4, height=3).count_by_order()
        {'SWNE': 342, 'SNWE': 60, 'SWEN': 60}
        """
        walks, rising = self._counts()
        return {"SWNE": int(walks - rising), "SNWE": int(rising // 2), "SWEN": int(rising // 2)}

    def count_by_crossing(self) -> dict[Crossing, int]:
        """The number of walks for each `SWalk.crossing`. The paper calls the rising ones `P*`.

        >>> SWalks(width=4, height=3).count_by_crossing()
        {None: 222, 'rising': 120, 'falling': 120}
        """
        walks, rising = self._counts()
        return {None: int(walks - 2 * rising), "rising": int(rising), "falling": int(rising)}

    @property
    def acceptance(self) -> Fraction:
        """The probability that a random walk bounds a polyomino."""
        walks, rising = self._counts()
        return ratio(walks - 2 * rising, walks)

    def __iter__(self) -> Iterator[SWalk]:
        size = self._spelled_size()
        if isinstance(size, Perimeter):
            return (_unrank_by_perimeter(size.semiperimeter, rank) for rank in range(self.count()))
        w, h = size.width, size.height
        starts = range(w if h > 1 else 1)
        return (SWalk(w, h, start, code) for start in starts for code in _codes(size, start))

    def __contains__(self, walk: object) -> bool:
        return isinstance(walk, SWalk) and self._size in (
            Box(walk.width, walk.height),
            Perimeter(walk.semiperimeter),
        )

    def random(self, *, rng: Rng = None) -> SWalk:
        """A uniformly random walk, in linear time."""
        size, source = self._spelled_size(), generator(rng)
        if isinstance(size, Perimeter):
            return _unrank_by_perimeter(size.semiperimeter, below(source, self.count()))
        start = _random_start(size, source)
        return SWalk(size.width, size.height, start, _codes(size, start).random(source))

    def rank(self, walk: SWalk) -> int:
        """The number of walks before `walk`: in quadratic time in a box, and otherwise linear."""
        if checked_walk(walk) not in self:
            raise ValueError(f"the walk is not in this set: it spans {walk.width} x {walk.height}")
        size, s = self._size, walk.semiperimeter
        if isinstance(size, Perimeter):
            if s < 4:
                return walk.width - 1
            x, q = lossless_input(walk)
            return (q - 1) << len(x) | value(x)
        _limits.PATH_RANK_LENGTH.check(s, "the semiperimeter")
        rank = _codes(size, walk.start).rank(walk.code)
        if walk.start:
            rank += _codes(size, 0).count() + (walk.start - 1) * _codes(size, 1).count()
        return int(rank)

    def unrank(self, rank: SupportsIndex) -> SWalk:
        """The walk that has this rank."""
        size = self._spelled_size()
        if isinstance(size, Perimeter):
            return _unrank_by_perimeter(size.semiperimeter, checked_rank(rank, self.count()))
        _limits.PATH_RANK_LENGTH.check(size.semiperimeter, "the semiperimeter")
        start, index = 0, checked_rank(rank, self.count())
        if index >= (directed := _codes(size, 0).count()):
            earlier, index = divmod(index - directed, _codes(size, 1).count())
            start = int(earlier) + 1
        return SWalk(size.width, size.height, start, _codes(size, start).unrank(index))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **vars(self._size)), ()

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}={decimal(n)}" for name, n in vars(self._size).items())
        return f"SWalks({sizes})"

    def _counts(self) -> tuple[Big, Big]:
        """P~ and P*."""
        return self._convex().total(WALKS), self._convex().total(RISING_CROSSINGS)

    def _convex(self) -> FormulaEngine:
        return cast(FormulaEngine, self._size.engine(Convex._formulas))

    def _spelled_size(self) -> Box | Perimeter:
        _limits.PATH_LENGTH.check(self._size.semiperimeter, "the semiperimeter")
        return self._size

    def _digits(self) -> int:
        return self._convex().digits()

    def _member_bytes(self) -> int:
        return 400 + 2 * self._size.semiperimeter


def _codes(box: Box, start: int) -> Words:
    return Words("HV", 2 * box.width - 2, 2 * box.height - 2 - (start > 0))


def _random_start(box: Box, source: np.random.Generator) -> int:
    """The start of a uniform walk: 0 has the weight s - 2, and each other start h - 1."""
    others = (box.width - 1) * (box.height - 1)
    ticket = below(source, others + box.semiperimeter - 2) if others else 0
    return 1 + ticket // (box.height - 1) if ticket < others else 0


def _unrank_by_perimeter(s: int, rank: int) -> SWalk:
    if s < 4:
        width, height = rank + 1, s - rank - 1
        return SWalk(width, height, 0, "HH" * (width - 1) + "VV" * (height - 1))
    length = 2 * s - 8
    return lossless_walk(s, spell(rank & ((1 << length) - 1), length), (rank >> length) + 1)
