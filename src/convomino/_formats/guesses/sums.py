"""Evidence for where the row and column sums of a file are, and which of them are which."""

import contextlib
import re
from collections.abc import Sequence
from itertools import compress, count, product, takewhile
from typing import Any, NamedTuple

from convomino._formats import guesses
from convomino._formats.guesses import headers, lines
from convomino._formats.request import Problem, Request, at
from convomino._formats.text import clues, delimited
from convomino._formats.text.clues import AXIS, WRITE_NAN, Clues, Section, runs_in
from convomino._formats.text.delimited import fields, is_number, shown, uncommented

HOLDS_SUMS = Problem("the file holds row and column sums", "give it to convomino.read_sums")
FORMS = (
    "give two lines of numbers, rows first; a table with the columns row_sums and column_sums; "
    "JSON with `rows` and `columns`; a .non, .nin, .mk or .cwd file; "
    "or JSON lines with row_sums and column_sums, bottom first"
)

_NAME_THEM = "to be sure, put `rows:` and `columns:` before the sums"
_WORDS = re.compile(
    r"(?i)(?<![a-z])(?:(rows?|horizontal)|col(?:umn)?s?|vertical)(?:sums?)?(?![a-z])"
)
_FIRST = r"\b{0}\w*( sums| clues| come| go| are)*\W+(first|then|before)|first( line)?:? +(the )?{0}"
_COLUMNS_FIRST, _ROWS_FIRST = re.compile(_FIRST.format("col")), re.compile(_FIRST.format("row"))
_BARE = r"\W*col\w*( sums)?(\W+rows?\w*( sums)?)?\W*"  # as in `# columns, rows`
_MISREAD = [
    (re.compile(pattern), Problem(cause, cure))
    for pattern, cause, cure in (
        (r"\d,\d+[ \t;]+-?\d+,\d", "the sums seem to have decimal commas", "write 1.5 for 1,5"),
        (r"\(\d*\.\d+\)", "a sum may have brackets for a minus", "write -0.2 for (0.2)"),
        (rf"(?i)^\W*(?:{AXIS.pattern[4:]}).*[,;] *[,;] *[-.\d]", "a sum is missing", WRITE_NAN),
    )
]
_KEYS = re.compile(r"(?i)\s*(title|by|author|catalogue|copyright|licen[cs]e|comment)\s+[^\s,;]")


class Entry(NamedTuple):
    """A line of numbers, with the comments, titles and blank lines that lead to it."""

    number: int
    text: str
    runs: Sequence[str]
    remarks: list[str]

    @property
    def axis(self) -> str | None:
        """The one axis that the nearest remark names."""
        axes = set(_axes_in("".join([*filter(None, self.remarks)][-1:])))
        return axes.pop() if len(axes) == 1 else None


def _axes_in(text: str) -> list[str]:
    return ["row" if word[1] else "column" for word in _WORDS.finditer(text)]


def total(values: Sequence[Any]) -> float:
    """That of all numbers among the values, or in the lists among them."""
    words = (str(run) for value in values for run in runs_in(value))
    return sum(float(word) for word in words if re.fullmatch(delimited.NUMBER, word))


def fit_a_shape(found: Clues, least: int = 1) -> bool:
    """Whether the sums pass some quick tests, and one is at least so large."""
    with contextlib.suppress(ValueError):
        rows, columns = found.sums()
        fit = max(rows) <= len(columns) and max(columns) <= len(rows)
        can_connect = sum(rows) + 1 >= sum(map(bool, rows + columns))
        return fit and can_connect and sum(rows) == sum(columns) and max(rows + columns) >= least
    return False


def are_all_bits(found: Clues) -> bool:
    words = (str(run) for _, runs in (*found.rows, *found.columns) for run in runs)
    return headers.are_bits(word for word in words if word.strip("01"))


def clues_in(line: int | None, record: dict[str, Any]) -> Clues | None:
    """The clues in a JSON object. Pairs (left, right) only look like clues padded with zeros."""
    found: dict[str | None, Any] = {}
    for key, value in record.items():
        axis = AXIS.fullmatch(key) if isinstance(value, list | tuple) else None
        if axis and (key.lower() != "rows" or axis.lastgroup not in found):
            found[axis.lastgroup] = value
    if len(found) < 2 or dict in map(type, (*found["row"], *found["column"])):
        return None
    rows, columns = ([(line, runs_in(clue)) for clue in found[axis]] for axis in ("row", "column"))
    is_bare = not any(runs[1:] for _, runs in columns) and any(0 in runs[:1] for _, runs in rows)
    are_pairs = all(len(runs) == 2 for _, runs in rows)
    if are_pairs and (is_bare or total(found["row"]) != total(found["column"])):
        return None
    return Clues(rows, columns, True, not {"row_sums", "column_sums"} <= record.keys())


