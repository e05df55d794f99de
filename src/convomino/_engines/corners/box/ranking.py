"""Rank and unrank in a box, in O(semiperimeter) operations on big integers.

A rank is a sum over the rows of the shape. Each row adds the number of members that have the same
rows below it, and a lesser row in its place.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial

from convomino._corners import Corners
from convomino._engines.corners.box.completions import FreeCompletions
from convomino._engines.corners.box.formulas import Formulas
from convomino._numbers.binomials import Big


def rank_of(formulas: Formulas, width: int, lefts: Sequence[int], rights: Sequence[int]) -> int:
    prefix = _Prefix(formulas, width, len(lefts))
    rank = sum(prefix.bottoms_at(left) for left in range(lefts[0]))
    prefix.start(lefts[0])
    for left, right in zip(lefts, rights, strict=True):
        rank += prefix.lefts_before(left) + prefix.rights_before(left, right)
        prefix.push(left, right)
    return int(rank)


def rows_of(formulas: Formulas, width: int, height: int, rank: Big) -> list[tuple[int, int]]:
    prefix = _Prefix(formulas, width, height)
    left = 0
    while rank >= (count := prefix.bottoms_at(left)):
        rank, left = rank - count, left + 1
    prefix.start(left)
    rows = []
    for _ in range(height):
        left, rank = _search(prefix.lefts_before, rank, prefix.left, prefix.west)
        before = partial(prefix.rights_before, left)
        right, rank = _search(before, rank, prefix.right, not prefix.east)
        prefix.push(left, right)
        rows.append((left, right))
    return rows


def _search(before: Callable[[int], Big], rank: Big, x: int, eastward: bool) -> tuple[int, Big]:
    """The last x with before(x) <= rank, and what is left of the rank. It walks from the given x.

    A side moves O(s) in all, so walking costs less than bisecting would.
    """
    if eastward:
        passed = 0
        while (ahead := before(x + 1)) <= rank:
            x, passed = x + 1, ahead
    else:
        while (passed := before(x)) > rank:
            x -= 1
    return x, rank - passed


class _Prefix:
    """The lower rows of a shape, and how many members go on from them with which next row.

    `left` and `right` are the ends of the top row so far. `west` and `east` tell whether that side
    is closed: it has touched the box, and so it can only move inward.
    """

    def __init__(self, formulas: Formulas, width: int, height: int) -> None:
        self._corners, self._width, self._rows_to_come = formulas.corners, width, height
        self._east_closes = Corners.NE not in formulas.corners
        completions = formulas.completions or FreeCompletions
        # The second serves arguments far from the first's.
        self._completions, self._loose = completions(width), completions(width)

    def start(self, left: int) -> None:
        """Begin on a row below the box, which the bottom row must start with and cover."""
        self.left, self.right = left, self._width if Corners.SE in self._corners else left + 1
        self.west, self.east = Corners.SW in self._corners, False
        self._is_bottom = True
        self._beyond = cache(self._count_beyond)

    def bottoms_at(self, left: int) -> Big:
        """The polyominoes whose bottom row starts at `left`."""
        self.start(left)
        return self._starting_at(left, self.right)

    def push(self, left: int, right: int) -> None:
        self.left, self.right = left, right
        self.west |= left == 0
        self.east |= right == self._width and self._east_closes
        self._rows_to_come -= 1
        self._is_bottom = False
        self._beyond.cache_clear()

    def lefts_before(self, left: int) -> Big:
        """The completions whose next row starts before `left`."""
        if self.west:
            return self._beyond(self.left, self.right) - self._beyond(left, self.right)
        return 0 if self._is_bottom else self._beyond(left - 1, self.right)

    def rights_before(self, left: int, right: int) -> Big:
        """The completions whose next row starts at `left` and ends before `right`."""
        if self.east:
            return self._starting_at(left, right - 1)
        return self._starting_at(left, self.right) - self._starting_at(left, right)

    def _starting_at(self, left: int, right: int) -> Big:
        return self._beyond(left, right) - self._beyond(left + (1 if self.west else -1), right)

    def _count_beyond(self, left: int, right: int) -> Big:
        """The completions whose next row could lie on the row `[left, right)` as well."""
        state = self._rows_to_come, self.west, self.east
        count = self._completions(left, right, *state)
        if self.east and not self.west:  # both ends move west, but the row must touch the top row
            count -= self._loose(left, min(right, self.left), *state)
        return count
