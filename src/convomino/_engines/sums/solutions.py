"""Counting, ranking and unranking the solutions, by going through all of them once."""

import bisect
from collections.abc import Callable, Sequence

import numpy as np

from convomino import _limits
from convomino._engines.sums.search import Search, doublings
from convomino._shapes import Polyomino
from convomino._shapes.rows import Int32s

_KEPT_ROWS = 2**22  # 16 MB
_MANY = 2**6  # solutions, from which on it pays to look for a proof that there are too many


class Solutions:
    """The `count` of the solutions, and every so many of them, to search on from.

    A solution is kept as its *lefts*: the x at which each row starts. `search(lefts)` must give a
    search that stands at that solution, and `search(None)` one that stands at the first.
    """

    def __init__(
        self,
        search: Callable[[Int32s | None], Search],
        row_sums: tuple[int, ...],
        column_sums: tuple[int, ...],
    ) -> None:
        self._search, self._row_sums = search, np.array(row_sums, dtype=np.int32)
        first = search(None)
        kept, stride = self._take(first, 1), 1
        while not first.exhausted and first.passed <= _limits.SOLUTIONS.value:
            if first.passed == _MANY:
                _check_lower_bound(search(None), row_sums, column_sums)
            if len(kept) > 1 and 2 * kept.size > _KEPT_ROWS:
                kept, stride = kept[::2], 2 * stride
            kept = np.concatenate([kept, self._take(first, len(kept), stride)])
        _limits.SOLUTIONS.check(first.passed, "the number of solutions found so far")
        self.count, self._kept, self._stride = first.passed, kept, stride

    def _take(self, search: Search, n: int, stride: int = 1) -> Int32s:
        """The lefts of the next n solutions, or of as many as there are."""
        left, right = (np.empty(n * len(self._row_sums), dtype=np.int32) for _ in range(2))
        made = search.take(left, right, np.empty(n, dtype=np.int64), stride)
        return left.reshape(n, -1)[:made]

    def search_from(self, rank: int) -> Search:
        index, rest = divmod(rank, self._stride)
        search = self._search(self._kept[index])
        search.skip(rest)
        return search

    def unrank(self, rank: int) -> Polyomino:
        index, rest = divmod(rank, self._stride)
        left = self.search_from(rank).lefts() if rest else self._kept[index]
        return Polyomino._from_bytes(left.tobytes(), (left + self._row_sums).tobytes())

    def rank(self, shape: Polyomino) -> int:
        left = shape._left.tolist()
        index = bisect.bisect(self._kept, left, key=np.ndarray.tolist) - 1
        if self._kept[index].tolist() == left:
            return index * self._stride
        search = self._search(self._kept[index])
        while not np.array_equal(search.lefts(), shape._left):
            search.skip(1)
        return index * self._stride + search.passed


def _check_lower_bound(search: Search, row_sums: Sequence[int], column_sums: Sequence[int]) -> None:
    """Meet the limit early if it can be shown that the solutions are too many."""
    least = 0
    while not search.exhausted:
        least += 2 ** doublings(row_sums, column_sums, search.lefts())
        _limits.SOLUTIONS.check(least, "a lower bound on the number of solutions")
        search.skip_bottom()