class ClueFile:
    """The lines of a file that is not JSON, without those in which `.non` has words."""

    def __init__(
        self, lines: Sequence[tuple[int, str]], request: Request, measured: bool = False
    ) -> None:
        self.measured = measured
        self.lines = [(number, text) for number, text in lines if not _KEYS.match(text)]
        self.request, self.entries, remarks = request, list[Entry](), list[str]()
        for number, whole in self.lines:
            runs = runs_in(text := uncommented(whole))
            numbers = sum(is_number(x) or (measured and x.lower() == "nan") for x in runs)
            if 2 * numbers <= len(runs):
                remarks.append(whole.strip(" \t,;"))
            else:
                remarks += filter(None, [whole.removeprefix(text)])
                self.entries.append(Entry(number, text, runs, remarks))
                remarks = []
        self.breaks = [i for i, entry in enumerate(self.entries) if i and "" in entry.remarks]
        if measured:
            self._check_measured()

    def _check_measured(self) -> None:
        """Exact sums that are misread have totals that differ. Measured ones would go unnoticed."""
        for (number, whole), (pattern, problem) in product(self.lines, _MISREAD):
            if pattern.search(uncommented(whole)):
                raise problem.within(number).error()
        for entry in (self.entries[i] for i in self.breaks):
            if len(self.entries) > 2 and not any(entry.remarks):
                cause = "an empty line above this one was skipped"
                self.request.warn(cause, WRITE_NAN, entry.number)

    def is_balanced(self, start: int, middle: int) -> bool:
        runs = [entry.runs for entry in self.entries]
        return total(runs[start:middle]) == total(runs[middle:])

    def has_two_blocks(self) -> bool:
        is_parted = len(self.breaks) == 1 and len(self.entries) > 2
        is_noisy = self.measured and any(re.search(r"(?i)\.\d|nan", e.text) for e in self.entries)
        return is_parted and (is_noisy or self.is_balanced(0, self.breaks[0]))

    def has_two_columns(self) -> Clues | None:
        places = (_places(fields(uncommented(text))) for _, text in self.lines[:20])
        if (start := next(compress(count(), places), None)) is None:
            return None
        separator = delimited.separator_in(self.lines[start][1])
        header, *rows = (x for x in delimited.records(self.lines[start:], separator) if x.values)
        names, table = header.values, [row.values for row in rows]
        shift = separator == " " and headers.has_unnamed_index(names, table)
        lengths = range(len(names) * (separator == " "), len(names) + shift + 1)
        odd = next((row for row in rows if len(row.values) not in lengths), None)
        # `rows,cols` may also be a title, or head the cells that `numpy.nonzero` found.
        is_plain = "rows" not in map(str.lower, names)
        if odd and is_plain:
            raise at(odd.number, f"the values do not line up with the {len(names)} of the header")
        both = [clues.in_column(rows, place + shift) for place in _places(names)]
        if self.measured and rows and {"na", "nan"} & set(map(str.lower, rows[-1].values)):
            cause = "nan at the end of a column was taken as padding, and dropped"
            self.request.warn(cause, "write ? for a last sum that is not known")
        fits = not odd and all(both) and all(map(re.compile(r"\d").search, map(str, table)))
        return Clues(both[0], both[1], is_plain) if both and (is_plain or fits) else None

    def has_headings(self) -> Clues | None:
        kept = [(n, uncommented(text)) for n, text in self.lines if uncommented(text) or not text]
        sections, sizes, others = clues.in_sections(kept)
        both = [sections.get(axis, Section([], [])) for axis in ("row", "column")]
        counts = [len(section.written) for section in both]
        # A `.non` file may end with its solution.
        others = list(takewhile(lambda line: not re.match("goal|saved", line[1]), others))
        stray = next((line for line in others if lines.kind_of(line[1])), None)
        if (len(sections) < 2 and not sizes) or (not any(counts) and (stray or len(sections) < 2)):
            return None
        if stray:
            raise at(stray[0], f"{shown(stray[1])} is under neither `rows` nor `columns`")
        rows, height = both[0].clues(sizes.get("row"), is_one_line=counts == [1, 1])
        columns, width = both[1].clues(sizes.get("column"), is_one_line=counts == [1, 1])
        found = Clues(rows, columns, False, True, height, width)
        is_plain = all(counts) or not any(counts) or (bool(sizes) and not are_all_bits(found))
        return found._replace(is_plain=is_plain and len(rows + columns) > 2)

    def has_two_lines(self) -> Clues | None:
        if len(self.entries) != 2:
            return None
        separator = guesses.SEPARATOR([entry.text for entry in self.entries])
        frame = guesses.HEADER(headers.Stretch(delimited.records(self.lines, separator), separator))
        is_indexed = frame.indices and frame.header and frame.header.number < self.entries[0].number
        both = [clues.on_one_line(entry.number, entry.text, separator) for entry in self.entries]
        return None if is_indexed else self._ordered(both, 0, 1)

    def has_named_blocks(self) -> Clues | None:
        starts = {i: entry.axis for i, entry in enumerate(self.entries) if entry.axis}
        is_named = 0 in starts and sorted(starts.values()) == ["column", "row"]
        return self._split(0, max(starts)) if is_named else None

    def _size(self, lines: int) -> list[int]:
        """The numbers on the first lines, if they may be a width and a height."""
        size = " ".join(run for entry in self.entries[:lines] for run in entry.runs)
        fits = len(self.entries) > lines + 1 and re.fullmatch(r"[1-9]\d{,8} [1-9]\d{,8}", size)
        return list(map(int, size.split())) if fits else []

    def has_a_size_on_two_lines(self) -> Clues | None:
        breaks = [i for i in self.breaks if i > 2]
        if not (size := self._size(2)) or len(breaks) != 1 or self.has_two_blocks():
            return None
        return self._split(2, breaks[0])._replace(height=size[0], width=size[1])

    def has_a_size_on_one_line(self) -> Clues | None:
        """`.nin` has the width first. `.mk` has the height, and `#` above the columns."""
        size, marks = self._size(1), [i for i, e in enumerate(self.entries) if "#" in e.remarks]
        if size and len(marks) == 1 and marks[0] > 1 and len(self.entries) <= 1 + sum(size):
            return self._split(1, marks[0])  # empty rows may have blank lines
        if not size or len(self.entries) != 1 + sum(size):
            return None
        if size == [1, 1] and self.entries[1].runs[1:]:  # a matrix with two columns
            return None
        mk, nin = size[0] + 1, size[1] + 1  # where the columns start
        is_named = self.entries[mk].axis
        if not is_named and self.is_balanced(1, mk) <= self.is_balanced(1, nin):
            return self._split(1, nin)
        if not is_named:
            cause = "the size was taken as the height and the width, and the rows to come first"
            self.request.warn(cause, _NAME_THEM)
        return self._split(1, mk)

    def _split(self, start: int, middle: int) -> Clues:
        parts = self.entries[start:middle], self.entries[middle:]
        return self._ordered([[(e.number, e.runs) for e in part] for part in parts], start, middle)

    def _ordered(self, both: list[Any], first: int, second: int) -> Clues:
        remarks = " ".join(text for entry in self.entries[: first + 1] for text in entry.remarks)
        order = Order(self.entries[first], self.entries[second], remarks.lower(), self.request)
        return Clues(*(both[::-1] if guesses.COLUMNS_FIRST(order) else both))


