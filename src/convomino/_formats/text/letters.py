"""Shapes spelled in letters: the rows of a grid, and the steps of a boundary."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from convomino._formats.found import Figure
from convomino._formats.request import at
from convomino._formats.text.delimited import shown
from convomino._memory import check_memory
from convomino._shapes.runs import Runs

EMPTY = " .0_-\t·∙⋅□▫◻◽⬜░○"  # the letters for no cell
Pitch = Literal["single", "doubled", "spaced"]  # how many letters wide a square is, and why

_NO_EMPTY = str.maketrans("", "", EMPTY)
_CELLS = re.compile(f"[^{re.escape(EMPTY)}]+")
_NO_CELLS = re.compile(f"[{re.escape(EMPTY)}]+")
_ALIKE = re.compile(rf"([^{re.escape(EMPTY)}])\1*+")
_RUN_BYTES = 150
_COMPASS = str.maketrans("URDL0123", "NESWENWS")
_START = re.compile(r"\s*+[+-]?[0-9]++[ ,;\t]++[+-]?[0-9]++[ ,;\t]++(?=[0-9]{2})")


class Style(NamedTuple):
    """How the squares of a grid are written."""

    separator: str = ""
    pitch: Pitch = "single"
    box: str = "#"  # a letter for cells, even if it is one of `EMPTY`

    def compact(self, line: str) -> str:
        """The row with one letter for each square."""
        line = line.replace(self.box, "#")
        if not self.separator:
            line = line.expandtabs()
        else:
            squares = [field.strip(' "') or " " for field in line.split(self.separator)]
            line = "".join(squares) if all(len(square) == 1 for square in squares) else line
        even, odd = line[::2], line[1::2]
        if self.pitch == "doubled" and even.replace("·", " ").replace(".", " ").startswith(odd):
            return even
        if self.pitch == "spaced" and not line.lstrip()[1::2].strip():
            return even if even.strip() else odd
        return line


def letters(row: str) -> set[str]:
    """The letters of a row of a grid that stand for cells, in lower case."""
    return set(row.translate(_NO_EMPTY).lower())


def grid(line: int | None, rows: Sequence[str], *, invert: bool, has_labels: bool) -> Figure:
    """The cells in rows that have one letter for each square. A letter may label a piece."""
    pattern = _ALIKE if has_labels else _NO_CELLS if invert else _CELLS
    runs: list[tuple[int, int, int, int]] = []
    for depth, row in enumerate(rows, 1):
        check_memory(_RUN_BYTES * len(runs), "the grid", "use the format npz")
        runs += [(-depth, *run.span(), ord(row[run.start()])) for run in pattern.finditer(row)]
    y, left, right, labels = np.array(sorted(runs), dtype=np.int64).reshape(-1, 4).T
    return Figure(line, Runs(y, left, right, in_grid=True), labels if has_labels else None)


def steps(line: str, *, chains: bool = False) -> str:
    """The steps of a boundary, without marks between them, or the start of a chain code."""
    start = _START.match(line) if chains else None
    return re.sub(r"""[\s,;"'\[\]]+""", "", line[start.end() :] if start else line).upper()


def closes(word: str) -> bool:
    """Whether these steps, of a boundary or a chain code, end where they start."""
    north, east, south, west = map(word.translate(_COMPASS).count, "NESW")
    return north == south > 0 and east == west > 0 and 2 * (north + east) == len(word)


def compass_word(line: int | None, word: str, *, chains: bool = False) -> str:
    """The word over NESW that these steps stand for."""
    alphabet = "0123" if chains else "URDL" if word[:1] in "URDL" else "NESW"
    if wrong := re.search(f"[^{alphabet}]", word):
        known = (
            "a chain code has the four directions 0 (east), 1 (north), 2 and 3"
            if chains
            else "a boundary has the letters NESW, or URDL"
        )
        raise at(line, f"step {wrong.start() + 1} of {shown(word)} is {wrong.group()!r}", known)
    return word.translate(_COMPASS)
