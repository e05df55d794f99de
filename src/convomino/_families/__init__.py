"""The families: a file for each."""

from convomino._families.convex import Convex
from convomino._families.directed import Directed
from convomino._families.family import FAMILIES, Family
from convomino._families.ferrers import Ferrers
from convomino._families.k_convex import LConvex, ZConvex
from convomino._families.parallelogram import Parallelogram
from convomino._families.stack import Stack

__all__ = [
    "FAMILIES",
    "Convex",
    "Directed",
    "Family",
    "Ferrers",
    "LConvex",
    "Parallelogram",
    "Stack",
    "ZConvex",
]
