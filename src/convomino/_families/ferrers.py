"""Ferrers diagrams: the heights of their columns never rise.

Beside its first column, a diagram has any multiset of w - 1 others, of heights from 1 to h.
"""

from convomino._corners import Corners
from convomino._engines.corners.box.formulas import Binomials, Counts, Formulas, free_column_sums
from convomino._families.family import Family
from convomino._numbers.binomials import Big


def _area_sums(w: int, h: int, c: Binomials) -> tuple[Big, Big]:
    total = h * (h + 1) // 2
    return free_column_sums(c(1, 1), w, h, kinds=h, total=total, squares=total * (2 * h + 1) // 3)


class Ferrers(Family, names=["ferrers", "partition"]):
    """The convex polyominoes that fill the SW, SE and NW corners of their box: Young diagrams.

    The `row_sums` of a diagram are a partition of its area, largest part first.

    >>> [p.row_sums for p in Ferrers(area=4)]
    [(1, 1, 1, 1), (2, 1, 1), (2, 2), (3, 1), (4,)]
    """

    _formulas = Formulas(
        Corners.SW | Corners.SE | Corners.NW,
        Counts(lambda w, h, c: c(1, 1), lambda s: 1 << (s - 2)),
        _area_sums,
        magnitude=(1, 1),
    )
