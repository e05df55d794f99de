"""Rank order: listing, rank and unrank.

An index works on plain rows, `lefts` and `rights`, and trusts its caller to give it members and
ranks in range.
"""

from convomino._indexing.area import AreaIndex
from convomino._indexing.box import BoxIndex, PerimeterIndex
from convomino._sizes import Area, Box, Kind, Size

Index = AreaIndex | BoxIndex | PerimeterIndex


def index_of(kind: Kind, size: Size) -> Index:
    if isinstance(size, Area):
        return AreaIndex(kind, size.area)
    return BoxIndex(kind, size) if isinstance(size, Box) else PerimeterIndex(kind, size)
