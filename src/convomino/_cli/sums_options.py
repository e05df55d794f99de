"""The options that give row and column sums. `set_options.SumsOptions` makes a group of them."""

import re
from typing import Annotated, Any

import typer

from convomino._integers import from_decimal, integer, shown


def _option(name: str, help: str, metavar: str | None = None) -> Any:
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


def given_sums(
    row_sums: _RowSums = None, column_sums: _ColumnSums = None, top_first: _TopFirst = False
) -> dict[str, list[int]]:
    """Those of the keywords `row_sums` and `column_sums` that were given."""
    sums = {}
    if row_sums is not None:
        sums["row_sums"] = _entries(row_sums, "--row-sums")[:: -1 if top_first else 1]
    elif top_first:
        raise ValueError("--top-first tells the order of --row-sums, which is not given")
    if column_sums is not None:
        sums["column_sums"] = _entries(column_sums, "--column-sums")
    return sums


def _entries(text: str, option: str) -> list[int]:
    """Numbers between commas or else between spaces, which may be pasted with their brackets."""
    text = text.strip(" \t\r\n[]()").removesuffix(",")
    words = text.split(",") if "," in text else text.split()
    if not words:
        raise ValueError(f"{option} is empty; give numbers with commas between them, as in 3,3,2")
    return [_entry(word.strip(), f"entry {n} of {option}") for n, word in enumerate(words, 1)]


def _entry(word: str, name: str) -> int:
    try:
        number = from_decimal(re.sub(r"\.0*$", "", word))
    except ValueError:
        raise ValueError(f"{name} must be a whole number, not {shown(word)}") from None
    return integer(number, name, least=0)
