"""In how many ways can a shape in a box be finished? See docs/methods/ranking.md."""

from convomino._numbers.binomials import Big
from convomino._numbers.tails import Tail, Words


class FreeCompletions:
    """`Completions` when no northern corner is asked for: the codes for the rest of the S-walk,
    less those that cross. A call is cheap when its arguments are close to the last call's.
    """

    def __init__(self, width: int) -> None:
        self._width = width
        self._codes, self._east_too_soon, self._west_too_late = Words(), Tail(), Tail()

    def __call__(self, left: int, right: int, n: int, west: bool, east: bool) -> Big:
        w = self._width
        if not 0 <= left < right <= w:
            return 0
        x0, x1 = left if west else -left, right if east else 2 * w - right  # unfolded
        up, down = n - (not west), n - (not east)
        h, v = x1 - x0 - 1, up + down
        count = self._codes(h, v)
        if not east:
            count -= 2 * self._east_too_soon(w - x0, up, h, v)
        if not west:
            count -= 2 * self._west_too_late(x1, down, h, v)
        return count
