"""Classes of convex polyominoes by area, from the series of the shapes that each symmetry keeps.

A symmetric shape is built from a part of it; docs/methods/symmetry.md shows how. Each series
here is known up to q^n, where q marks a cell, and takes O(n^2) additions.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from convomino import _limits
from convomino._corners import Corners
from convomino._engines.corners.rows.series import counts_by_area
from convomino._numbers.series import Prefixes, Series
from convomino._progress import tracked


class Kept(NamedTuple):
    """In a set that all eight symmetries map to itself, how many shapes each kind of them keeps."""

    half_turn: int
    quarter_turn: int
    mirror: int  # left and right swapped; swapping top and bottom keeps as many
    diagonal: int  # by either of the two

    def classes(self, members: int, reflections: bool) -> int:
        turns = members + self.half_turn + 2 * self.quarter_turn
        return int(
            (turns + 2 * self.mirror + 2 * self.diagonal) // 8 if reflections else turns // 4
        )


def convex_classes_by_area(up_to: int, reflections: bool) -> list[int]:
    """The numbers of classes of convex polyominoes, for areas 0, 1, ..., `up_to`."""
    return [free if reflections else one_sided for free, one_sided in _CLASSES.up_to(up_to)]


def _classes(n: int) -> list[tuple[int, int]]:
    areas = zip(_kept(n), counts_by_area(Corners.NONE, n), strict=True)
    return [(kept.classes(members, True), kept.classes(members, False)) for kept, members in areas]


def _kept(n: int) -> list[Kept]:
    series = half_turn(n), quarter_turn(n), mirror(n), diagonal(n)
    return list(map(Kept, *(s.terms for s in series)))


_CLASSES = Prefixes(_classes, _limits.CLASS_AREA)


class Above(NamedTuple):
    """The ways to go on, or to stop, above a row of this length. q marks the cells added."""

    length: int
    closed: Series  # when neither side may move outward
    half: Series  # when only the east side may


def _above(longest: int, n: int) -> Iterator[Above]:
    """For the lengths from `longest` down to 1, up to q^n.

    The recurrences start at the short rows. Running them there and back saves keeping each series.
    """
    one = Series.constant(1, n)
    closed, closed_before = one, one
    half, half_after = one, Series(counts_by_area(Corners.SW, n)) + 1
    for k in tracked(range(1, longest + 1), "symmetric shapes"):
        closed, closed_before = (closed + closed - closed_before).summed(k), closed
        half, half_after = half_after, _beyond(half, half_after, closed, k)
    for k in tracked(range(longest, 0, -1), "symmetric shapes"):
        yield Above(k, closed, half)
        half, half_after = _beyond(half_after, half, closed, k), half
        closed, closed_before = closed_before, closed_before + closed_before - closed.differenced(k)


def _beyond(beside: Series, half: Series, closed: Series, k: int) -> Series:
    """half[k+1] from half[k-1], or the other way round."""
    return half + half - beside - (half - closed).shifted(k)


def half_turn(n: int) -> Series:
    """A middle row or two, and an upper half in which at most one side moves outward."""
    total = [Series.constant(0, n // 2)] * 2  # of even and of odd area, where q marks two cells
    for k, closed, half in _above(n, n // 2):
        total[k % 2] += (half + half - closed).shifted(k // 2)
        if 2 * k <= n:  # two middle rows lie on each other in 2k - 1 ways
            total[0] += (2 * k * half - closed).shifted(k)
    return total[0].stretched(2, n) + total[1].stretched(2, n).shifted(1)


def quarter_turn(n: int) -> Series:
    """A square of side w = d + 2b, less four equal Ferrers diagrams that have b rows."""
    total = Series.constant(1, n).shifted(1)
    reach = math.isqrt(n)
    for d in tracked(range(-reach, reach + 1), "symmetric shapes"):
        # q marks four cells here. The term of b is q^b times the Gaussian binomial [2b+d-2, b].
        b, top = max(0, 2 - d), (n - d * d) // 4
        term = part = Series.constant(1, top).shifted(b)
        while b < top:
            m = 2 * b + d - 2
            term = term.shifted(1).differenced(m + 1).differenced(m + 2)
            term = term.summed(b + 1).summed(m - b + 1)
            part, b = part + term, b + 1
        total += part.stretched(4, n).shifted(d * d)
    return total


def mirror(n: int) -> Series:
    """Centred rows, all odd or all even, that grow to a greatest length k and then shrink."""
    total = Series.constant(0, n)
    shorter = [Series.constant(1, n)] * 2  # the rows of lengths k - 2, k - 4, ..., at both ends
    for k in tracked(range(1, n + 1), "symmetric shapes"):
        others = shorter[k % 2].summed(k)
        total += others.shifted(k)
        shorter[k % 2] = others.summed(k)
    return total


def diagonal(n: int) -> Series:
    """The half on and east of the diagonal. A row of k cells that starts on it weighs q^(2k-1)."""
    longest, zero = (n + 1) // 2 + 1, Series.constant(0, n)
    below = (
        Above(k, closed.stretched(2, n), half.stretched(2, n))
        for k, closed, half in _above(longest, n // 2)
    )
    # The true value of `rising` makes the rest 0. All is linear in it, so two trials find it.
    total, rest = _along_diagonal(below, zero)
    nothing = (Above(k, zero, zero) for k in tracked(range(longest, 0, -1), "symmetric shapes"))
    more_total, more_rest = _along_diagonal(nothing, zero + 1)
    return total - more_total * rest / more_rest


def _along_diagonal(below: Iterable[Above], rising: Series) -> tuple[Series, Series]:
    """Go through the lengths k of the rows on the diagonal, from the longest down.

    `rising` counts the unfinished halves whose east side is open, and whose top row is on the
    diagonal and has at least two cells. Those with a top row of k cells are taken out of it in
    turn. Returns the series of the finished shapes, and what is left of `rising`.
    """
    total = longer = 0 * rising
    for k, closed, half in below:
        weight = 2 * k - 1
        # `longer` is the part with k + 1 cells, which can also carry a row of k.
        ending_here = (closed + rising + longer).shifted(weight)
        total += (total + half - closed).shifted(weight) + longer
        if k > 1:
            rising -= ending_here
        longer = ending_here
    return total + longer, rising
