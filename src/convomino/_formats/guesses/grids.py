"""Evidence for how the grids of a file are drawn, and for what each of their lines is."""

import functools
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress, groupby, pairwise
from typing import NamedTuple

from convomino._formats import guesses
from convomino._formats.guesses.lines import BOX, NO_LABELS, is_comment, is_prose, is_tiled
from convomino._formats.request import Request, at
from convomino._formats.text.letters import EMPTY, Style, letters

INITIAL = re.compile(r"[A-Za-z]|[0-9][.:)]?")

_BOXES = "□▫◻◽⬜○"  # a Young diagram may be drawn with one of these alone
_RULE = re.compile(r"([-=~])\1{2,}")
_SIZE = re.compile("[0-9]+[ ,]+[0-9]+")
_NUMBERS = re.compile(r"[0-9]+([ ,]+[0-9]+)?[.:)]?")


class Drawing:
    """What the first lines of a file show of its grids. `cell` is the usual letter for a cell."""

    def __init__(self, head: Sequence[str], request: Request) -> None:
        self.head, self.request, self._counts_from_zero = head, request, {"#0", "#1"} <= set(head)
        self._grids = [list(group) for is_filled, group in groupby(head, bool) if is_filled]
        data = self._data()
        separator = next((mark for mark in ",;\t" if _is_separated(data, mark)), "")
        rows = list(map(Style(separator).compact, data))
        are_rows = (len(letters(row)) < 2 or is_tiled(rows, i) for i, row in enumerate(rows))
        self.rows = list(filter(None, compress(rows, are_rows)))
        self.has_tiling = any(len(letters(row)) > 1 for row in self.rows)
        cell = self._commonest(text := "".join(self.rows))
        self.cell, self._has_dashes = cell or "#", "-" in text
        # Whether people draw any shape with this letter, and not just a piece of that name.
        self.is_usual = (self.cell in "XOxo1" or not cell.isalnum()) and not self.has_tiling
        self.rows = [row for row in self.rows if not self.is_label(row)]
        box = "#" if cell else next((box for box in _BOXES if box in text), "#")
        self.style = Style(separator, guesses.PITCH(self), box)

    def _data(self) -> list[str]:
        data = [line[:9999] for line in self.head if not self.is_comment(line)]
        data = [line for line in data if not _RULE.fullmatch(line.strip())]
        has_letters = any(len(x) == 1 and x - set("123456789,") for x in map(letters, data))
        return [line for line in data if not (has_letters and _SIZE.fullmatch(line))]  # as in `2 2`

    def _commonest(self, text: str) -> str:
        """The letter for cells. There may be more `#` in the frames of comments."""
        tally, used = Counter(text.lower()), letters(text)
        others = {row for row in self.rows if "#" not in row and letters(row)}
        if all(row.startswith("#") for row in self.rows if "#" in row) and (
            any(len(row.strip()) > 1 and not row.strip().isdigit() for row in others)
            or any({a, b} <= others and len(letters(a + b)) == 1 for a, b in pairwise(self.head))
        ):
            used.discard("#")
        best = max(used, key=lambda letter: (tally[letter], letter), default=None)
        return next((letter for letter in text if letter.lower() == best), "")

    def is_doubled(self) -> bool:
        text = "\n".join(self.rows)
        if re.fullmatch(r"((██|· )*+·?(\n|$))*+", text):
            return "·" in text and "█\n" in f"{text}\n"
        return ". " in text and all(re.fullmatch(r"(##|\. )*+\.?", row) for row in self.rows)

    def is_spaced(self) -> bool:
        is_marked = self.has_tiling or set("".join(self.rows)) & set(EMPTY) - set(" \t")
        rows, form = [row.strip() for row in self.rows], rf"\S( {'+' * self.has_tiling}\S)*"
        return bool(is_marked) and " " in "".join(rows) and all(re.fullmatch(form, r) for r in rows)

    def is_cut_off(self, above: str, last: str) -> bool:
        """Whether a last row with no line end is short, where all others fill their box."""
        grids = (list(group) for is_filled, group in groupby(self.head[:-1], bool) if is_filled)
        is_padded = all(len({len(r) for r in rows if not r.strip("#.")}) < 2 for rows in grids)
        is_short = 0 < len(last) < len(above) and not (above + last).strip("#.")
        return is_short and is_padded and any(row.endswith(".") for row in self.rows)

    def is_comment(self, line: str) -> bool:
        return is_comment(line) or (line == "#0" and self._counts_from_zero)

    def is_label(self, line: str) -> bool:
        """Whether the line is a number or a lone letter, in a file whose cells are neither."""
        if not (_NUMBERS.fullmatch(line := line.strip()) and line.strip("0 .")):
            return bool(re.fullmatch(r"[^\W_0]", line)) and not self.cell.isalnum()
        is_size = bool(_SIZE.fullmatch(line) and line.strip("01 ,"))
        return (is_size and self.cell == "1") or not self._has_digit_cells

    @functools.cached_property
    def _has_digit_cells(self) -> bool:
        pairs = (letters(a + b) for a, b in pairwise(self.head) if letters(a) and letters(b))
        return self.cell.isdigit() or any(len(used) == 1 and min(used).isdigit() for used in pairs)

    @functools.cached_property
    def has_initials(self) -> bool:
        """Whether a lone letter or a number heads each grid. One must be unlike the cells, or be
        too short for a grid whose rows are filled up to one width.
        """
        grids = [lines for lines in self._grids if len(lines) > 1 and not is_comment(lines[0])]
        kinds = {INITIAL.fullmatch(name) and name.isalpha() for name, *_ in grids}
        if kinds not in ({True}, {False}):
            return False
        if grids[1:] and any(len(letters(a + b)) > len(letters(b)) == 1 for a, b, *_ in grids):
            return True
        full = (rows for name, *rows in grids if _are_wider(rows, name))
        if is_padded := any(row[-1] in ".0" for rows in full for row in rows):
            cure = "if it is a row, make it as long as the others"
            self.request.warn("the short line above each grid was taken as its name", cure)
        return is_padded

    def is_break(self, line: str) -> bool:
        if (rule := _RULE.fullmatch(line.strip())) and rule[1] != self.cell:
            return rule[1] != "-" or not self._has_dashes
        return not line.strip(" " + self.style.separator)

    def unframed(self, paragraph: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
        """The lines, without the bare `#` or `#####` that frame a comment."""
        for mark, group in groupby(paragraph, lambda line: line[1][0]):
            lines = list(group)
            remarks = [i for i, (_, line) in enumerate(lines) if mark in "#%" and is_comment(line)]
            if remarks and mark != self.cell:
                lines = [lines[i] for i in remarks]
            elif remarks[:1] == [1] and lines[0] is paragraph[0]:
                end = next(i for i in range(1, len(lines) + 1) if i not in remarks[:99])
                if end < len(lines) and lines[end][1] == lines[0][1]:
                    lines = lines[1:end] + lines[end + 1 :]
            yield from lines


class GridLine(NamedTuple):
    """One of some lines that have no blank one among them. `rows` are the same lines, compact."""

    drawing: Drawing
    lines: list[str]
    rows: list[str]
    place: int
    text: str

    def counts_the_shapes(self) -> bool:
        below = "".join(self.lines[1:2])
        is_size = _SIZE.fullmatch(below) and self.drawing.is_label(below)
        return not self.place and self.text.isdigit() and bool(is_size or re.fullmatch(BOX, below))

    def is_initial(self) -> bool:
        drawing, below = self.drawing, letters("".join(self.rows[self.place + 1 :][:1]))
        is_name = drawing.is_usual and below == {drawing.cell.lower()} != {self.text.lower()}
        is_first = not self.place and bool(below)
        return (is_name and self.text.isalpha()) or (is_first and drawing.has_initials)

    def is_ruler(self) -> bool:
        """Whether it numbers the columns of letters. If it has a corner, there is an index too."""
        row = self.rows[self.place]
        is_ruler = not self.place and row.strip()[:3] == "012" and not self.drawing.cell.isdigit()
        if is_ruler and row.startswith(" ") and self.rows[1:2] and self.rows[1].startswith("0"):
            raise at(None, "the letters have an index", "save them with index=False")
        return is_ruler

    def is_name(self) -> bool:
        word, cell = self.text.strip(), self.drawing.cell
        is_apart = self.drawing.is_usual and len(self.lines) > 1
        is_apart |= not word.isupper() and not cell.islower()
        is_other = cell not in word and re.match(r"[^.]*[^\W\d_]", word)
        return is_apart and bool(is_other or re.fullmatch(r"[A-Z]\d+", word))

    def is_prose(self) -> bool:
        word, cell = self.text.strip(), self.drawing.cell
        is_alike = word.isupper() or ((word + cell).islower() and not self.drawing.is_usual)
        has_cell = cell.lower() in word.lower() and not word.istitle()
        is_rowlike = has_cell or (word.isalpha() and is_alike)
        fits = len(self.text) == len(self.lines[-1]) and len(self.lines) > 1 and " " not in word
        return is_prose(self.text) and not (fits and is_rowlike)

    def may_be_pieces(self) -> bool:
        if not self.drawing.request.split or NO_LABELS.search(row := self.rows[self.place]):
            return False
        if len(set(row)) == len(row) > 3:
            self.drawing.request.warn(f"{row[:40]!r} was taken as a row of pieces, and no title")
        return True


def _are_wider(rows: list[str], name: str) -> bool:
    return len(set(map(len, rows))) == 1 and len(rows[0]) > len(name)


def _is_separated(lines: Sequence[str], mark: str) -> bool:
    """Whether most lines are single letters with this mark between, as from a spreadsheet."""
    split = [line.split(mark) for line in lines if mark in line.lstrip()]
    fitting = sum(all(len(field.strip(' "')) < 2 for field in fields) for fields in split)
    return fitting > 0 and 2 * fitting >= sum(len(line.strip()) > 1 for line in lines) - 1
