"""Shapes in JSON and Python literals: the format `jsonl`, lists of cells, and matrices."""

from collections.abc import Iterator, Sequence
from typing import Any

from convomino._formats import guesses
from convomino._formats.files import check_version
from convomino._formats.found import Figure, Found, from_word
from convomino._formats.guesses import columns, json, numbers, sums
from convomino._formats.guesses.json import Item, Object
from convomino._formats.readers.letters import read_grid
from convomino._formats.readers.numbers import HOW, Tables, read_cells, read_table
from convomino._formats.request import Request, amended, at, refuse
from convomino._formats.source import Source, Text
from convomino._formats.text import native
from convomino._formats.text.delimited import shown, whole_number
from convomino._formats.text.letters import compass_word, steps
from convomino._formats.text.literals import Parser, Value, check_nesting
from convomino._shapes import Batch

_NEST = "if it is a row, put all the rows in one list"


def read(source: Source, request: Request) -> Iterator[Found]:
    reader = _Reader(request)
    for value in _grouped(_values(source.text), request):
        if isinstance(value, Batch):
            yield from reader.flush(HOW["rows"])
            yield value
        elif value.data != []:
            is_one = value.first_line == value.last_line or json.is_table(value.data)
            line = value.first_line if is_one else None
            yield from reader.required(Item(value.data, request, line))
    yield from reader.flush()


def _values(text: Text) -> Iterator[Value | Batch]:
    parser = Parser(guesses.JSON_TITLE)
    for first, chunk in text.chunks():
        if parser.is_between_values and (batch := native.jsonl(chunk)):
            parser.started = True
            yield batch
        else:
            yield from parser.feed(first, chunk)
    parser.finish()


def _grouped(stream: Iterator[Value | Batch], request: Request) -> Iterator[Value | Batch]:
    """Cells with no brackets round them make a shape: a line of several, or lines of one."""
    group: list[Value] = []

    def close() -> Iterator[Value]:
        if group:
            yield group[0]._replace(data=[value.data for value in group])
            group.clear()

    for value in stream:
        if isinstance(value, Batch) or not json.is_row(value.data):
            yield from close()
            yield value
            continue
        is_long = len(value.data) > 3 and not isinstance(value.data, dict)
        if is_long and value.first_line < value.last_line:
            json.warn_of_flat_list(request)
        if group and not value.follows_comma:
            gap = value.first_line - group[-1].last_line
            if gap > 1 or (gap and len(group) > 1 and group[-2].last_line == group[-1].last_line):
                yield from close()
        group.append(value)
    yield from close()


def _table(line: int | None, data: Sequence[Any]) -> numbers.Table:
    for row in data:
        if not isinstance(row, list | tuple):
            raise at(line, f"{shown(row)} stands where a pair or a row of numbers should")
    return [[whole_number(line, value) for value in row] for row in data]


def _within(item: Item, data: Any, key: str | None = None) -> Item:
    check_nesting(item.depth + 1, item.line)
    key, is_listed = (item.key, True) if key is None else (key.lower(), False)
    return item._replace(data=data, depth=item.depth + 1, key=key, is_listed=is_listed)


class _Reader:
    def __init__(self, request: Request) -> None:
        self._tables, self._request = Tables(request), request
        self._count = 0  # of the shapes met, some of which `_tables` may be holding back

    def flush(self, how: str = "") -> Iterator[Found]:
        """Make way for a shape that is no bare table."""
        self._count += 1
        yield from self._tables.finish()
        self._request.reads(how)

    def required(self, item: Item) -> Iterator[Found]:
        before = self._count
        yield from self._shapes(item)
        if self._count == before:
            cure = 'a shape is a list of cells, a 0/1 matrix, or an object with "rows", or with '
            cure += '"width", "height" and a flat list of 0 and 1'
            raise at(item.line, f"{shown(item.data)} is no shape", cure)

    def _shapes(self, item: Item) -> Iterator[Found]:
        data, width = item.data, item.box[0]
        match guesses.VALUE(item):
            case "object":
                yield from self._object(Object(item))
            case "boundary":
                yield from self._word(item.line, json.word_in(data))
            case "flat":
                rows = [data[start : start + width] for start in range(0, len(data), width)]
                yield from self._numbers(item._replace(data=rows, key="matrix"))
            case "records":
                yield from self._cells(item.line, json.records_in(data))
            case "table":
                yield from self._numbers(item)
            case "strings" | "letters":
                yield from self.flush()
                if json.is_letters(data) and len(set(data)) > 1:
                    self._request.warn("a list of letters was taken as a column", _NEST)
                rows = ["".join(letter or " " for letter in row) for row in data]
                yield read_grid(item.line, rows, self._request)
            case "list":
                for part in data:
                    yield from self.required(_within(item, part))

    def _word(self, line: int | None, word: str) -> Iterator[Found]:
        yield from self.flush("a boundary")
        yield from_word(line, compass_word(line, word))

    def _cells(self, line: int | None, records: Sequence[dict[str, Any]]) -> Iterator[Found]:
        yield from self.flush()
        lowered = [{key.lower(): value for key, value in record.items()} for record in records]
        names = list(dict.fromkeys(name for record in lowered for name in record))
        rows = [columns.Record([line], [row.get(name, "") for name in names]) for row in lowered]
        yield from read_cells(names, rows, self._request)

    def _numbers(self, item: Item) -> Iterator[Found]:
        self._count += 1
        try:
            table = _table(item.line, item.data)
            hint = guesses.SPELLING(item, table)
            yield from self._tables.add(numbers.Block(item.line, table, hint))
        except ValueError as error:
            has_place = item.line or "ambiguous" in str(error)
            raise amended(error, "" if has_place else f"shape {self._count}") from None

    def _object(self, found: Object) -> Iterator[Found]:
        line, record = found.item.line, found.record
        if record.get("type") in ("Polygon", "MultiPolygon"):
            raise at(line, "GeoJSON lists corners, not cells, and is not read")
        if found.has_our_version():
            check_version(whole_number(line, record["version"]), line)
        match form := guesses.OBJECT(found):
            case "rows":
                yield from self.flush()
                yield _rows(line, record, self._request)
            case "sums":
                refuse(sums.HOLDS_SUMS)
            case "boundary":
                yield from self._word(line, steps(record["boundary"]))
            case "keys":
                yield from self._by_key(found)
            case _:
                found.doubt([])
                yield from self._cells(line, form)

    def _by_key(self, found: Object) -> Iterator[Found]:
        """Shapes under a well-known key or under any, perhaps beside colours and tags."""
        roles = {key: guesses.KEY(json.Member(found, key, found.data[key])) for key in found.data}
        used = [key for key in roles if roles[key] == "shapes"]
        found.doubt(used)
        found.warn_of([key for key in roles if roles[key] == "doubt"])
        for key in used:
            item, before = _within(found.item, found.data[key], key), self._count
            yield from self.required(item) if found.key else self._shapes(item)
            if self._count == before and isinstance(item.data, dict) and json.box_of(item.data):
                found.warn_of([key])


def _rows(line: int | None, record: dict[str, Any], request: Request) -> Found:
    found = read_table(line, _table(line, record["rows"]), "rows", request)
    request.otherwise = ""
    if isinstance(found, Figure) and len(found.runs.y):
        y, left, right, _ = found.runs
        for name, size in (("width", int(right.max()) - int(left.min())), ("height", len(y))):
            if name in record and whole_number(line, record[name]) != size:
                raise at(line, f"the {name} is given as {record[name]}, but the rows have {size}")
    return found
