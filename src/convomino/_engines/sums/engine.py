"""The engine for sums: one search lists the solutions, and a pass through them gives ranks."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import TYPE_CHECKING

from convomino import _shapes
from convomino._corners import Corners
from convomino._engines import choice
from convomino._engines.engine import IndexedEngine
from convomino._integers import brief
from convomino._memory import check_memory

if TYPE_CHECKING:
    from convomino._engines.sums.search import Search
    from convomino._engines.sums.solutions import Solutions
    from convomino._shapes import Batch, Polyomino
    from convomino._shapes.rows import Int32s

_LINE_BYTES = 500  # what a search holds for each row and column


class SumsEngine(IndexedEngine):
    """The shapes that fill `corners` and have these sums, which go bottom first and left first.

    No sum is negative, and there is no 0 at either end.
    """

    def __init__(
        self, corners: Corners, row_sums: tuple[int, ...], column_sums: tuple[int, ...]
    ) -> None:
        self.corners, self._row_sums, self._column_sums = corners, row_sums, column_sums
        self.width, self.height = len(column_sums), len(row_sums)
        self.area, self.semiperimeter = sum(row_sums), self.width + self.height
        self.tallest = self.typical_height = self.height or 1
        self._reason: str | None = None  # "" once a solution has been found
        self._spare: list[Search] = []  # the search that found it, for whoever needs one next
        self._solutions: Solutions | None = None

    def why_empty(self) -> str | None:
        if self._reason is None:
            self._reason = _misfit(self._row_sums, self._column_sums) or self._search_for_one()
        return self._reason or None

    def _search_for_one(self) -> str:
        if not (search := self._search()).exhausted:
            self._spare.append(search)
            return ""
        if not self.corners or SumsEngine(Corners.NONE, *self._sums()).why_empty():
            return "no convex shape fits these sums"
        *others, last = (str(corner.name) for corner in self.corners)
        corners = f"{', '.join(others)} and {last} corners" if others else f"{last} corner"
        return f"a convex shape fits these sums, but none that fills the {corners} of its box"

    def _sums(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        return self._row_sums, self._column_sums

    def _search(self, lefts: Int32s | None = None) -> Search:
        """A search of the caller's own, at the first solution or at the one with these `lefts`."""
        from convomino._engines.sums.search import Search

        if lefts is None:
            with contextlib.suppress(IndexError):  # of several threads, only one gets it
                return self._spare.pop()
        size = _LINE_BYTES * (self.width + self.height)
        check_memory(size, "the search for these sums", "give fewer of them")
        return Search(self.corners, *self._sums(), lefts)

    def _counted(self) -> Solutions:
        from convomino._engines.sums.solutions import Solutions

        if self._solutions is None:
            self._solutions = Solutions(self._search, *self._sums())
        return self._solutions

    def count(self) -> int:
        return self._counted().count

    def rank(self, shape: Polyomino) -> int:
        return self._counted().rank(shape)

    def unrank(self, rank: int) -> Polyomino:
        return self._counted().unrank(rank)

    def listing(self, start: int = 0, count: int | None = None) -> Iterator[Batch]:
        if not self._solutions or self._solutions.count > choice.FEW_SOLUTIONS:
            return super().listing(start, count)
        ranks = range(start, self.count())[:count]
        return iter([_shapes.Batch(map(self.unrank, ranks))] if ranks else [])

    def compiled_cursors(self, start: int) -> Iterator[Search]:
        return iter([self._counted().search_from(start) if start else self._search()])


def _misfit(row_sums: tuple[int, ...], column_sums: tuple[int, ...]) -> str | None:
    """A reason that needs no search."""
    if (by_rows := sum(row_sums)) != (by_columns := sum(column_sums)):
        return (
            f"the totals differ: the rows hold {brief(by_rows)} cells "
            f"and the columns {brief(by_columns)}"
        )
    if not by_rows:
        return "the sums add up to 0, and a polyomino has at least one cell"
    for line, side, sums, room, extent in (
        ("row", "bottom", row_sums, len(column_sums), "wide"),
        ("column", "left", column_sums, len(row_sums), "high"),
    ):
        if 0 in sums:
            return (
                f"a zero lies inside: {line} {sums.index(0) + 1} from the {side} of the box "
                "is empty, which cuts the shape in two"
            )
        if (longest := max(sums)) > room:
            return (
                f"a {line} is longer than the box: {line} {sums.index(longest) + 1} from the "
                f"{side} has {brief(longest)} cells, and the box is {room} {extent}"
            )
    return None
