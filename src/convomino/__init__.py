"""Convex polyominoes: count them exactly, draw them uniformly, list and index them.

>>> import convomino as cm
>>> cm.Convex(width=10, height=8).count()
1297083675

The lattice paths behind the counts are in `convomino.lattice`, pictures in `convomino.draw`.
"""

import importlib as _importlib
import typing as _typing

from convomino._errors import LimitError, NotConvexError

if _typing.TYPE_CHECKING:
    from convomino._families import Convex, Directed, Parallelogram, Statistics
    from convomino._formats import read, write
    from convomino._shapes import Batch, Polyomino

    __version__: str

__all__ = [
    "Batch",
    "Convex",
    "Directed",
    "LimitError",
    "NotConvexError",
    "Parallelogram",
    "Polyomino",
    "Statistics",
    "read",
    "write",
]

# Names load on first use, so that `convomino count` does not wait for NumPy.
_HOMES = {
    "Batch": "_shapes",
    "Polyomino": "_shapes",
    "Convex": "_families",
    "Directed": "_families",
    "Parallelogram": "_families",
    "Statistics": "_families",
    "read": "_formats",
    "write": "_formats",
}

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            value = getattr(_importlib.import_module(f"convomino.{_HOMES[name]}"), name)
        elif name in ("draw", "lattice"):
            value = _importlib.import_module(f"convomino.{name}")
        elif name == "__version__":
            value = _importlib.import_module("importlib.metadata").version("convomino")
        else:
            raise AttributeError(f"module 'convomino' has no attribute {name!r}")
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__, "draw", "lattice"})
