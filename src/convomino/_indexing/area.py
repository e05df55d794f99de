"""Rank and unrank by area, from the tables that count.

Both count from the far end of the order: the next row can start far to the west but seldom does,
so coming from the east they reach it in a few steps.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from convomino._counting.area import Phase, count_by_area, tables
from convomino._sizes import Kind

# Next rows that start at `left`, with `shorter < length <= longest`; the table's partial sums by
# length; and whether the west and the east side are then closed.
Choice = tuple[int, int, int, list[int], bool, bool]


class AreaIndex:
    def __init__(self, kind: Kind, area: int) -> None:
        self._kind, self._area, self._tables = kind, area, tables(kind, area)

    def count(self) -> int:
        return count_by_area(self._kind, self._area)

    def rank(self, lefts: Sequence[int], rights: Sequence[int]) -> int:
        later, cells, choices = 0, self._area, self._first_choices()
        for left, right in zip(lefts, rights, strict=True):
            left, length = left - lefts[0], right - left
            for start, shorter, longest, sums, west_closed, east_closed in choices:
                if start == left and length > shorter:
                    later += sums[longest] - sums[length]
                    cells -= length
                    choices = self._choices(left, length, cells, west_closed, east_closed)
                    break
                later += sums[longest] - sums[shorter]
        return self.count() - 1 - later

    def unrank(self, rank: int) -> tuple[list[int], list[int]]:
        later, cells, choices = self.count() - 1 - rank, self._area, self._first_choices()
        lefts, rights = [], []
        while cells:
            for left, shorter, longest, sums, west_closed, east_closed in choices:
                if later < (count := sums[longest] - sums[shorter]):
                    length = bisect_left(sums, sums[longest] - later, shorter + 1, longest)
                    later -= sums[longest] - sums[length]
                    cells -= length
                    lefts.append(left)
                    rights.append(left + length)
                    choices = self._choices(left, length, cells, west_closed, east_closed)
                    break
                later -= count
        west = min(lefts)
        return [x - west for x in lefts], [x - west for x in rights]

    def _sums(self, cells: int, closed_sides: int) -> list[int]:
        eastward = self._kind is Kind.PARALLELOGRAM
        return self._tables[Phase.EASTWARD if eastward else closed_sides][cells]  # type: ignore[index]

    def _first_choices(self) -> Iterator[Choice]:
        west_closed = self._kind is not Kind.CONVEX
        yield 0, 0, self._area, self._sums(self._area, west_closed), west_closed, False

    def _choices(
        self, left: int, length: int, cells: int, west_closed: bool, east_closed: bool
    ) -> Iterator[Choice]:
        """The rows that can lie on this one, from the greatest down."""
        right = left + length
        for start in range(right - 1, left - 1 if west_closed else left - cells, -1):
            closed = west_closed or start > left
            flush = right - start  # the length that ends where this row does
            apart = max(left - start, 0)  # the longest that does not touch it
            if not east_closed and flush <= cells:
                yield start, flush - 1, cells, self._sums(cells, closed), closed, False
            longest = min(flush - (not east_closed), cells)
            if apart < longest and self._kind is not Kind.PARALLELOGRAM:
                yield start, apart, longest, self._sums(cells, closed + 1), closed, True
