"""Shapes of a given area, built row by row. docs/methods/area.md explains the methods.

size.py          what is asked for, and what follows from that without counting
series.py        counts by area alone
polynomials.py   counts for all areas at once, with a second size
tables.pyx       the tables for one area: rank, unrank and sampling. It includes the .pxi files
row_cursor.pyx   listing
store.py         the tables that are kept
engine.py        which of these answers which question
"""

from convomino._engines.corners.rows.engine import RowEngine, area_distribution, area_distributions

__all__ = ["RowEngine", "area_distribution", "area_distributions"]
