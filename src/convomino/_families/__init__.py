"""The three families, behind one protocol."""

from convomino._families.family import FAMILIES, Convex, Directed, Family, Parallelogram, family_of
from convomino._families.statistics import Statistics

__all__ = ["FAMILIES", "Convex", "Directed", "Family", "Parallelogram", "Statistics", "family_of"]
