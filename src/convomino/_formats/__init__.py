"""Reading and writing files. See docs/formats.md."""

from convomino._formats.reading import read
from convomino._formats.sums import read_sums
from convomino._formats.writing import write

__all__ = ["read", "read_sums", "write"]
