"""Counts for all areas at once, in boxes, by semiperimeter or by height.

The ways to go on above a row are a polynomial in q, where q marks a cell. A polynomial is held as
one integer, its value at q = 2^bits, so adding polynomials is adding integers, and adding k cells
is a shift. Only the results need coefficients below 2^bits. docs/methods/area.md has the
recurrences, and the words *sheet*, *spare* and *tail*.
"""

from __future__ import annotations

import abc
import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

from convomino import _limits
from convomino._corners import Corners
from convomino._engines.corners.rows.size import SOUTH
from convomino._memory import check_memory
from convomino._progress import tracked

_CALL_BYTES = 1000  # one operation in Python takes as long as adding so many bytes
_WHAT = "counts by area"

Polynomial: TypeAlias = Any  # an int or a gmpy2.mpz
Counts: TypeAlias = dict[int, int]  # by area, in order and without zeros


class Sheet(NamedTuple):
    """The ways to go on above a row of length 1, 2, ..., with no, one or both sides open."""

    closed: list[Polynomial]
    half: list[Polynomial]
    open: list[Polynomial]


class Tails(NamedTuple):
    """The ways to place a row of length 1, 2, ... or let it stick out further, and to go on."""

    closed: list[Polynomial]  # only for the bottom row
    half: list[Polynomial]
    open: list[Polynomial]  # at one side
    both: list[Polynomial]  # at both sides


_NO_TAILS = Tails([], [], [], [])


def transposed(corners: Corners) -> Corners:
    """The corners that are filled once rows and columns are swapped."""
    swapped = Corners.SE | Corners.NW
    return corners ^ swapped if (corners & swapped).bit_count() == 1 else corners


