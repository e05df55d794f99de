"""Row and column sums under the names of their axes, as in a `.non` file or in a table.

A clue is what a file gives for one row or column: the lengths of its runs of cells.
"""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from convomino._errors import NotConvexError
from convomino._formats.request import amended, at
from convomino._formats.text.delimited import NUMBER, Line, fields, shown, whole_number

Clue = tuple[int | None, Sequence[Any]]  # its line, and its runs
Lines = list[tuple[int, str]]
Sums = tuple[tuple[Any, ...], tuple[Any, ...]]  # ints, unless they were measured

WRITE_NAN = "write nan for a sum that is not known"

_TAIL = r"(?:[ _.-]?(?:sum|total|count|clue|hint|projection)s?)"
_ROWS = rf"rows|row{_TAIL}|horizontal{_TAIL}?"
_COLUMNS = rf"col(?:umn)?(?:s|{_TAIL})|vertical{_TAIL}?"
AXIS = re.compile(f"(?i)(?P<row>{_ROWS})|(?P<column>{_COLUMNS})")
_HEADING = re.compile(rf"(?i)\"?(?:{AXIS.pattern[4:]})\"?(?:[\s:=,;]++|$)(?![^\W\d])")
_SIZE = re.compile(r"(?i)(?:(?P<row>height)|(?P<column>width))[\s:=]+(?=[0-9]{1,18}$)")
_NUMERIC = re.compile(r"[\[(\" ]*(?:[-+]?\.?[0-9]|(?i:nan)\b)|\[ *\]")


class Clues(NamedTuple):
    rows: Sequence[Clue]
    columns: Sequence[Clue]
    is_plain: bool = False  # whether the file cannot be one of shapes as well
    is_top_first: bool = True
    height: Any = None
    width: Any = None

    def sums(self, measured: bool = False) -> Sums:
        """The row sums, bottom first, and the column sums, left first. See `read_sums`."""
        first = "top" if self.is_top_first else "bottom"
        rows = _sums(self.rows, "row", first, self.height, measured)
        columns = _sums(self.columns, "column", "left", self.width, measured)
        return rows[:: -1 if self.is_top_first else 1], columns


def _sums(
    clues: Sequence[Clue], axis: str, side: str, size: Any, measured: bool
) -> tuple[float, ...]:
    if not clues or (size is not None and whole_number(None, size) != len(clues)):
        promise = "" if size is None else f", but says that there are {size} {axis}s"
        raise ValueError(f"the file has {len(clues)} {axis} sums{promise}")
    sums: list[float] = []
    for index, (line, clue) in enumerate(clues, 1):
        try:
            sums.append(_sum(clue))
        except ValueError as error:
            if (value := _measurement(clue)) is not None and measured:
                sums.append(value)
                continue
            if measured and len(clue) == 1:
                cause = f"{shown(clue[0])} is no finite number" if clue[0] else str(error)
                error = at(None, cause, WRITE_NAN)
            cure = "for sums that were measured, use measured=True" * (value is not None)
            place = f"{axis} {index} (counting from 1 at the {side})"
            raise amended(amended(error, place, cure=cure), line) from None
    return tuple(sums)


def _sum(clue: Sequence[Any]) -> int:
    for word in (value for value in clue if str(value).lower() in ("true", "false")):
        raise ValueError(f"{shown(word)} is no whole number")
    runs = [run for value in clue if (run := whole_number(None, value))]
    if min(runs, default=0) < 0:
        raise ValueError(f"the sum is {min(runs)}, which is negative")
    if len(runs) > 1:
        raise NotConvexError(f"the clue {shown(runs)} has several runs, so the shape is not convex")
    return sum(runs)


def _measurement(clue: Sequence[Any]) -> float | None:
    """The number, if the clue is a single one, and `nan` if it says that the sum is not known."""
    word = str(clue[0]).strip().lower() if len(clue) == 1 else ""
    if word in ("nan", "na", "none", "?"):
        return math.nan
    return float(word) if re.fullmatch(NUMBER, word) and abs(float(word)) < 2**53 else None


def runs_in(clue: Any) -> Sequence[Any]:
    if isinstance(clue, str):
        return re.findall(r"[^\s,;\[\]()\"']+", clue)
    return clue if isinstance(clue, list | tuple) else [clue]


def on_one_line(number: int, text: str, separator: str = "") -> list[Clue]:
    """Clues that are each in brackets, or else between separators; by default, any marks."""
    groups = re.findall(r"[\[(]([^\[\]()]*)[\])]", text)
    if len(groups) > 1 or not separator:
        return [(number, runs_in(clue)) for clue in (groups if groups[1:] else runs_in(text))]
    values = fields(text.rstrip(" \t,;").strip("[]() "), separator)
    return [(number, runs_in(value) or [""]) for value in values]


def in_column(rows: Sequence[Line], place: int) -> list[Clue]:
    """The clues in one column of a table, which may be shorter than the others."""
    column = [(number, "".join(values[place : place + 1])) for number, _, values in rows]
    while column and column[-1][1].lower() in ("", "na", "nan"):
        column.pop()
    return [(number, runs_in(value) if value else [""]) for number, value in column]


class Section(NamedTuple):
    """The clues beside a heading such as `rows`, and those under it. A blank line has `()`."""

    beside: list[Clue]
    under: list[Clue]

    @property
    def written(self) -> list[Clue]:
        return [clue for clue in self.under if clue[1] != ()]

    def clues(self, size: str | None, *, is_one_line: bool) -> tuple[list[Clue], str | None]:
        """The clues, and how many there are said to be. In `rows 5`, that may be the number."""
        if not (written := self.written):
            return self.beside, size
        size = size or next((run for _, runs in self.beside for run in runs), None)
        count = whole_number(None, size or 0)
        if is_one_line and count != 1:
            return [(written[0][0], [run]) for run in written[0][1]], size
        # A blank line is the clue of an empty line only where the size of the puzzle needs it.
        is_needed = len(written) < count <= len(self.under) and written[-1] in self.under[:count]
        return self.under[:count] if is_needed else written, size


def in_sections(lines: Lines) -> tuple[dict[Any, Section], dict[Any, str], Lines]:
    """The section and the size of each axis, and the other lines from the first heading on."""
    sections: dict[Any, Section] = {}
    sizes, others, under = {}, [], None
    for number, text in ((number, text.strip()) for number, text in lines):
        if heading := _HEADING.match(text):
            old = sections.get(heading.lastgroup, Section([], []))
            if old.written or len(old.beside) > 1:
                raise at(number, f"the {heading.lastgroup}s come twice", "part puzzles with ====")
            beside = on_one_line(number, text[heading.end() :]) or old.beside
            sections[heading.lastgroup] = section = Section(beside, [])
            under = section.under if len(beside) < 2 else None
        elif under is not None and (_NUMERIC.match(text) or not text.strip(",;")):
            under.append((number, runs_in(text) if text.strip(",;") else ()))
        elif size := _SIZE.match(text):
            sizes[size.lastgroup], under = text[size.end() :], None
        elif sections and text.strip(",;"):
            others.append((number, text))
            under = None
    return sections, sizes, others
