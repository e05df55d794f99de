"""Stacks: the heights of their columns rise and then fall.

Beside its first tallest column, a stack has any multiset of w - 1 others: those on the left with
a height from 1 to h - 1, and those on the right with a height from 1 to h.
"""

from convomino._corners import Corners
from convomino._engines.corners.box.formulas import Binomials, Counts, Formulas, free_column_sums
from convomino._families.family import Family
from convomino._numbers.binomials import Big


def _by_semiperimeter(s: int) -> Big:
    import gmpy2

    return gmpy2.fib(2 * s - 3)


def _area_sums(w: int, h: int, c: Binomials) -> tuple[Big, Big]:
    return free_column_sums(
        c(1, 2), w, h, kinds=2 * h - 1, total=h * h, squares=(2 * h**3 + h) // 3
    )


class Stack(Family, names=["stack"]):
    """The convex polyominoes that fill the SW and SE corners of their box: a full bottom row.

    >>> Stack(width=3, height=2).count()
    6
    """

    _formulas = Formulas(
        Corners.SW | Corners.SE,
        Counts(lambda w, h, c: c(1, 2), _by_semiperimeter),
        _area_sums,
        magnitude=(1, 2),
    )
