"""`read_sums`: the row and column sums in a file, for reconstructing shapes from them."""

import contextlib
import io
import warnings
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any, NamedTuple

from convomino._formats import guesses
from convomino._formats.files import File
from convomino._formats.guesses import foreign, layout, sums
from convomino._formats.reading import Rejected, entries, name_of, opened
from convomino._formats.request import Problem, Request, amended, at, refuse
from convomino._formats.source import Source
from convomino._formats.text.clues import Clues, Sums
from convomino._formats.text.delimited import shown
from convomino._formats.text.literals import Parser
from convomino._memory import check_memory

_HOLDS_SHAPES = Problem(
    "the file holds shapes, not sums",
    "convomino.read reads it, and each shape has its row_sums and column_sums",
)
_NONE = Problem("there are no row and column sums", sums.FORMS)


class Puzzle(NamedTuple):
    """The sums of the rows, bottom first, and of the columns, left first; or why there are none."""

    sums: Sums | ValueError
    is_top_first: bool = False  # whether the file has its rows the other way


def read_sums(file: File, *, measured: bool = False) -> list[Sums]:
    """Each pair `(row_sums, column_sums)` in a file, with the rows bottom first.

    The file may be a nonogram, JSON, CSV or two lines of numbers; see docs/formats.md. A clue
    of several runs raises `NotConvexError`, and any other fault `ValueError`. With `measured`,
    a sum may be a float, negative, or `nan`, as a `tolerance` and `nearest` take them.

    >>> read_sums(io.StringIO("rows: 1 2\\ncolumns: 2 1"))
    [((2, 1), (2, 1))]
    """
    pairs, doubts = [], list[Problem]()
    for found, _ in puzzles(file, doubts.append, measured):
        if isinstance(found, ValueError):
            raise amended(found, name_of(file))
        pairs.append(found)
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=2)
    return pairs


def puzzles(
    file: File, on_warning: Callable[[Problem], None] = lambda _: None, measured: bool = False
) -> Iterator[Puzzle]:
    """As `read_sums`, but a puzzle that is refused does not hide the next."""
    request = Request(on_warning=lambda problem: on_warning(problem.within(name_of(file))))
    with opened(file) as source:
        if guesses.SIGNATURE(source.head):
            raise _HOLDS_SHAPES.error()
        refuse(guesses.FOREIGN(source.head))
        refuse(foreign.by_lines(foreign.MISLEADING, source.text.head))
        start = layout.Start(source.text.head, request)
        if "{" in start.text and start.opens_a_bracket():
            yield from _in_json(source, measured)
        else:
            yield from _in_lines(source, request, measured)


def _checked(found: Clues, measured: bool, name: object = None) -> Puzzle:
    try:
        return Puzzle(found.sums(measured), found.is_top_first)
    except ValueError as error:
        return Puzzle(amended(error, shown(name) if name else ""))


def _in_lines(source: Source, request: Request, measured: bool) -> Iterator[Puzzle]:
    """The puzzles of a `.non` file may have a line `====` between them."""
    lines: list[tuple[int, str]] = []
    for line in source.text.lines():
        lines.append(line)
        check_memory(500 * len(lines), "the sums", "give one puzzle to a file")
    parts = [list(part) for _, part in groupby(lines, lambda line: line[1] == "====")]
    parts = [part for part in parts if any(text.lower().startswith("rows") for _, text in part)]
    for part in parts if len(parts) > 1 else [lines]:
        yield _in_part(sums.ClueFile(part, request, measured), source)


def _in_part(file: sums.ClueFile, source: Source) -> Puzzle:
    """Where the sums are in doubt, the file may be in a rare layout, or hold shapes."""
    try:
        found = guesses.SUMS(file)
    except ValueError as error:
        return Puzzle(rare.error() if (rare := guesses.RARE_SUMS(file)) else error)
    puzzle = _checked(found, file.measured) if found else Puzzle(_NONE.error())
    if found and (found.is_plain or sums.fit_a_shape(found)):
        return puzzle
    if found and file.measured and isinstance(puzzle.sums, tuple) and not sums.are_all_bits(found):
        return puzzle  # noise keeps the totals from agreeing
    refuse(guesses.RARE_SUMS(file) if isinstance(puzzle.sums, ValueError) else None)
    must_be_convex = bool(found and not sums.are_all_bits(found))
    return Puzzle(_HOLDS_SHAPES.error()) if _holds_shapes(source, convex=must_be_convex) else puzzle


def _in_json(source: Source, measured: bool) -> Iterator[Puzzle]:
    parser, count = Parser(guesses.JSON_TITLE), 0
    for first, chunk in source.text.chunks():
        for value in parser.feed(first, chunk):
            line = value.first_line if value.first_line == value.last_line else None
            found = list(_nested(line, value.data, measured))
            if not found and isinstance(value.data, dict) and value.data.get("convex") is False:
                found = [Puzzle(at(line, "this shape is not convex, so `inspect` gave it no sums"))]
            elif not found:
                refuse(_HOLDS_SHAPES if not count and _holds_shapes(source) else None)
                found = [Puzzle((foreign.by_other_keys(value.data) or _NONE).within(line).error())]
            count += len(found)
            yield from found
    parser.finish()
    if not count:
        raise _NONE.error()


def _nested(line: int | None, data: Any, measured: bool) -> Iterator[Puzzle]:
    """The puzzles in this value, or in those inside it. Every item of a list of them is one."""
    waiting = [(data, "", False)]
    while waiting:
        data, key, is_required = waiting.pop()
        if isinstance(data, dict) and (found := guesses.JSON_SUMS(line, data)):
            yield _checked(found, measured, data.get("name") or data.get("title") or key)
        elif is_required:
            yield Puzzle(at(line, f"for one of the puzzles, {_NONE.cause}", _NONE.cure))
        elif isinstance(data, dict):
            waiting += [(value, key, False) for key, value in reversed(data.items())]
        elif isinstance(data, list | tuple):
            some = any(isinstance(item, dict) and guesses.JSON_SUMS(line, item) for item in data)
            waiting += [(item, "", some) for item in reversed(data)]


def _holds_shapes(source: Source, *, convex: bool = False) -> bool:
    """Whether the start of the file reads as a shape, which may have to be convex."""
    with contextlib.suppress(ValueError):
        return not (isinstance(next(entries(io.BytesIO(source.head))), Rejected) and convex)
    return False
