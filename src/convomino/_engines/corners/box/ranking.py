"""Rank and unrank in a box, in O(semiperimeter) operations on big integers.

Both walk up the two sides of the shape, a letter at a time. In each row, first the left end and
then the right end moves sideways by some H's, and stops with a V. So at each letter the `count` of
completions splits in two: those that `stop` here, and those that go `further`. A walk that takes
the later part passes the earlier one, and subtracts it from `rank`. To unrank, the walk goes where
that rank leads. To rank, it follows the given rows, and finds how many members it has passed.

docs/methods/ranking.md derives the steps. Each does little arithmetic, so they are written out in
place: a call would cost about as much.
"""

from collections.abc import Sequence
from typing import TypeAlias

from gmpy2 import divexact, mpz

from convomino._corners import PARALLELOGRAM, Corners
from convomino._numbers.binomials import Big, binomial

Rows: TypeAlias = list[tuple[int, int]]
# The ends of each row, or None where the rank is to choose them.
Goals: TypeAlias = Sequence[tuple[int | None, int | None]]


def rank_of(corners: Corners, width: int, lefts: Sequence[int], rights: Sequence[int]) -> int:
    return -int(_walk(corners, width, list(zip(lefts, rights, strict=True)), mpz(0))[1])


def rows_of(corners: Corners, width: int, height: int, rank: Big) -> Rows:
    return _walk(corners, width, [(None, None)] * height, mpz(rank))[0]


def _walk(corners: Corners, width: int, goals: Goals, rank: Big) -> tuple[Rows, Big]:
    """The rows of a member, and `rank` less the number of members before it."""
    if width == 1 or len(goals) == 1:
        return [(0, width)] * len(goals), rank
    if corners == PARALLELOGRAM:
        return _walk_parallelogram(width, goals, rank)
    return _walk_code(corners, width, goals, rank)


def _walk_code(corners: Corners, width: int, goals: Goals, rank: Big) -> tuple[Rows, Big]:
    """`_walk` by taking letters off the two ends of the code of an S-walk.

    The rest of the code has `h` H's and `v` V's: `up` on the left side, and `down` on the right. A
    letter takes its share of the count, h or v in h + v, corrected by a term for each open side.
    A term is divided by a small number to give the correction, and multiplied by another to give
    the next term. The term of a closed side is 0, and the tests for that only save time.
    """
    height = len(goals)
    up = down = height - 1
    if left_is_straight := Corners.NW in corners:
        up = 0
    if Corners.SE in corners:
        left, right, count = 0, width, binomial(width - 1 + up + down, width - 1)
    else:
        left, count = 0, binomial(width + height - 2, width - 1) ** 2
        if Corners.SW not in corners:
            left, count, rank = _find_start(width, height, goals[0][0], count, rank)
        right = left + 1
    west_open, east_open = left > 0, True
    up -= west_open  # its implicit edge is no letter of the code
    h, v = 2 * width - right + left - 1, up + down
    east_term = _term(width + left - 1, up, width - right, down)
    west_term = _term(2 * width - right - 1, down, left, up)
    empty_term: Big = 0  # the west term of the empty row (left, left), once the east has closed
    rows: Rows = []

    for left_goal, right_goal in goals:
        if not rows or left_is_straight:
            pass  # the left end is in its place

        elif not west_open:  # the left end moves in
            while True:
                share = count * v
                if east_term:
                    east_term = divexact(east_term, width - left - 1 + up)
                    share += east_term
                stop = divexact(share, h + v)
                if rank < stop if left_goal is None else left == left_goal:
                    break
                rank, count = rank - stop, count - stop
                left, h = left + 1, h - 1
                if east_term:
                    east_term *= width - left
            count, up, v = stop, up - 1, v - 1
            if east_term:
                east_term *= up

        elif east_open:  # the left end moves out
            while left:
                west_term = divexact(west_term, left + up)
                east_term = divexact(east_term, width + left - 1 + up)
                further = divexact(count * h + west_term - east_term, h + v)
                if rank >= further if left_goal is None else left == left_goal:
                    rank, count = rank - further, count - further
                    west_term, east_term = west_term * up, east_term * (up - 1)
                    up, v = up - 1, v - 1
                    break
                count, left, h = further, left - 1, h - 1
                west_term, east_term = west_term * left, east_term * (width + left)
            else:
                west_open = False  # by the implicit edge, which takes no letter

        else:  # the left end moves out, and the right end will move after it
            # The next row must end beyond `neck`, or it is detached from this one. The counts
            # include such rows: they are the completions of (left, neck), which start out empty.
            neck, detached, neck_term = left, 0, empty_term
            while left:
                west_term = divexact(west_term, left + up)
                neck_term = divexact(neck_term, left + up)
                empty_term = divexact(empty_term, (left + up) ** 2)
                further = divexact(count * h + west_term, h + v)
                neck_h = neck + left - 1
                detached_further = divexact(detached * neck_h + neck_term, neck_h + v)
                if rank >= further - detached_further if left_goal is None else left == left_goal:
                    rank, count = rank - further, count - further
                    west_term, empty_term = west_term * up, empty_term * (up * up)
                    up, v = up - 1, v - 1
                    break
                count, detached, left, h = further, detached_further, left - 1, h - 1
                west_term, neck_term = west_term * left, neck_term * left
                empty_term *= left * left
            else:
                west_open = False
            rank += detached  # this row passes them all, but they are no members

        if east_open:  # the right end moves out
            while right < width:
                east_term = divexact(east_term, width - right + down)
                share = count * v - east_term
                if west_term:
                    west_term = divexact(west_term, 2 * width - right - 1 + down)
                    share += west_term
                stop = divexact(share, h + v)
                if rank < stop if right_goal is None else right == right_goal:
                    count, east_term = stop, east_term * down
                    down, v = down - 1, v - 1
                    if west_term:
                        west_term *= down
                    break
                rank, count = rank - stop, count - stop
                right, h = right + 1, h - 1
                east_term *= width - right
                if west_term:
                    west_term *= 2 * width - right
            else:
                east_open = False
                if west_open:
                    empty_term = _term(left - 1, down, left, up)

        else:  # the right end moves in
            while True:
                share = count * h
                if west_term:
                    west_term = divexact(west_term, right - 1 + down)
                    share -= west_term
                further = divexact(share, h + v)
                if rank >= further if right_goal is None else right == right_goal:
                    break
                count, right, h = further, right - 1, h - 1
                if west_term:
                    west_term *= right
            rank, count = rank - further, count - further
            down, v = down - 1, v - 1
            if west_term:
                west_term *= down

        rows.append((left, right))
    return rows, rank


