"""Evidence for what tables of numbers without names mean, and for where one ends."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from convomino._formats import guesses
from convomino._formats.found import from_cells, from_mask, is_connected, is_convex
from convomino._formats.guesses.headers import NAME_AXES, OTHER_AXES, are_numbered
from convomino._formats.guesses.lines import BOX
from convomino._formats.request import Request, at
from convomino._formats.text.delimited import Line, fields, is_number, shown, uncommented

Table = Sequence[Sequence[int]]

_NO_NUMBER = re.compile(r"(?i)[+-]?(nan?|inf|infinity|none|null)")


class Block(NamedTuple):
    line: int | None
    rows: Table
    hint: str | None = None  # the meaning that its surroundings give it


def has_a_repeat(table: Table) -> bool:
    return len(set(map(tuple, table))) < len(table)


def is_a_bright_mask(table: Table) -> bool:
    values = set(chain(*table)) - {0}
    is_mask = len(values) == 1 and max(values) > 1 and not is_circuit(table)
    return is_mask and (has_a_repeat(table) or (255 in values and len(table) > 1))


def is_circuit(points: Table) -> bool:
    """Whether lines parallel to the axes lead through the points and back round some area."""
    moves = pairwise(chain(points, points[:1]))
    if not all(len(a) == len(b) == 2 and (a[0] == b[0] or a[1] == b[1]) for a, b in moves):
        return False
    return len(points) > 3 and all(len(set(axis)) > 1 for axis in zip(*points, strict=True))


def are_lengths(table: Table) -> bool:
    """Whether each line may be a partition of a number."""
    if not (table and table[0]) or table[0][0] in (0, 1, 255, 65535):
        return False
    is_no_mask = len(table) == 1 or len(set(chain(*table)) - {0}) > 1
    return is_no_mask and all(list(row) == sorted(row, reverse=True) for row in table)


def doubt_cells(line: int | None, points: Table, request: Request) -> None:
    """Name what speaks against taking these pairs as cells."""
    if not request.meaning and len(points) > 4 and is_circuit(points):
        cause = "the points go round in a circuit, so they may be an outline and not cells"
        cure = 'say which with format="outline" or format="cells"'
        is_closed = points[0] == points[-1]
        if is_closed and not is_convex(from_cells(line, points)):
            raise at(line, cause, cure)
        if is_closed or (abs(np.diff(points, axis=0, append=points[:1])).sum(axis=1) == 1).all():
            request.warn(f"{cause}; they were taken as cells", cure)
    if has_a_repeat(points):
        pair = Counter(map(tuple, points)).most_common(1)[0][0]
        cure = 'if the pairs are rows (left, right), use format="rows"' * (not request.meaning)
        request.warn(f"the pair {pair} comes twice, and was taken as one cell", cure, line)


def doubt_titles(titles: Sequence[Line], first: Line, table: Table, request: Request) -> None:
    """The lines above the first pair may say that the pairs are something else than (x, y)."""
    if (first.number, first.text) == (1, "0,1"):
        cure = "if pandas wrote it, use header=False and index=False"
        request.warn("the first line 0,1 was taken as data", cure)
    for number, text, words in titles if titles and guesses.MEANING(table) != "matrix" else ():
        is_savetxt = re.fullmatch(r"# \w+[,;\t]\w+", text)  # which writes a header as a comment
        values = fields(text[2:]) if is_savetxt else words
        names = values[1:] if values[:1] == [""] else values  # without that of an index
        are_names = len(names) == 2 and not any(map(is_number, names)) and not are_numbered(names)
        is_alike = len(values) == len(first.values) and (" " in first.text or " " not in text[2:])
        if (are_names and is_alike and number == first.number - 1) or OTHER_AXES.search(text):
            request.warn(f"{shown(text)} was not used", NAME_AXES, number)


def is_title(line: Line, columns: int) -> bool:
    """A line that has numbers in the places of a row is a row with a slip in it."""
    number, text, values = line.number, uncommented(line.text).strip(",;\t ").lower(), line.values
    if re.match(r"columns [0-9]+ (through|to|and) [0-9]+:?$", text):
        raise at(number, "the matrix was printed in several parts", "save it with writematrix")
    if re.fullmatch(rf"(?!nan|inf)[^\W\d_]{{3,}} +#?[0-9]+:?|{BOX}", text):
        return True  # such as "Shape 2" and "3 x 2"
    if len(values) == columns and all(re.fullmatch(r"[-+(0-9.]\S*", value) for value in values):
        return not re.search("[0-9]", text)
    numbers = sum(is_number(value) or bool(_NO_NUMBER.fullmatch(value)) for value in values)
    return not numbers or (len(values) != columns and 2 * numbers <= len(values))


class Gap(NamedTuple):
    """Blank lines and comments between the rows `above` and the line `below`."""

    label: str | None  # the comment or title that the rows above stand under
    above: Line
    lines: list[Line]
    below: Line
    has_index: bool

    def is_counted_over(self) -> bool:
        above, below = self.above.values, self.below.values
        if above[:2] == ["", "0"] and are_numbered(above[1:]):
            return below[0] == "0"
        return self.has_index and above[0].isdigit() and are_numbered([above[0], below[0]])


def under_sizes(lines: Sequence[int], rows: Table) -> list[Block] | None:
    """The tables, if each has a line with its size above it. Their number may come first."""
    for start in (1, 0) if len(rows[0]) == 1 else (0,):
        blocks, is_plain = [], False
        while start + 1 < len(rows) and len(size := rows[start]) < 3:
            width = len(rows[start + 1])
            height = size[0] if len(size) == 1 else sum(size) - width if width in size else 0
            table = rows[start + 1 : start + 1 + max(height, 0)]
            are_pairs = width == len(size) == 2  # and so the size may be a cell
            if not 0 < len(table) == height or width == len(size) == 1:
                break
            if are_pairs and not set(chain(*table)) <= {0, 1}:
                break
            is_plain |= (min(size) if are_pairs else max(size)) > 1
            blocks.append(Block(lines[start + 1], table, "matrix" if size[1:] else None))
            start += 1 + height
        if is_plain and start == len(rows):
            return blocks
    return None


def as_one_shape(parts: Sequence[Table]) -> str | None:
    """What the tables are, if they look like one that stray blank lines have cut up."""
    rows = list(chain(*parts))
    if len(set(map(len, rows))) > 1 or not (meaning := guesses.MEANING(rows)):
        return None
    if meaning == "cells":
        return meaning if not has_a_repeat(rows) and is_connected(from_cells(None, rows)) else None
    # Matrices of several shapes are each cut to size, or else all of one size.
    has_margin = any(not np.any(part, axis=0).all() for part in parts)
    heights = set(map(len, parts))
    fits = set(chain(*rows)) <= {0, 1} and has_margin and (len(heights) > 1 or heights == {1})
    return meaning if fits and is_connected(from_mask(None, np.array(rows, bool))) else None
