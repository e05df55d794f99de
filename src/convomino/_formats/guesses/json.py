"""Evidence for what the lists and objects of JSON hold, and under which keys."""

import functools
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from convomino._formats.guesses import headers, numbers, sums
from convomino._formats.guesses.headers import axes_in
from convomino._formats.guesses.lines import is_tiled, kind_of
from convomino._formats.request import Request
from convomino._formats.text.delimited import shown
from convomino._formats.text.letters import steps

Records = Sequence[dict[str, Any]]

_KEYS = dict.fromkeys(["cells", "coords", "coordinates", "blocks", "squares"], "cells")
_KEYS |= dict.fromkeys(["matrix", "grid", "mask"], "matrix")
_SIZES = [("width", "height"), ("w", "h"), ("cols", "rows"), ("columns", "rows"), ("size", "size")]
_OUTLINE = re.compile(r"outline|boundary|contour|polygon|vertices|corners")
_NO_SHAPE = re.compile(
    r"(?i)kick|offset|pivot|origin(?!al)|cent(er|re)(?!e?d)|anchor|bbox|bounds|edges|moves"
)


def is_list(data: Any) -> bool:
    return isinstance(data, list | tuple)


def is_nested(data: Any) -> bool:
    return isinstance(data, list | tuple | dict)


def is_pair(data: Any) -> bool:
    return is_list(data) and len(data) == 2


def is_letters(data: Any) -> bool:
    return isinstance(data, list) and all(isinstance(x, str) and len(x) < 2 for x in data)


def is_row(data: Any) -> bool:
    """Whether this is a cell, or a row of a matrix."""
    values = data.values() if isinstance(data, dict) else data
    if not is_nested(data) or not data or any(map(is_nested, values)):
        return False
    if isinstance(data, dict):
        return bool(axes_in(data)) and not any(map(may_hold_shapes, values))
    if not all(isinstance(item, str) for item in data):
        return True
    # Strings are numbers in quotes, or the rows of a whole grid.
    is_cell = len(data) == 2 and all(re.fullmatch(r"-?[0-9]+(\.0)?", item) for item in data)
    return set(data) <= {"0", "1"} or (is_cell and bool("".join(data).strip("01")))


def is_table(data: Any) -> bool:
    return is_list(data) and any(map(is_row, data))


def is_flat(data: Any, box: tuple[int, int]) -> bool:
    """Whether this is a matrix of that width and height, in one list."""
    return is_list(data) and len(data) == box[0] * box[1] and is_row(data)


def word_in(data: Any) -> str:
    """The steps of a boundary, from a string or a list of letters; or else nothing."""
    data = "".join(data).upper() if is_letters(data) and len(data) > 3 and all(data) else data
    return steps(data) if isinstance(data, str) and kind_of(data) == "boundary" else ""


def records_in(data: Sequence[Any]) -> Records:
    """The cells, if they are objects in a list, or the squares of a board in a list of rows."""
    if all(isinstance(item, dict) for item in data):
        return data if any(map(is_row, data)) else []
    if not all(isinstance(row, list) and len(row) == len(data[0]) > 0 for row in data):
        return []
    squares = [square for row in data for square in row]
    if not all(isinstance(s, dict) and len(s) > 2 and is_row(s) for s in squares):
        return []
    # On a board, one value is the same along each row and another down each column.
    across, down = (
        {key for key in squares[0] if all(len({s.get(key) for s in line}) == 1 for line in lines)}
        for lines in (data, list(zip(*data, strict=True)))
    )
    return squares if axes_in(across ^ down) else []


def box_of(record: dict[str, Any]) -> tuple[int, int] | None:
    """The width and the height that an object gives, by name or as NumPy's `shape`."""
    given = [record["shape"][::-1]] if is_pair(record.get("shape")) else []
    for sizes in given + [[record.get(name, "") for name in names] for names in _SIZES]:
        if all(not is_nested(n) and re.fullmatch(r"[1-9]\d{0,8}(\.0)?", str(n)) for n in sizes):
            return int(float(sizes[0])), int(float(sizes[1]))
    return None


