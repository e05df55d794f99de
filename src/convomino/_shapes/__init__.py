"""The values: one polyomino, and many held as arrays."""

from convomino._shapes.batch import Batch
from convomino._shapes.polyomino import Polyomino

__all__ = ["Batch", "Polyomino"]
