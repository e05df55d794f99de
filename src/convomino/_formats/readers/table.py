"""Values in columns, as spreadsheets, pandas, R and MATLAB leave them: cells, or matrices."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from convomino._formats import guesses
from convomino._formats.found import Found
from convomino._formats.guesses import columns, numbers
from convomino._formats.guesses.headers import Frame, Stretch, axes_in, cell_values, column_names
from convomino._formats.readers.numbers import Tables, read_cells
from convomino._formats.request import Request, at
from convomino._formats.source import Source, numbered
from convomino._formats.text import delimited
from convomino._formats.text.delimited import Line, are_numbers, is_number, shown, whole_number
from convomino._memory import check_memory

_ROW_BYTES = 400
_PARTS = 1000  # so many tables are not the parts of one
_NEAR = 100  # lines, enough to see an index
_WIDE = 100  # columns, past which the pattern for a row is slow to compile


def read(source: Source, request: Request) -> Iterator[Found]:
    separator, chunks = guesses.SEPARATOR(source.text.head), source.text.chunks()
    has_commas = separator == ";" and sum(";" in text for text in source.text.head) > 1
    seen: list[tuple[int, str]] = []  # the start is read again, once the columns are known

    def start() -> Iterator[tuple[int, str]]:
        for chunk in chunks:
            seen.append(chunk)
            yield from numbered(*chunk)

    def lines(texts: Iterator[tuple[int, str]]) -> Iterator[Line]:
        if has_commas:
            texts = ((number, delimited.decimal_points(text)) for number, text in texts)
        return delimited.records(texts, separator)

    head = islice(lines(start()), len(source.text.head))
    stretch = Stretch(head, separator, may_name_axes=request.format not in ("matrix", "rows", "xy"))
    frame = guesses.HEADER(stretch)
    rest = lines(delimited.in_runs(chain(seen, chunks), separator, _numeric(frame)))
    if frame.names:
        _doubt(stretch, frame, request)
        return _named_columns(stretch, frame, rest, request)
    blocks = (_blocks(table, separator, request) for table in _tables(rest, separator))
    return _bare_columns(chain.from_iterable(blocks), request)


def _numeric(frame: Frame) -> list[bool]:
    """The columns in which numbers show that a row is a cell, and no header, title or unit."""
    if len(frame.names) > _WIDE or any(map(is_number, frame.names)):  # the header may look plain
        return []
    names, axes = column_names(frame.names), axes_in(frame.names)
    return [False] * frame.indices + [name in axes for name in names] if axes else [True, True]


def _doubt(stretch: Stretch, frame: Frame, request: Request) -> None:
    if frame.cure:
        number, text, _ = frame.header or stretch.lines[frame.start - 1]
        cause = f"{shown(text)} was taken as a {'header' if frame.header else 'title'}"
        request.warn(cause, frame.cure, number)


def _named_columns(
    stretch: Stretch, frame: Frame, lines: Iterable[Line], request: Request
) -> Iterator[Found]:
    """Cells under a header. Where the header comes again, two files were joined."""
    header, names = stretch.lines[frame.start - 1], [""] * frame.indices + list(frame.names)
    records, paragraph, count = list[columns.Record](), 0, 0
    for line in (line for line in lines if line.number > header.number):
        values = line.values if line.is_run else cell_values(line, names, stretch.separator)
        if line.text.lower() == header.text.lower() or line.values == frame.names:
            while records and sum(map(is_number, records[-1].values)) < 2:
                records.pop()  # the title of the next file
            yield from read_cells(names, records, request)
            records, count = [], 0
        elif not values:
            paragraph += 1
        elif records or len(values) < 2 or re.search(r"[0-9]|(?i:\bnan?\b)", line.text):  # no units
            values = values + [""] * (len(names) - len(values))
            records.append(columns.Record(line.numbers, values, [paragraph] * len(line.numbers)))
            count += len(records[-1].lines)
            check_memory(_ROW_BYTES * count, "the table", "use the format npz")
    yield from read_cells(names, records, request)


def _tables(lines: Iterable[Line], separator: str) -> Iterator[list[Line]]:
    """The lines of each table, with its titles. Blank lines part tables, and so may comments."""
    table, gap, label, has_rows = list[Line](), list[Line](), None, False
    count = 0  # of the lines in the table
    for line in lines:
        if not line.values:
            gap.append(line)
            continue
        if gap and table:
            near = [*_single(table)] if count < _NEAR and not _plain(table, separator) else []
            has_index = bool(near) and guesses.HEADER(Stretch(near, separator)).indices > 0
            above = (near or table)[-1]
            has_rows |= has_index
            if has_rows and guesses.PARTS(numbers.Gap(label, above, gap, line, has_index)):
                yield table
                table, has_rows, count = [], False, 0
        if not has_rows:
            table += gap
            count += len(gap)
            label = table[-1].text if table and table[-1].text.strip(",;\t ") else None
            has_rows = line.is_run or are_numbers(line.values)
        table.append(line)
        count += (rows := len(line.numbers))
        gap, size = [], count * (_ROW_BYTES + 100 * len(line.values) // rows)
        check_memory(size, f"line {table[0].number}: the table", "use the format npz")
    yield table


def _plain(table: list[Line], separator: str) -> Stretch | None:
    """The titles and the first row, if only runs of pairs follow, with no header or index."""
    start = next((i for i, line in enumerate(table) if line.is_run), 0)
    if not (table and all(line.is_run for line in table[start:])):
        return None
    top = Stretch(_single(table[: start + 1], most=1), separator)
    # Further rows could only speak against an index.
    return None if top.first < len(top.lines) - 1 or top.heads_an_index() else top


def _single(table: list[Line], most: int | None = None) -> Iterator[Line]:
    """The lines one by one, with at most so many from each run of pairs."""
    for line in table:
        if not line.is_run:
            yield line
            continue
        for row, text in enumerate(line.text[:-1].split("\n")[:most]):
            yield Line(line.number + row, text, line.values[2 * row : 2 * row + 2])


def _blocks(whole: list[Line], separator: str, request: Request) -> list[numbers.Block]:
    """The numbers in a table, without its header, its index, or lines with sizes."""
    top = _plain(whole, separator)
    stretch = top or Stretch(_single(whole), separator)
    _doubt(stretch, frame := Frame(top.first) if top else guesses.HEADER(stretch), request)
    titles = stretch.lines[: frame.start]
    lines = [line for line in stretch.lines[frame.start :] if line.values]
    _check_titles([title for title in titles if title is not frame.header], lines)
    places, table = _pairs(whole) if top else _numbers(lines, frame)
    if not table or (len(table) == len(table[0]) == 1 < table[0][0] and not frame.indices):
        return []  # the number of shapes, or of one
    if not request.meaning:
        numbers.doubt_titles(titles, lines[0], table, request)
    is_domino = frame.indices and table == [[1, 1]]  # nobody saves a frame of one cell
    hint = "matrix" if is_domino else None
    return guesses.SIZES(places, table) or [numbers.Block(lines[0].number, table, hint)]


def _check_titles(titles: list[Line], lines: list[Line]) -> None:
    for title in (title for title in titles if title.values):
        if not lines:
            raise at(title.number, f"{shown(title.text)} is no row, and no shape follows it")
        for value in () if guesses.TABLE_TITLE(title, len(lines[0].values)) else title.values:
            whole_number(title.number, value)


def _pairs(lines: list[Line]) -> tuple[list[int], numbers.Table]:
    """As `_numbers`, for the runs among these lines."""
    places = [number for line in lines if line.is_run for number in line.numbers]
    flat = list(chain.from_iterable(line.values for line in lines if line.is_run))
    return places, delimited.whole_pairs(places, flat[::2], flat[1::2])


def _numbers(lines: list[Line], frame: Frame) -> tuple[list[int], numbers.Table]:
    """The line of each row, and the rows."""
    places = [line.number for line in lines]
    rows = [line.values[frame.indices :] for line in lines]
    zeros = (re.fullmatch("0[.0]*", value) for value in chain(*rows))
    if frame.header and frame.indices and not any(zeros):
        width = max(map(len, rows))  # a blank is then an empty square
        rows = [[value or "0" for value in row + [""] * (width - len(row))] for row in rows]
    return places, [[whole_number(n, v) for v in row] for n, row in zip(places, rows, strict=True)]


def _bare_columns(blocks: Iterator[numbers.Block], request: Request) -> Iterator[Found]:
    held, tables = [] if request.meaning else list(islice(blocks, _PARTS)), Tables(request)
    if 1 < len(held) < _PARTS and (whole := guesses.STRAY_BLANKS([block.rows for block in held])):
        cause = "the rows before and after this line can be one shape or several"
        cure = f'for one, remove the line, and for several, use format="{whole}"'
        raise at((held[1].line or 1) - 1, cause, cure)
    for block in chain(held, blocks):
        yield from tables.add(block)
    yield from tables.finish()