def resembles_a_shape(data: Any) -> bool:
    """Whether this may be meant for a shape, though it is in no form that is read."""
    if isinstance(data, str):
        return len(data) > 1 and all(kind_of(row) in ("text", "ones") for row in data.split("\n"))
    return is_row(data) and len(data) > 3 and all(value in (0, 1) for value in data)


def _is_a_grid(data: Sequence[Any]) -> bool:
    rows = [x for x in data if isinstance(x, str) and not re.fullmatch("[a-np-wyz]", x)]  # no names
    kinds = set(map(kind_of, rows))
    return bool(kinds & {"text", "ones"} or (rows and is_tiled(rows, 0))) and not is_row(data)


def may_hold_shapes(data: Any) -> bool:
    if not is_list(data):
        return isinstance(data, dict) or (len(word_in(data)) > 3 and data.isupper())
    if not any(map(is_nested, data)):
        return bool(word_in(data)) or _is_a_grid(data) or all(map(may_hold_shapes, data or [0]))
    if all(isinstance(item, dict) for item in data):
        values = (value for item in data for value in item.values())
        return any(map(is_row, data)) or any(is_nested(v) or word_in(v) for v in values)
    return True


def warn_of_flat_list(request: Request) -> None:
    if not request.meaning:
        cure = 'if it is a whole matrix, put it in an object with its "width" and "height"'
        request.warn("a list of numbers was taken as one row of a matrix", cure)


class Item(NamedTuple):
    """A value, with what the values round it say about it."""

    data: Any
    request: Request
    line: int | None
    depth: int = 1
    key: str = ""
    box: tuple[int, int] = (0, 0)  # the width and height of a matrix in a flat list
    is_listed: bool = False  # whether the value is in a list, and not right under its key

    def has_flat_turns(self) -> bool:
        """Rows that each fill the box are matrices. But four squares may well be one row."""
        rows = self.data
        if not (rows and is_flat(rows[0], self.box) and len(rows[0]) > 2):
            return False
        if len(rows[0]) != 4 or self.box != (2, 2) or self.key.endswith(("s", "data")):
            return True
        areas = {str(sorted(map(str, row))) for row in rows if is_list(row)}
        if are_turns := len(areas) == 1 and len(rows) > 1 and self.key not in _KEYS:
            cause = f"each row of {shown(self.key)} was taken as a matrix of the given size"
            self.request.warn(cause, 'for one matrix, name the key "matrix"')
        return are_turns or (len(rows) == 1 and 0 in rows[0])

    def hint(self, table: numbers.Table) -> str | None:
        """What a table of numbers means, if its spelling or its key says so."""
        if not table or (table[0] and isinstance(self.data[0][0], bool)):
            return "matrix" if table else "cells"
        if _OUTLINE.fullmatch(self.key) and numbers.is_circuit(table):
            return "outline"
        are_tuples = isinstance(self.data, list) and isinstance(self.data[0], tuple)
        hint = _KEYS.get(self.key, "cells" if are_tuples and len(table[0]) == 2 else None)
        is_plural = re.search("rotation|orientation|state", self.key) and not self.is_listed
        if not hint and len(table[0]) > 3 and (is_plural or (len(table) == 1 and 0 in table[0])):
            warn_of_flat_list(self.request)
        return hint


