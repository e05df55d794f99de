"""Evidence for the separator of a table, its header, and its index: a column that labels rows."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise, takewhile
from typing import NamedTuple

from convomino._formats.guesses.lines import GLANCE, is_comment
from convomino._formats.text import delimited
from convomino._formats.text.delimited import Line, are_numbers, fields, is_number, uncommented

# The names for across and for up or down. Only y goes up. The last two pairs are in doubt.
AXES = [("x", "y"), ("col", "row"), ("c", "r"), ("j", "i"), ("var2", "var1")]
OTHER_AXES = re.compile(
    r"(?i)\b(rows?[\W_]*(and )?col|[ri] *, *[cj]\b|y *, *x\b|dim_?0|life 1\.06)"
)
NAME_AXES = "pairs are (x, y) with y going up, unless they are named, as by a header row,col"
XY = 'to be sure, name the columns row and col; for bare pairs (x, y), use format="xy"'

_AFFIX = r"(?:cell|pixel|grid|pos|position|coord|coordinate|index|idx)s?"
_LOOSE = re.compile(  # an axis with a word that says whose it is, or that it is a number
    r"(?:tile|block|square|board|point|px|img|image|mask|map|abs|rel|local|i)?[ _.-]?"
    r"(x|y|row|line|col(?:umn)?)[ _.-]?"
    r"(?:n[or]\.?|num(?:ber)?|id|ind|ix|[in#]|px|val(?:ue)?|offset)?"
)
_SYNONYMS = {"xs": "x", "ys": "y", **dict.fromkeys(["rows", "axis-0", "dim1"], "row")}
_SYNONYMS |= dict.fromkeys(["column", "columns", "cols", "axis-1", "dim2"], "col")
_PLURALS = {"rows", "cols", "columns"}  # which a title is as likely to have
_ZERO = re.compile(r"(?i)[0.]*(e\+00)?|false")
_BIT = re.compile(rf"{_ZERO.pattern}|1(\.0*)?(e\+00)?|255|true")
_REMARK = re.compile(r'(?<=[\d"]) +(#(?!\w+\b[ "])|//)[^"]*$')  # after the last value
_CORNER = re.compile(r"(?i)|index|id|unnamed: 0")
_TITLES = 50  # lines, among which a header is looked for
_ROWS = 200  # are enough to see whether a header fits

Rows = Sequence[Sequence[str]]


class Frame(NamedTuple):
    """Where the rows of a table start among its lines, and what stands above and beside them."""

    start: int
    header: Line | None = None
    indices: int = 0  # how many columns only label the rows
    names: Sequence[str] = ()  # of the columns, if the table is a list of cells
    cure: str = ""  # if the line above the rows may be something else than it was taken for


def column_name(field: str) -> str:
    """`x` for `X`, `cell_x`, `x coord` and `x (px)`, and so on."""
    name = re.sub(r"(?<=\w) ?[(\[]\w+[)\]]$", "", field.lower()).strip("? ")
    name = re.sub(f"^{_AFFIX}[ _.-]?(?=[^s])|(?<=.)[ _.-]?{_AFFIX}$", "", name)
    return _SYNONYMS.get(name, name)


def column_names(names: Iterable[str]) -> list[str]:
    """Looser names such as `row_no` count only where there are no plainer ones."""
    plain = [name if name == "I" else column_name(name) for name in names]  # "I" is a piece
    if any(set(pair) <= set(plain) for pair in AXES):
        return plain
    loose = zip(plain, map(_LOOSE.fullmatch, plain), strict=True)
    return [column_name(axis[1].replace("line", "row")) if axis else name for name, axis in loose]


def axes_in(names: Iterable[str]) -> tuple[str, str] | None:
    """The two of these column names that give the place of a cell."""
    known = set(column_names(names))
    is_series = known >= set("abcd") or "var3" in known  # they number the columns of a matrix
    return next((pair for pair in AXES[: 2 if is_series else None] if known >= set(pair)), None)


def names_in(line: str) -> list[str]:
    """The names in the line, if it may be the header of a list of cells, and otherwise none."""
    line = line[:GLANCE].lstrip("# ")  # `numpy.savetxt` writes the header as a comment
    line = re.sub(r'^"([^"]*)"$', r"\1", line)
    marks = [mark for mark in delimited.SEPARATORS if mark in line]
    if names := next(filter(axes_in, (fields(line, mark) for mark in marks)), None):
        return names
    if not (axes := axes_in(words := fields(line, " "))) or (marks and '"' not in line):
        return []
    across, up = map(column_names(words).index, axes)
    return [] if '"' not in line and (abs(across - up) > 1 or len(words) > 4) else words


def are_numbered(names: Sequence[str]) -> bool:
    """Whether the names count up, as `0 1 2`, `V1 V2 V3` and `A B C` do."""
    if len(names) > 1 and "".join(names).lower() == "abcdefghijklmnopqrstuvwxyz"[: len(names)]:
        return True
    if not names or not (first := re.fullmatch(r"(\D*?)(-?[0-9]{1,9})(\.0|\D*)", names[0])):
        return False
    return all(name == f"{first[1]}{n}{first[3]}" for n, name in enumerate(names, int(first[2])))


def are_bits(values: Iterable[str]) -> bool:
    return all(map(_BIT.fullmatch, values))


def parts_a_header(head: Sequence[str]) -> str | None:
    lines = [line for line in map(uncommented, head[:20]) if names_in(line)][-1:]
    return next((m for t in lines for m in ",;\t" if m in t and axes_in(fields(t, m))), None)


def parts_most_numbers(head: Sequence[str]) -> str:
    data = [delimited.decimal_points(line[:GLANCE]) for line in map(uncommented, head[:_ROWS])]

    def numbers(mark: str) -> float:
        values = (value for line in data if mark in line for value in fields(line, mark))
        return sum(map(is_number, values)) / (2 if mark == " " else 1)  # spaces may be padding

    return max(";,\t ", key=numbers)


def cell_values(line: Line, names: Sequence[str], separator: str) -> list[str]:
    """The values in a list of cells, where a name or a remark may have a `#` in it."""
    if line.text == uncommented(line.text):
        return line.values
    values = delimited.values_in(_REMARK.sub("", line.text), separator)
    starts_with_label = re.match(r"[#!%]\w", line.text) and axes_in(names[1:])
    is_cell = sum(map(is_number, values)) > 1 and len(values) <= len(names)
    return values if is_cell and (line.values or starts_with_label) else line.values


def has_unnamed_index(names: Sequence[str], rows: Rows) -> bool:
    """Whether each row starts with a label that has no name, as R and pandas may write it."""
    return len({row[0] for row in rows if len(row) == len(names) + 1}) == len(rows) > 0


class Stretch:
    """The lines of a table, from its first title or comment on."""

    def __init__(self, lines: Iterable[Line], separator: str, may_name_axes: bool = False) -> None:
        self.lines = [line for line in lines if line.text.strip(",;\t ")]
        self.separator, self.may_name_axes = separator, may_name_axes
        numeric = (i for i, line in enumerate(self.lines) if are_numbers(line.values))
        self.first = next(numeric, len(self.lines))  # the first line that has only numbers

    def rows(self, start: int) -> Rows:
        return [line.values for line in self.lines[start:] if line.values]

    def names_the_axes(self) -> Frame | None:
        """Of several such lines, plain names go first, then no comment, and then the lowest."""
        rivals = []
        for start, line in enumerate(self.lines[: self.first * self.may_name_axes], 1):
            names = names_in(uncommented(line.text) or line.text)
            if names and (line.values or len(names) < 5):  # a long comment is no header
                names = line.values if axes_in(line.values) else names
                is_plain = axes_in(names) in AXES[:2] and _PLURALS.isdisjoint(map(str.lower, names))
                rivals.append((is_plain, bool(line.values), start, names))
            elif rivals and sum(map(is_number, line.values)) > 1:
                break
        return next(filter(None, (self._fitted(*rival) for rival in sorted(rivals)[::-1])), None)

    def _fitted(self, is_plain: bool, is_bare: bool, start: int, names: list[str]) -> Frame | None:
        """The frame, unless the rows below show that the line is a title. Few such are plain."""
        header, near = self.lines[start - 1], self.lines[start : start + _ROWS]
        lines = takewhile(lambda line: line.text.lower() != header.text.lower(), near)
        below = [(line, cell_values(line, names, self.separator)) for line in lines]
        rows = [row for _, row in below if sum(map(is_number, row)) > 1]
        index = int(has_unnamed_index(names, rows) and len(rows) > 1)
        is_loose = not (is_bare or _PLURALS.isdisjoint(map(str.lower, names)))
        frame = Frame(start, header, index, names, XY * is_loose)
        others = [row for line, row in below if not is_comment(line.text) and row not in rows]
        is_most = len(others) < len(rows) and not any(map(are_numbers, others))
        fits = (is_plain and is_bare) or (is_most and _are_cells(frame, rows, is_plain))
        return frame if fits else None

    def heads_an_index(self) -> Frame | None:
        places = [i for i, line in enumerate(self.lines[: self.first + _TITLES]) if line.values]
        for above, start in pairwise(places[:_TITLES]):
            header, (label, *rest) = self.lines[above], self.lines[start].values
            given = [value for value in rest if value != "NA"]  # for which R has no number
            if above <= self.first and label and are_numbers(given or [""]):
                rows = self.rows(start)
                # As in `p1,1,2` above `p2,2,2`.
                is_next = are_numbered([header.values[0], label]) and not is_number(label)
                if not is_next and _fits_an_index(header, self.lines[start], rows):
                    return self._indexed(header, start, [row[0] for row in rows])
        return None

    def _indexed(self, header: Line, start: int, labels: list[str]) -> Frame:
        """A first column of 0 and 1 may well be data, unless a program wrote the header."""
        names, (_, text, row) = header.values, self.lines[start]
        is_written = header.text[0].isspace() or re.fullmatch(r"V?[0-9]+", names[-1])
        is_named = _CORNER.fullmatch(names[0]) or (len(names) == len(row) and labels[0] == "0")
        if is_written or is_named or text.count('"') == 2 or not are_bits(labels):
            # pandas keeps the old index too, each time that a table is read and saved again.
            return Frame(start, header, 1 + sum(n.startswith("Unnamed: 0") for n in names[1:]))
        cure = "if the first column is an index, give it the name index"
        return Frame(start, cure=cure * (labels in (["0", "1"], ["1"])))

    def numbers_the_columns(self) -> Frame | None:
        names, *rows = self.rows(self.first) or [[]]
        is_widest = rows and len(names) >= max(3, *map(len, rows))
        if not (is_widest and are_numbered(names) and are_numbers(list(rows[0]))):
            return None
        frame = Frame(self.first + 1, self.lines[self.first], int(counts_its_rows(rows)))
        if frame.indices or _is_mask(rows):
            return frame
        cure = "if it is a row of pieces, put zeros above it"
        return frame._replace(cure=cure) if names[0] == "0" else None

    def names_the_columns(self) -> Frame | None:
        names, row, *_ = *self.rows(self.first - 1)[:2], "", ""
        fits = len(names) == len(row) > 2 and are_numbered(names) and are_bits(row)
        return Frame(self.first, self.lines[self.first - 1]) if self.first and fits else None


def _are_cells(frame: Frame, rows: Rows, is_plain: bool) -> bool:
    """Whether the rows fit the names, and are no matrix."""
    names, index = frame.names, frame.indices
    x, y = (column_names(names).index(axis) + index for axis in axes_in(names) or ())
    if not all(max(x, y) < len(row) <= len(names) + index for row in rows):
        return False
    is_repeated = len({(row[x], row[y]) for row in rows}) < len(rows)
    is_wide = len(names) > 2 and (is_repeated or frame.cure or "i" in names)
    is_binary = are_bits(chain(*rows[len(rows[0]) < len(rows[-1]) :]))  # but for a size
    return not (is_binary and (index or is_wide or (is_repeated and not is_plain)))


def _fits_an_index(header: Line, first: Line, rows: Rows) -> bool:
    """Whether the header has a name for each column but the first, for which it may have one."""
    names, width = header.values, max(map(len, rows))
    if len({row[0] for row in rows}) < len(rows) or len(set(names)) < len(names):
        return False
    if width == 2 >= len(names):
        return _heads_one_column(header, first, rows)
    if len(names) + 1 == width == len(rows[0]):  # as R writes them, and pandas prints them
        return are_numbered(names) and not re.fullmatch(r"[1-9]\d* \d+", " ".join(names))  # a size
    is_corner = bool(_CORNER.fullmatch(names[0])) and names[1:] != ["1", "0"]
    is_numbered = are_numbered(names[1:]) and not are_numbered(names)
    return (
        width > 1 and len(names) >= max(width, 3) and all(names[1:]) and (is_corner or is_numbered)
    )


def _heads_one_column(header: Line, first: Line, rows: Rows) -> bool:
    """pandas and R quote the labels, give them a blank name, or print the name to the right."""
    (_, text, names), labels = header, [row[0] for row in rows]
    is_printed = text.startswith(" ") and first.text[0].isalnum() and len(text) == len(first.text)
    is_quoted = text.startswith('"') and first.text.count('"') == 2
    is_marked = is_printed or is_quoted or names == ["V1"] or text == " 0"
    is_named = _CORNER.fullmatch(names[0]) if names[1:] else is_marked
    are_labels = are_numbered(labels) or not is_number(labels[0])
    return bool(is_named) and are_labels and names[-1] != "1" and are_bits(row[-1] for row in rows)


def _is_mask(rows: Iterable[Sequence[str]]) -> bool:
    return len({value for row in rows for value in row if not _ZERO.fullmatch(value)}) < 2


def counts_its_rows(rows: Rows) -> bool:
    """An index with no header shows by being no pair or bit, or by the spelling of the rest."""
    width, labels = max(map(len, rows), default=0), [row[0] for row in rows]
    if width < 3 or len(rows) < 2 or not are_numbered(labels):
        return False
    is_spelled = labels[0].isdigit() and all(re.search("[.eE]", v) for row in rows for v in row[1:])
    return is_spelled or (width > 3 and len(rows) > 2 and _is_mask(row[1:] for row in rows))
