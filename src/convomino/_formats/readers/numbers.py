"""Tables, whether text, JSON or NumPy holds them: matrices, pairs, and named columns of cells."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain, compress, groupby
from operator import iadd
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convomino._formats import found, guesses
from convomino._formats.found import Found, from_cells, from_mask, from_outline, from_rows
from convomino._formats.guesses import columns, headers, numbers, pixels
from convomino._formats.guesses.columns import Cell, Column, Record
from convomino._formats.guesses.numbers import Block, Table
from convomino._formats.request import Request, at
from convomino._formats.text.delimited import shown, whole_pairs
from convomino._shapes import Polyomino, quick

HOW = {
    "cells": "cells (x, y), with y going up",
    "matrix": "a matrix, top row first",
    "rows": "rows (left, right), bottom row first",
    "outline": "the points (x, y) of an outline",
}
_OTHERWISE = "format= says whether pairs are cells, an outline, rows or a matrix"
_SPLIT = "if each piece has a number of its own, use split=True"
_HEAD = "a list of cells has two columns, or a header with x and y"
_WAITING = 10_000  # shapes in doubt that are held back for a later one to settle


class Tables:
    """Reads the tables of one file. One that is in doubt is taken to be like the others."""

    def __init__(self, request: Request) -> None:
        self._request, self._waiting, self._seen = request, list[Block](), ""

    def add(self, block: Block) -> Iterator[Found]:
        table, given = block.rows, self._request.meaning or block.hint
        is_lone_pair = len(table) == 1 and len(table[0]) == 2 and not (given or self._seen)
        if is_lone_pair and table[0][0] >= max(table[0][1], 2):
            self._request.warn(f"{list(table[0])} was taken as one cell, and not as row lengths")
        self._waiting.append(block)
        self._seen = given or guesses.MEANING(table) or self._seen
        if self._seen or len(self._waiting) > _WAITING:
            yield from self.finish()

    def finish(self) -> Iterator[Found]:
        """The tables that were held back. One in doubt is read only if it makes no difference."""
        waiting, self._waiting = self._waiting, []
        for line, table, _ in waiting:
            if not self._seen and (len(table) > 1 or all(table[0])):
                cause = f"{[*map(list, table)]} is ambiguous, as it can be cells or a 0/1 matrix"
                raise at(line, cause, 'say which with format="cells" or format="matrix"')
            yield read_table(line, table, self._seen or "cells", self._request)


def read_table(line: int | None, table: Table, meaning: str, request: Request) -> Found:
    width = len(table[0]) if meaning == "matrix" and table else 2
    request.reads(HOW[meaning], _OTHERWISE if width == 2 and not request.meaning else "")
    if meaning == "matrix" and numbers.are_lengths(table) and not (request.split and table[1:]):
        cause = f"{shown(list(table[0]))} may be row lengths, as of a partition or skew shape"
        raise at(line, cause, f'give each row as left, right, with format="rows"; {_SPLIT}')
    for index, row in enumerate(table, 1):
        if len(row) != width and meaning == "matrix":
            raise at(line, f"row {index} of the matrix has length {len(row)}, not {width}")
        if len(row) != width:
            raise at(line, f"item {index} of the {meaning} is {shown(list(row))}, not a pair")
    if meaning == "matrix" and table and width:
        return read_mask(line, np.array(table, dtype=np.int64), request)
    return _read_pairs(line, table if width else [], meaning, request)


def _read_pairs(line: int | None, pairs: Table, meaning: str | None, request: Request) -> Found:
    if meaning == "outline" and not numbers.is_circuit(pairs):
        raise at(line, "an outline goes round from point to point, parallel to the axes")
    if meaning in ("outline", "rows"):
        return (from_rows if meaning == "rows" else from_outline)(line, np.array(pairs, np.int64))
    numbers.doubt_cells(line, pairs, request)
    if not request.split and (sides := quick.from_cells(pairs)):  # a piece also has a position
        return Polyomino._from_bytes(*sides)
    return from_cells(line, np.array(pairs, np.int64))


def read_mask(line: int | None, mask: NDArray[Any], request: Request) -> Found:
    """From 0 for an empty square, and one other number for all cells or one for each piece."""
    if mask.dtype == bool:
        return from_mask(line, (mask != 0) != request.invert)
    values = mask[mask != 0]
    is_whole = (values > 0) & np.isfinite(values) & (values == np.floor(values))
    is_odd = values != values[:1] if is_whole.all() else ~is_whole
    if not is_odd.any():
        return from_mask(line, (mask != 0) != request.invert)
    if is_whole.all() and guesses.VOID_NUMBER(mask):
        request.warn(f"{mask.max()} was taken as {pixels.VOID}, and so as empty", line=line)
        return read_mask(line, mask * (mask != mask.max()), request)
    cells = 'for a list of cells, use format="cells"' * (mask.shape[1] == 2)
    if is_whole.all() and request.split and not request.invert:
        if cells and not request.meaning:
            request.warn("the pairs were taken as the numbers of pieces", cells)
        if not mask[0, 0] and found.is_convex(from_mask(line, mask == 0)):
            request.warn("0 was taken as empty", "if it is a piece, add 1 to all numbers", line)
        return from_mask(line, mask)
    y, x = np.argwhere(mask)[is_odd.argmax()]
    cause = f"row {y + 1} has {mask[y, x]} in column {x + 1}, but a mask has 0 and one other number"
    cures = _SPLIT * bool(is_whole.all()), "if it is a grey image, apply a threshold first"
    raise at(line, cause, "; ".join(filter(None, [*cures, cells or _HEAD])))


def read_cells(names: Sequence[str], records: list[Record], request: Request) -> Iterator[Found]:
    """The shapes in a table with named columns, each of which is used, harmless or warned of."""
    plain = headers.column_names(names)
    across, up = axes = headers.axes_in(names) or headers.AXES[0]
    if plain.count(across) != 1 or plain.count(up) != 1:
        raise ValueError(f"the columns {shown(list(names))} must name {across} and {up} once each")
    x, y = plain.index(across), plain.index(up)
    sign, way = (1, "up") if up == "y" else (-1, "down")
    how = f"cells, with {shown(names[x])} going right and {shown(names[y])} going {way}"
    for record in records:
        if len(record.values) > len(names) * len(record.lines):
            raise at(record.lines[0], f"there are more values than the {len(names)} of the header")
    if axes in headers.AXES[-2:]:
        request.warn(f"this was taken as {how}", headers.XY)
    if not records:
        return
    table = Record(*(reduce(iadd, field, []) for field in zip(*records, strict=True)))
    table = guesses.TOTALS(table, request)
    cells = whole_pairs(lines := table.lines, table.column(x), table.column(y), sign)
    if columns.ends_in_sums(cells):
        request.warn("this was taken as a cell, but may be a line of totals", line=lines[-1])
    places = (i for i in range(len(names)) if i not in (x, y))
    others = [Column(names[i], i, table, cells, request) for i in places]
    groups, used = _grouped(others, len(cells))
    for rows in chain(*(_parted(rows, table, cells, others, request.split) for rows in groups)):
        request.reads(how + used, 'for an outline, use format="outline"' * (not request.meaning))
        meaning = "outline" if request.meaning == "outline" else "cells"
        shape = _read_pairs(lines[rows[0]], [cells[row] for row in rows], meaning, request)
        yield shape._replace(has_rows=sign < 0) if isinstance(shape, found.Figure) else shape


def _grouped(others: list[Column], count: int) -> tuple[list[list[int]], str]:
    """The rows of the filled cells of each shape, and in words, the columns that told."""
    used, owners, marks = "", [""] * count, []
    if key := guesses.SHAPE_COLUMN(columns.rivals(others)):
        used, marks = f", a shape for each {shown(key.name)}", [guesses.BACKGROUND_LABEL(key)]
        owners = guesses.SAME_LABEL(key)
    for column in others:
        column.owners = owners
        if column is not key and (flags := guesses.FILLED(column)):
            used, marks = f"{used}, filled as {shown(column.name)} says", [*marks, flags]
    groups: dict[str, list[int]] = {}
    marks = [mark for mark in marks if not all(mark)]
    rows = compress(range(count), map(all, zip(*marks, strict=True))) if marks else range(count)
    for owner, run in groupby(rows, owners.__getitem__):
        groups.setdefault(owner, []).extend(run)
    return list(groups.values()), used


def _parted(
    rows: list[int], table: Record, cells: list[Cell], others: list[Column], split: bool
) -> Iterator[list[int]]:
    """Blank lines part the cells if one comes twice, or if they fall apart and have no labels."""
    points = [cells[row] for row in rows]
    is_parted = numbers.has_a_repeat(points[: -1 if numbers.is_circuit(points) else None])
    if not (is_parted or others or split) and len({table.paragraphs[rows[i]] for i in (0, -1)}) > 1:
        is_parted = not found.is_connected(from_cells(None, points))
    for _, group in groupby(rows, table.paragraphs.__getitem__) if is_parted else [(0, iter(rows))]:
        part, firsts = list(group), dict[Cell, int]()
        for row in part if is_parted and others else ():
            first = firsts.setdefault(cells[row], row)
            if any(column.words[row] != column.words[first] for column in others if column.name):
                cure = "name the column that tells shapes apart `shape`"
                raise at(table.lines[row], "a cell comes twice", cure)
        yield part
