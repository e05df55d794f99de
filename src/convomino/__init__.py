"""Convex polyominoes: count them exactly, draw them uniformly, list and index them.

>>> import convomino as cm
>>> cm.Convex(width=10, height=8).count()
1297083675

The lattice paths behind the counts are in `convomino.lattice`, pictures in `convomino.draw`.
"""

import importlib as _importlib
import typing as _typing

from convomino._errors import LimitError, NotConvexError
from convomino._lazy import lazy_names as _lazy_names
from convomino._old_pickles import stand_in_for_old_modules as _stand_in_for_old_modules

if _typing.TYPE_CHECKING:
    from convomino._families import (
        Convex,
        Directed,
        Ferrers,
        LConvex,
        Parallelogram,
        Stack,
        ZConvex,
    )
    from convomino._fitting import Fit, hull, nearest
    from convomino._formats import read, read_sums, write
    from convomino._sets import Statistics, Summary, table
    from convomino._shapes import Batch, Polyomino

    __version__: str

__all__ = [
    "Batch",
    "Convex",
    "Directed",
    "Ferrers",
    "Fit",
    "LConvex",
    "LimitError",
    "NotConvexError",
    "Parallelogram",
    "Polyomino",
    "Stack",
    "Statistics",
    "Summary",
    "ZConvex",
    "hull",
    "nearest",
    "read",
    "read_sums",
    "table",
    "write",
]

_stand_in_for_old_modules()

if not _typing.TYPE_CHECKING:
    _homes = dict.fromkeys(__all__, "_families") | {"draw": "draw", "lattice": "lattice"}
    _homes |= {"Batch": "_shapes", "Polyomino": "_shapes"}
    _homes |= dict.fromkeys(["Fit", "hull", "nearest"], "_fitting")
    _homes |= dict.fromkeys(["read", "read_sums", "write"], "_formats")
    _homes |= dict.fromkeys(["Statistics", "Summary", "table"], "_sets")
    _load = _lazy_names(globals(), _homes)

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return _importlib.import_module("importlib.metadata").version("convomino")
        return _load(name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__, "draw", "lattice"})
