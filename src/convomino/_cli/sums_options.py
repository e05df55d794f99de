"""The options that give row and column sums. `set_options.SumsOptions` makes a group of them."""

import contextlib
import math
import re
from typing import Annotated, Any, NamedTuple

import typer

from convomino._integers import from_decimal, shown


def _option(name: str, help: str, metavar: str = "") -> Any:
    return typer.Option(name, metavar=metavar, help=help, rich_help_panel="Sums")


_RowSums = Annotated[
    str | None, _option("--row-sums", "Cells in each row, bottom first: 3,3,2.", "LIST")
]
_ColumnSums = Annotated[
    str | None, _option("--column-sums", "Cells in each column, left first: 1,3,2,2.", "LIST")
]
_TopFirst = Annotated[
    bool, _option("--top-first", "The row sums go top first, as in an array or a nonogram.")
]
_Tolerance = Annotated[
    float | None,
    _option("--tolerance", "Let each sum be off by up to T. A sum may also be `nan`: any.", "T"),
]


class GivenSums(NamedTuple):
    """The options as they were typed."""

    row_sums: _RowSums = None
    column_sums: _ColumnSums = None
    top_first: _TopFirst = False
    tolerance: _Tolerance = None

    def keywords(self, *, is_measured: bool = False, has_file: bool = False) -> dict[str, Any]:
        """Those that were given, for a family. A tolerance makes the sums measured ones too."""
        is_measured |= self.tolerance is not None
        sums: dict[str, Any] = {}
        if self.row_sums is not None:
            step = -1 if self.top_first else 1
            sums["row_sums"] = _entries(self.row_sums, "--row-sums", is_measured)[::step]
        elif self.top_first and not has_file:
            raise ValueError("--top-first tells the order of --row-sums, which is not given")
        if self.column_sums is not None:
            sums["column_sums"] = _entries(self.column_sums, "--column-sums", is_measured)
        return sums if self.tolerance is None else sums | {"tolerance": self.tolerance}


def _entries(text: str, option: str, is_measured: bool) -> list[float]:
    """Numbers between commas or else between spaces, which may be pasted with their brackets."""
    text = text.strip(" \t\r\n[]()").removesuffix(",")
    words = text.split(",") if "," in text else text.split()
    if not words:
        raise ValueError(f"{option} is empty; give numbers with commas between them, as in 3,3,2")
    names = (f"entry {n} of {option}" for n in range(1, len(words) + 1))
    return [_entry(w.strip(), name, is_measured) for w, name in zip(words, names, strict=True)]


def _entry(word: str, name: str, is_measured: bool) -> float:
    number: float = math.inf
    with contextlib.suppress(ValueError):
        number = float(word)
        number = from_decimal(re.sub(r"\.0*$", "", word))  # which keeps every digit
    if abs(number) == math.inf:
        raise ValueError(
            f"{name} must be a {'whole ' * (not is_measured)}number, not {shown(word)}"
        )
    if not is_measured and (number < 0 or number % 1 > 0):
        kind = "at least 0" if number < 0 else "a whole number"
        cure = "for sums that were measured, add --tolerance, or use `reconstruct --nearest`"
        raise ValueError(
            f"{name} must be {kind}, not {shown(word if number % 1 else number)}; {cure}"
        )
    return number
