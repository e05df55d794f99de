"""The three families, behind one protocol."""

from convomino._families.family import FAMILIES, Convex, Directed, Family, Parallelogram
from convomino._families.statistics import Statistics

__all__ = ["FAMILIES", "Convex", "Directed", "Family", "Parallelogram", "Statistics"]
