"""Parallelogram polyominoes: the Narayana and Catalan numbers (the paper's Proposition 1)."""

from convomino._corners import Corners
from convomino._engines.corners.box.formulas import Binomials, Counts, Formulas, combination
from convomino._families.family import Family
from convomino._numbers.binomials import Big, binomial


def _area_sums(w: int, h: int, c: Binomials) -> tuple[Big, Big]:
    """The sums of the areas and of their squares. docs/methods/moments.md has the proof."""
    n, m, odd = w + h - 2, (w - 1) * (h - 1), (2 * w - 1) * (2 * h - 1)
    return (
        combination((c(2, 2), (n + 1) * (2 * n + 1), odd)),
        combination((c(1, 1) ** 2, (n + 1) * (5 * m * n + 4 * m + 6 * (n + 1) ** 2), 6 * w * h)),
    )


class Parallelogram(Family, names=["parallelogram", "staircase"]):
    """The convex polyominoes that fill the SW and NE corners of their box: staircase polygons.

    >>> Parallelogram(width=2, height=2).count()
    3
    """

    _formulas = Formulas(
        Corners.SW | Corners.NE,
        Counts(
            lambda w, h, c: c(1, 1) ** 2 * (w + h - 1) // (w * h),
            lambda s: binomial(2 * s - 2, s - 1) // s,
        ),
        _area_sums,
    )