def may_be_in(head: list[str]) -> bool:
    """All forms of sums have a name, a size or only two lines, which is quick to rule out."""
    top = ClueFile(list(enumerate(head[:20], 1)), Request())
    is_named = re.search("(?i)row|col|horiz|vertic|width|height", " ".join(head).replace('"', ""))
    return bool(is_named or len(top.entries) < 4 or top._size(1) or top._size(2))


def _places(names: list[str]) -> list[int]:
    """Those of the row sums and of the column sums in a header, if it names both."""
    axes = {axis.lastgroup: i for i, axis in enumerate(map(AXIS.fullmatch, names[:99])) if axis}
    return [axes["row"], axes["column"]] if len(axes) == 2 else []


class Order(NamedTuple):
    """The first entries of two lists of clues, of which either may be that of the rows."""

    first: Entry
    second: Entry
    remarks: str  # all that stand above the first, in lower case
    request: Request

    def says_columns_first(self) -> bool:
        is_first = _COLUMNS_FIRST.search(self.remarks) and not _ROWS_FIRST.search(self.remarks)
        is_bare = re.fullmatch(_BARE, "".join(self.first.remarks).lower()) and not self.second.axis
        if is_first or is_bare:
            self.request.warn("by the comment, the columns come first", _NAME_THEM)
        return bool(is_first or is_bare)

    def speaks_of_columns_first(self) -> None:
        text = re.sub(r"\d+ *col\w*|col\w*[ :=]+\d", "", self.remarks)  # a size
        is_first = _axes_in(text)[:1] == ["column"] or re.search("rows? .*after", text)
        if is_first and not self.second.axis:
            self.request.warn("whatever the comment says, the rows were taken first", _NAME_THEM)

    def has_other_names(self) -> None:
        named = self.first.axis or self.second.axis
        for remark in () if named else filter(re.compile(r"[^\W\d]").search, self.second.remarks):
            if lines.is_comment(remark):
                self.request.warn(f"the sums at {shown(remark)} were taken as columns", _NAME_THEM)
            else:
                raise at(self.second.number - 1, f"{shown(remark)} names no axis", _NAME_THEM)