class Object:
    """An object. `record` is the same with its keys in lower case, and `key` a well-known one."""

    def __init__(self, item: Item) -> None:
        self.data, self.request = item.data, item.request
        self.record = record = {key.lower(): value for key, value in item.data.items()}
        self.item = item._replace(box=box_of(record) or item.box)
        self.key = next((key for key in _KEYS if is_nested(record.get(key))), "")
        if {"columns", "index"} <= record.keys() and is_table(record.get("data")):  # from pandas
            self.key = "data"
        self.clues, rows = sums.clues_in(item.line, item.data), record.get("rows", "")
        self.rows = rows if is_list(rows) and str not in map(type, rows) else None
        self.has_box = {"width", "height"} <= record.keys()

    def has_our_version(self) -> bool:
        is_plain = self.has_box and not self.record.keys() & {"data", "layers", *_KEYS}
        is_ours = is_plain and type(self.record.get("version")) is int
        return is_ours or ("version" in self.record and is_nested(self.record.get("rows")))

    def has_rows(self) -> bool:
        if self.rows is None or self.request.meaning == "outline":
            return False
        if self.request.meaning == "matrix":  # the rows of a mask do not all rise
            return all(is_pair(r) and {*map(type, r)} == {int} and r[0] < r[1] for r in self.rows)
        if not self.clues or not self.clues.is_top_first:
            return True
        are_rows = all(map(is_pair, self.rows)) and any(row[0] == 0 for row in self.rows)
        if are_rows and all(len(runs) > 1 for _, runs in self.clues.columns):
            cause = "the rows were taken as (left, right), but may be clues padded with zeros"
            self.request.warn(cause, "give clues to convomino.read_sums")
        return are_rows

    def split_frame(self) -> Records:
        """The cells, if the object has the names of its columns and then its rows."""
        columns, rows = self.data.get("columns"), self.data.get("data")
        names = list(map(str, columns)) if is_list(columns) and is_list(rows) else []
        are_names = axes_in(names) or (len(names) == 2 and not headers.are_numbered(names))
        fit = are_names and all(is_list(row) and len(row) == len(names) for row in rows)
        return [dict(zip(names, row, strict=True)) for row in rows] if fit else []

    def frame(self) -> Records:
        """The cells, if the object has a record under each number, or a list under each axis."""
        if all(isinstance(value, dict) and is_row(value) for value in self.data.values()):
            return list(self.data.values()) if all(map(str.isdigit, self.data)) else []
        lists = {k: [*v.values()] if isinstance(v, dict) else v for k, v in self.data.items()}
        lists = {k: v for k, v in lists.items() if is_list(v) and not any(map(is_nested, v))}
        numeric = [key for key, column in lists.items() if {*map(type, column)} <= {int, float}]
        are_pieces = "I" in self.data or sum(len(key) == 1 for key in self.data) > 4
        if are_pieces or not axes_in(numeric) or len(set(map(len, lists.values()))) > 1:
            return []
        return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]

    @functools.cached_property
    def candidates(self) -> dict[str, Any]:
        """The keys that may hold shapes, with their values. Two numbers are more likely a place."""
        items, box = self.data.items(), self.item.box
        flat = [k for k, v in items if is_flat(v, box) and not re.search("(?i)colou?r|rgb", k)]
        keys = {k for k, v in items if may_hold_shapes(v)} | set(flat * (box[0] * box[1] > 2))
        return {key: value for key, value in items if key in (keys or flat[:1])}

    @functools.cached_property
    def bystanders(self) -> set[str]:
        """Tables beside a `shape`, and those with names such as `pivot` beside any other list."""
        keys = set(self.candidates)
        if own := {key for key in keys if key.lower() == "shape"}:
            return keys - own
        lists = {key for key, value in self.candidates.items() if is_list(value) and value}
        return named if lists - (named := set(filter(_NO_SHAPE.search, keys))) else set()

    def may_be_rows(self, table: Any) -> bool:
        is_matrix = self.item.box[0] == 2 and not re.search("[2-9]", str(table))
        return self.has_box and self.rows is None and is_pair(table[0]) and not is_matrix

    def warn_of(self, unused: list[str]) -> None:
        for key in unused:
            self.request.warn(f"the key {shown(key)} may hold a shape, but was not used")

    def doubt(self, used: list[str]) -> None:
        """Name keys that speak of rows and columns, and tables that may be parts of one record."""
        for key, value in self.data.items():
            if headers.OTHER_AXES.search(f"{key} {value if isinstance(value, str) else ''}"):
                cause = f"the key {shown(key)} may mean rows and columns"
                self.request.warn(cause, headers.NAME_AXES)
        tables = {key: self.data[key] for key in used if is_table(self.data[key])}
        are_pairs = {all(map(is_pair, table)) for table in tables.values()}
        is_record = len(are_pairs) > 1 or not all(map(is_nested, self.data.values()))
        if len(tables) > 1 and is_record and min(map(len, tables)) > 2:
            self.request.warn(f"each of the keys {shown(list(tables))} was taken as a shape")


class Member(NamedTuple):
    owner: Object
    key: str
    value: Any

    def holds_a_table(self) -> bool:
        waiting = [self.value]
        while waiting and not is_table(waiting[-1]):
            if is_nested(data := waiting.pop()):
                waiting += data.values() if isinstance(data, dict) else data
        return bool(waiting)
