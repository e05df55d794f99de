"""The generating functions of Lin and Chang, and the five terms of Guo and Zeng.

The paper marks a box by x^(2w) y^(2h). Here x and y stand for those squares, and a series or a
polynomial is a dict from (w, h) to the coefficient of x^w y^h.
"""

from typing import SupportsIndex, TypeAlias

from convomino import _limits
from convomino._constraints import Box
from convomino._engines.corners.box import BoxEngine
from convomino._families import Convex, Directed, Parallelogram
from convomino._families.convex import RISING_CROSSINGS, WALKS
from convomino._integers import integer
from convomino._numbers.binomials import binomial

Series: TypeAlias = dict[tuple[int, int], int]

# 1 - 2x - 2y + (x - y)^2
_DELTA = {(0, 0): 1, (1, 0): -2, (0, 1): -2, (2, 0): 1, (1, 1): -2, (0, 2): 1}
# 1 - 3x - 3y + 3x^2 + 5xy + 3y^2 - x^3 - x^2 y - x y^2 - y^3 - xy (x - y)^2
_B = {
    (0, 0): 1, (1, 0): -3, (0, 1): -3, (2, 0): 3, (1, 1): 5, (0, 2): 3,
    (3, 0): -1, (2, 1): -1, (1, 2): -1, (0, 3): -1, (3, 1): -1, (2, 2): 2, (1, 3): -1,
}  # fmt: skip


def directed_series(*, semiperimeter: SupportsIndex) -> Series:
    """The first coefficients of Lin and Chang's generating function for directed polyominoes.

    The function is xy / sqrt(Δ), with Δ = 1 - 2x - 2y + (x - y)^2. The result maps each
    `(width, height)` with a sum of at most `semiperimeter` to the coefficient of x^width y^height,
    which is the number of directed polyominoes with that box. Each coefficient takes a few
    operations. Theorem 2 of the paper is not used, so the two can be checked against each other.

    >>> directed_series(semiperimeter=4)
    {(1, 1): 1, (1, 2): 1, (2, 1): 1, (1, 3): 1, (2, 2): 4, (3, 1): 1}
    """
    return _expand({(1, 1): 1}, 1, semiperimeter)


def convex_series(*, semiperimeter: SupportsIndex) -> Series:
    """The same as `directed_series`, for all convex polyominoes.

    The function is xy B / Δ^2 - 4 x^2 y^2 / Δ^(3/2). This is equation (2) of the paper, which also
    gives the polynomial B.

    >>> convex_series(semiperimeter=18)[10, 8]
    1297083675
    """
    walks, crossing = convex_series_terms(semiperimeter=semiperimeter)
    return {box: walks[box] - crossing[box] for box in walks}


def convex_series_terms(*, semiperimeter: SupportsIndex) -> tuple[Series, Series]:
    """The two terms of `convex_series`, the second without its minus sign.

    The first counts all S-walks, and the second those that meet themselves.

    >>> walks, crossing = convex_series_terms(semiperimeter=7)
    >>> walks[4, 3], crossing[4, 3]
    (462, 240)
    """
    xy_b = {(i + 1, j + 1): factor for (i, j), factor in _B.items()}
    return _expand(xy_b, 4, semiperimeter), _expand({(2, 2): 4}, 3, semiperimeter)


def _expand(numerator: Series, halves: int, semiperimeter: SupportsIndex) -> Series:
    """The series of `numerator` / Δ^(halves/2), where xy divides the numerator."""
    top = integer(semiperimeter, "semiperimeter", least=2)
    _limits.SERIES_SEMIPERIMETER.check(top)
    power = _inverse_power(halves, top - 2)
    return {
        (w, s - w): sum(c * power.get((w - i, s - w - j), 0) for (i, j), c in numerator.items())
        for s in range(2, top + 1)
        for w in range(1, s)
    }


def _inverse_power(halves: int, degree: int) -> Series:
    """F = Δ^(-halves/2) up to a total degree.

    Let ' multiply each term by its total degree. Then 2 Δ F' + halves Δ' F = 0, which gives each
    coefficient from five earlier ones.
    """
    power = {(0, 0): 1}
    for n in range(1, degree + 1):
        factors = [(i, j, c * (2 * n + (halves - 2) * (i + j))) for (i, j), c in _DELTA.items()]
        for w in range(n + 1):
            known = sum(c * power.get((w - i, n - w - j), 0) for i, j, c in factors)
            power[w, n - w] = -known // (2 * n)
    return power


def guo_zeng_terms(
    *, width: SupportsIndex, height: SupportsIndex
) -> tuple[int, int, int, int, int]:
    """Guo and Zeng's S0 to S4, of which S0 + S1 + S2 - S3 - S4 counts the convex polyominoes.

    S0 counts the polyominoes that hold both the SW and the NE corner of the box, and S1 those that
    hold just one. S2 counts the S-walks of order SWNE that pass through neither corner; in S3 of
    them the falling pieces cross, and in S4 the rising ones. Section 4.4 of the paper; takes a few
    binomial coefficients.

    >>> guo_zeng_terms(width=4, height=3)
    (50, 100, 132, 60, 0)
    """
    box = Box(integer(width, "width", least=1), integer(height, "height", least=1))
    walks, rising = map(BoxEngine(Convex._formulas, **vars(box)).total, (WALKS, RISING_CROSSINGS))
    both = Parallelogram(**vars(box)).count()
    one = 2 * (Directed(**vars(box)).count() - both)
    cornered = binomial(2 * box.semiperimeter - 4, 2 * box.width - 2)  # SWNE walks through either
    s4 = rising // 2 - (cornered - both - one)
    return int(both), int(one), int(walks - rising - cornered), int(rising // 2), int(s4)