def _term(p: int, q: int, c: int, d: int) -> Big:
    """2qc times the codes with p H's and q V's before a cut, and c H's and d V's after it."""
    return 2 * q * c * binomial(p + q, p) * binomial(c + d, c) if q and c else 0


def _find_start(
    width: int, height: int, goal: int | None, count: Big, rank: Big
) -> tuple[int, Big, Big]:
    """Where a convex polyomino's bottom row starts, how many start there, and the rank among those.

    `count` of them start in the corner. From one start to the next the number of codes stays the
    same, the east tail loses a term, and the west tail gains one. The count does the opposite.
    """
    if rank < count if goal is None else goal == 0:
        return 0, count, rank
    up, down = height - 2, height - 1
    rank -= count
    # The formula for an open west side has a V less, so take the share of a V.
    count = divexact(count * (down * (2 * width + height - 3)), (width + up) ** 2)
    gain = 2 * binomial(width + up - 1, width) * binomial(width - 2 + down, down)
    loss = 2 * binomial(2 * width - 3 + down, down - 1)
    left = 1
    while True:
        count += gain - loss
        if rank < count if goal is None else left == goal:
            return left, count, rank
        near, far = width - left - 1, 2 * width - left - 1
        gain = divexact(gain * ((width + left - 1 + up) * near), (width + left) * (near + down))
        loss = divexact(loss * ((left + up) * far), left * (far - 1 + down))
        rank, left = rank - count, left + 1


def _walk_parallelogram(width: int, goals: Goals, rank: Big) -> tuple[Rows, Big]:
    """`_walk` for two paths to the NE corner. Their count is one product, and so is each part."""
    height = len(goals)
    count = binomial(width + height - 2, width - 1) ** 2 * (width + height - 1) // (width * height)
    left, right = 0, 1
    rows: Rows = []
    for above, (left_goal, right_goal) in zip(reversed(range(height)), goals, strict=True):
        while rows:  # the bottom row starts in the corner
            to_go, length = width - left, right - left
            stop = divexact(count * (to_go + above * length), (to_go + above) * length)
            if rank < stop if left_goal is None else left == left_goal:
                count = stop
                break
            rank, count, left = rank - stop, count - stop, left + 1
        while right < width:
            to_go, length = width - right, right - left
            weight = (above + 1) * length
            stop = divexact(count * (above * weight), (to_go + above) * (to_go + weight))
            if rank < stop if right_goal is None else right == right_goal:
                count = stop
                break
            rank, count, right = rank - stop, count - stop, right + 1
        rows.append((left, right))
    return rows, rank