class Sweep(abc.ABC):
    """One run through the sheets. It knows its cost before it starts."""

    def __init__(self, corners: Corners, area: int) -> None:
        self.corners, self.area = corners, area
        self.open_sides = 2 - (corners & SOUTH).bit_count()
        self.bits = 0

    @abc.abstractmethod
    def _extent(self) -> tuple[int, int]:
        """How many row lengths all sheets have together, and how many are held at once."""

    @abc.abstractmethod
    def _count_bits(self) -> int:
        """No result has a count with more bits."""

    @abc.abstractmethod
    def _results(self) -> Iterator[tuple[int, Polynomial]]:
        """Each size that was asked for, with its polynomial."""

    def work(self) -> int:
        """A bound on the bytes to be added. It is cheap, and too low, when far past the limit."""
        calls = self._extent()[0] * (3, 7, 13)[self.open_sides]
        if calls * _CALL_BYTES > _limits.POLYNOMIAL_WORK.value:
            return calls * _CALL_BYTES
        # Fewer than 3.21^area shapes have unbroken rows (OEIS A001169).
        self.bits = min(self._count_bits(), 27 * self.area // 16 + 2)
        return calls * (_CALL_BYTES + self.area * self.bits // 8)

    def counts(self) -> Iterator[tuple[int, Counts]]:
        """Each size that was asked for, with its counts up to the area."""
        import gmpy2

        for size, polynomial in self._results():
            terms = gmpy2.unpack(gmpy2.mpz(polynomial), self.bits)
            yield size, {area: int(count) for area, count in enumerate(terms) if count}

    def _top(self, lengths: int, ways: int) -> Sheet:
        """A sheet above which no row comes: there is one way to stop if nothing is spare."""
        import gmpy2

        column = [gmpy2.mpz(ways)] * lengths
        return Sheet(*(column if sides <= self.open_sides else [] for sides in range(3)))

    def _step(self, above: Sheet, further: Tails | None) -> tuple[Sheet, Tails]:
        """The sheet one row lower, and its tails.

        `above` is the sheet of a next row that does not stick out. `further` are the tails with
        one spare column less, or None if sticking out costs nothing.
        """
        closed, half, both_open = (self._placed(ways) for ways in above)
        half = _tail(half, further.half if further else None)
        one_side = _tail(both_open, further.open if further else None)
        both_sides = _tail(one_side, further.both if further else None)
        bottom = [] if self.open_sides else _tail(closed, further.closed if further else None)
        tails = Tails(bottom, half, one_side, both_sides)

        # The east side moves in by any amount, and then the west side does.
        closed = [0] * len(closed) if Corners.NE in self.corners else list(accumulate(closed))
        if Corners.NW not in self.corners:
            closed, half = list(accumulate(closed)), list(accumulate(half))
        ways = _plus_shorter(half, closed)
        both_open = _plus_shorter(_plus_shorter(both_sides, ways), half)
        return Sheet(closed, ways, both_open), tails

    def _placed(self, ways: list[Polynomial]) -> list[Polynomial]:
        """Add the cells of the row itself, and drop all terms past the area."""
        import gmpy2

        placed = []
        for length, polynomial in enumerate(ways, 1):
            room = max(self.area + 1 - length, 0) * self.bits
            if polynomial.bit_length() > room:
                polynomial = gmpy2.f_mod_2exp(polynomial, room)
            placed.append(polynomial << length * self.bits)
        return placed


def _tail(placed: list[Polynomial], further: list[Polynomial] | None) -> list[Polynomial]:
    if further is None:
        return list(accumulate(reversed(placed)))[::-1]
    return [x + y for x, y in zip(placed, further[1:], strict=False)] if further else placed


def _plus_shorter(these: list[Polynomial], those: list[Polynomial]) -> list[Polynomial]:
    """these[k] + those[k - 1]."""
    return these[:1] + [x + y for x, y in zip(these[1:], those, strict=False)]


def _shortened(sheet: Sheet, lengths: int) -> Sheet:
    return Sheet(*(ways[:lengths] for ways in sheet))


def check(sweeps: Sequence[Sweep], what: str, cure: str) -> None:
    """Refuse sweeps that take too long or too much memory. `what` names their result."""
    work = sum(sweep.work() for sweep in sweeps)
    _limits.POLYNOMIAL_WORK.check(work, f"the number of bytes to add up for {what}", cure=cure)
    for sweep in sweeps:
        polynomials = sweep._extent()[1] * (sweep.open_sides + 1)
        check_memory(polynomials * (50 + sweep.area * sweep.bits // 8), what, cure)


class Boxes(Sweep):
    """A box for each of the `heights`. The results are by height.

    Each box is as wide as the bounds `widest` and `semiperimeter` allow.
    """

    def __init__(
        self, corners: Corners, area: int, heights: range, widest: int, semiperimeter: int
    ) -> None:
        super().__init__(corners, area)
        self.heights, self.widest, self.semiperimeter = heights, widest, semiperimeter

    def _width(self, height: int) -> int:
        return min(self.widest, self.semiperimeter - height)

    def _extent(self) -> tuple[int, int]:
        w = self.widest
        layer = w * (w + 1) // 2 if self.open_sides else w
        return layer * self.heights[-1], layer + 4 * w

    def _count_bits(self) -> int:
        """Each shape is an S-walk: a start, and a word with 2w - 2 steps across and 2h - 2 up."""
        s, side = self.semiperimeter, min(self.widest, self.heights[-1])
        words = math.comb(2 * s - 4, min(2 * side - 2, s - 2))
        return (side * words).bit_length()

    def _results(self) -> Iterator[tuple[int, Polynomial]]:
        spares = self.widest if self.open_sides else 1
        layer = [self._top(self.widest - spare, int(spare == 0)) for spare in range(spares)]
        for height in tracked(range(1, self.heights.stop), _WHAT):
            width, tails = self._width(height), _NO_TAILS
            del layer[width:]
            for spare, sheet in enumerate(layer):
                layer[spare], tails = self._step(_shortened(sheet, width - spare), tails)
            if height in self.heights:
                yield height, tails[self.open_sides][0 if self.open_sides else width - 1]


class Semiperimeters(Sweep):
    """The semiperimeters in a range that starts at 2 or above."""

    def __init__(self, corners: Corners, area: int, semiperimeters: range) -> None:
        super().__init__(corners, area)
        self.semiperimeters = semiperimeters

    def _extent(self) -> tuple[int, int]:
        s = self.semiperimeters[-1]
        return s * (s - 1) // 2, 3 * s

    def _count_bits(self) -> int:
        s = self.semiperimeters[-1]
        return 2 * s + s.bit_length()

    def _results(self) -> Iterator[tuple[int, Polynomial]]:
        greatest = self.semiperimeters[-1]
        sheet, tails = self._top(greatest - 1, 1), _NO_TAILS
        for s in tracked(range(2, greatest + 1), _WHAT):
            sheet, tails = self._step(_shortened(sheet, greatest + 1 - s), tails)
            if s in self.semiperimeters:
                yield s, tails[self.open_sides][0]


class Heights(Sweep):
    """The heights in a range, with any width."""

    def __init__(self, corners: Corners, area: int, heights: range) -> None:
        super().__init__(corners, area)
        self.heights, self.longest = heights, area - heights[0] + 1

    def _extent(self) -> tuple[int, int]:
        return self.longest * self.heights[-1], 4 * self.longest

    def _count_bits(self) -> int:
        """Each row has a length, and one of fewer than 2 `longest` places on the row below."""
        return 2 * self.heights[-1] * (self.longest.bit_length() + 1)

    def _results(self) -> Iterator[tuple[int, Polynomial]]:
        sheet = self._top(self.longest, 1)
        for height in tracked(range(1, self.heights.stop), _WHAT):
            sheet, tails = self._step(_shortened(sheet, self.area + 1 - height), None)
            if height in self.heights:
                yield height, tails[self.open_sides][0]
