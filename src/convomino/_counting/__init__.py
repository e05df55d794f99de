"""Formulas on integers. Nothing here knows of shapes, or needs NumPy."""

from convomino._counting.area import count_by_area
from convomino._counting.formulas import count_polyominoes
from convomino._sizes import Area, Kind, Size


def count(kind: Kind, size: Size) -> int:
    """The number of polyominoes of this kind and size."""
    if isinstance(size, Area):
        return count_by_area(kind, size.area)
    return int(count_polyominoes(kind, size))
