"""The protocol that every set of shapes has, the sets that are made from others, and tables."""

from typing import TYPE_CHECKING

from convomino._lazy import lazy_names
from convomino._sets.members import Members
from convomino._sets.sampled import Sampled

if TYPE_CHECKING:
    from convomino._sets.statistics import Statistics, Summary
    from convomino._sets.tables import table
else:
    _homes = {"Statistics": "statistics", "Summary": "statistics", "table": "tables"}
    __getattr__ = lazy_names(globals(), _homes)

__all__ = ["Members", "Sampled", "Statistics", "Summary", "table"]
