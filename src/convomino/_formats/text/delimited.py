"""Lines of values with a separator between them, and the numbers that values spell."""

import contextlib
import csv
import math
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from convomino import _integers
from convomino._errors import LimitError
from convomino._formats.request import amended, at
from convomino._formats.source import numbered

SEPARATORS = ",;\t"
NUMBER = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")

_NUMBER = re.compile(f"{NUMBER}|(?i:true|false)")
_WORD = r"""[^\s,;"'#%!/`][^\s,;"]*+"""  # it parts no values, and opens no quote or comment
_QUOTED_LINES = 1000  # a quote that stays open for longer is a stray one
_DIGITS = 18  # so that any two numbers differ by less than 2**62


class Line(NamedTuple):
    """One line, or a run of plain rows: its text keeps the line ends, and its values are flat."""

    number: int
    text: str
    values: list[str]  # without a comment, and without the empty ones at the end

    @property
    def is_run(self) -> bool:
        return self.text[-1:] == "\n"

    @property
    def numbers(self) -> range:
        return range(self.number, self.number + (self.text.count("\n") or 1))


def shown(value: object) -> str:
    return _integers.shown(value.strip() if isinstance(value, str) else value)


def uncommented(line: str) -> str:
    """The line without its comment, in a file where `#` is no cell."""
    if line.lstrip().startswith(("#", "%", "!", "//", "```")):
        return line if SPREADSHEET_ERROR.match(line.lstrip()) else ""
    comment = re.search(r"\s(#\s|#[a-z]|//)", line) if "#" in line or "/" in line else None
    return line[: comment.start()].rstrip() if comment else line


def in_runs(
    chunks: Iterable[tuple[int, str]], separator: str, are_numeric: Sequence[bool]
) -> Iterator[tuple[int, str]]:
    """The lines, but a run of rows with a plain value in each column is left in one piece."""
    word = _WORD if separator == " " else f"(?:{_WORD}(?: {_WORD})*)?"
    values = (NUMBER if is_numeric else word for is_numeric in are_numeric)
    row = separator.join(f' *+(?:{value}|"{value}")' for value in values)
    bare = separator.join("[0-9]++" if is_numeric else _WORD for is_numeric in are_numeric)  # quick
    runs = re.compile(f"(?m)^((?:{bare}\n|{row}\n)+)" if are_numeric else r"\A(?!)")
    is_quoted = False
    for number, chunk in chunks:
        for place, part in enumerate(runs.split(chunk.removesuffix("\n") + "\n")):
            if place % 2 and not is_quoted:
                yield number, part
            elif part:  # after an open quote, even a plain row may be part of a value
                is_quoted |= any(text.count('"') % 2 for text in part.split("\n"))
                yield from numbered(number, part)
            number += part.count("\n")


def records(lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Line]:
    """The lines with their values. Lines that a value in quotes runs over are joined."""
    rest, ahead = iter(lines), deque[tuple[int, str]]()
    while line := ahead.popleft() if ahead else next(rest, None):
        number, text = line
        if '"' in text and uncommented(text).count('"') % 2:
            ahead.extend(islice(rest, _QUOTED_LINES - len(ahead)))
            texts = chain([text], (later for _, later in ahead))
            reader = csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True)
            with contextlib.suppress(csv.Error):
                next(reader)
                more = [later for _, later in islice(ahead, reader.line_num - 1)]
                if not all(part.endswith(f'{separator}"') for part in [text, *more]):  # ditto marks
                    text = " ".join([text, *(ahead.popleft()[1] for _ in more)])
        split = _values_in_run if text[-1:] == "\n" else values_in
        yield Line(number, text, split(uncommented(text), separator))


def _values_in_run(text: str, separator: str) -> list[str]:
    values = text[:-1].replace('"', "").replace("\n", separator).split(separator.strip(" ") or None)
    return list(map(str.strip, values)) if " " in text else values


def values_in(line: str, separator: str) -> list[str]:
    values = fields(line, separator)
    while values and not values[-1]:
        values.pop()
    return values


def separator_in(line: str) -> str:
    """What parts the values of a line on its own. Beside semicolons, a comma may be decimal."""
    return next((mark for mark in ";,\t" if mark in line), " ")


def fields(line: str, separator: str = "") -> list[str]:
    """The values in a line. A space as the separator stands for any run of white space. A line
    that lacks the separator is split at one that it has.
    """
    if not separator or separator not in line:
        separator = separator_in(line)
    if separator == " ":
        line = " ".join(line.split())
    values = line.split(separator) if line else []
    if '"' in line and len(line) < csv.field_size_limit():
        quoted = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        inner = quoted[0].split(separator)  # a spreadsheet may quote a whole line
        is_row = len(quoted) == 1 and (separator != " " or sum(map(is_number, inner)) > 1)
        values = inner if is_row else quoted
    values = [value.strip(" \t,;") for value in values]
    # A quote at the end only is part of a name, as in `A'`.
    return [v.strip("\"' ") if v[:1] in "'\"" or v[-2:] == '""' else v for v in values]


def decimal_points(line: str) -> str:
    """The line with `1.0` for `1,0`, if semicolons part its values."""
    has_both = ";" in line and "," in line
    return re.sub(r"(?<![^; ])(-?[0-9]+),(00?)(?![^; ])", r"\1.\2", line) if has_both else line


def is_number(value: str) -> bool:
    return bool(_NUMBER.fullmatch(value))


def are_numbers(values: list[str]) -> bool:
    """Whether there are values, and all are numbers or blank."""
    return bool(values) and all(map(_NUMBER.fullmatch, filter(None, values)))


def whole_pairs(
    lines: Sequence[int | None], xs: Sequence[Any], ys: Sequence[Any], sign: int = 1
) -> list[tuple[int, int]]:
    """The pairs `(x, sign * y)`. Coordinates repeat, so each spelling is read only once."""
    with contextlib.suppress(ValueError, TypeError):  # the first fault is found below
        across, up = set(xs), set(ys)
        if all(isinstance(value, str) for value in across | up):  # a set takes 1e17 as 10**17
            x = {value: whole_number(None, value) for value in across}
            y = {value: sign * whole_number(None, value) for value in up}
            return list(zip(map(x.__getitem__, xs), map(y.__getitem__, ys), strict=True))
    rows = zip(lines, xs, ys, strict=True)
    return [(whole_number(n, a), sign * whole_number(n, b)) for n, a, b in rows]


def whole_number(line: int | None, value: object) -> int:
    """An integer, however it is spelled: 3, 3.0, "3" or "3E+00"."""
    if type(value) is int and -(10**_DIGITS) < value < 10**_DIGITS:
        return value
    number = value
    if isinstance(value, str):
        if len(value) < _DIGITS and value.isascii() and value.isdigit():
            return int(value)
        word = value.strip().lower()
        if word in ("true", "false"):
            return int(word == "true")
        if re.fullmatch(NUMBER, word):
            number = int(word) if re.fullmatch(r"[+-]?[0-9]{1,30}", word) else float(word)
    if (isinstance(number, int) and abs(number) >= 10**_DIGITS) or (
        isinstance(number, float) and abs(number) >= 2**53 and value not in (math.inf, -math.inf)
    ):
        cause = f"{shown(value)} is past the limit of {_DIGITS} digits (15 with a point)"
        raise amended(LimitError(f"{cause}; move the shape to the origin"), line)
    if isinstance(number, int) or (isinstance(number, float) and number.is_integer()):
        return int(number)
    raise at(line, "a number is missing" if value == "" else f"{shown(value)} is no whole number")
