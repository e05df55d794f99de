"""Grids of letters, and boundaries that are spelled out, one to a line."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from convomino._formats import guesses
from convomino._formats.found import Figure, Found, from_word
from convomino._formats.guesses.grids import Drawing, GridLine
from convomino._formats.request import Request, at
from convomino._formats.source import Source, numbered
from convomino._formats.text import native
from convomino._formats.text.delimited import shown, uncommented
from convomino._formats.text.letters import compass_word, grid, letters, steps

Numbered = tuple[int, str]


def read_words(source: Source, request: Request, *, chains: bool = False) -> Iterator[Found]:
    how = "a chain code a line, with 0 east and 1 north" if chains else "a boundary a line"
    request.reads(how, 'for a grid, use format="text"' * (request.split and not request.format))
    started = False
    for first, chunk in source.text.chunks():
        if not chains and (batch := native.boundary(chunk)):
            started = True
            yield batch
            continue
        for number, whole in numbered(first, chunk):
            word = steps(line := uncommented(whole), chains=chains)
            if word and (started or not guesses.WORD_TITLE(line)):
                started = True
                yield from_word(number, compass_word(number, word, chains=chains))


def read_grids(source: Source, request: Request) -> Iterator[Found]:
    drawing = _drawing(source.text.head, request)
    may_be_ours = drawing.style.pitch != "doubled" and not (request.invert or request.split)
    title: Numbered | None = None  # one that no shape has followed yet
    for first, chunk in source.text.chunks("\n\n"):
        is_open = not chunk.endswith("\n")
        if may_be_ours and not is_open and (batch := native.text(chunk)):
            title = None
            yield batch
            continue
        lines = list(numbered(first, chunk))
        if is_open and len(lines) > 1 and drawing.is_cut_off(lines[-2][1], lines[-1][1]):
            raise at(lines[-1][0], "the file seems cut off", "if this row is whole, end its line")
        paragraphs = groupby(lines, lambda line: guesses.GRID_BREAK(drawing, line[1]))
        for is_break, paragraph in paragraphs:
            for found in () if is_break else _in_paragraph(list(paragraph), drawing):
                title = None if isinstance(found, Figure) else found
                if isinstance(found, Figure):
                    yield found
    if title:
        raise at(title[0], f"{shown(title[1])} is no row of a grid, and no shape follows it")


def read_grid(line: int | None, rows: Sequence[str], request: Request) -> Figure:
    """One grid with no comments or titles, as JSON holds it in a list of strings."""
    drawing = _drawing(rows, request)
    return _figure([(line or 0, drawing.style.compact(row)) for row in rows], drawing)


def _drawing(head: Sequence[str], request: Request) -> Drawing:
    drawing = Drawing(head, request)
    cell = drawing.style.box if drawing.cell == "#" else drawing.cell
    which = "each letter" if drawing.has_tiling else repr(cell)
    verb = "is no cell" if request.invert else "is a cell"
    request.reads(f"a grid, top row first, in which {which} {verb}")
    return drawing


def _roles(paragraph: list[Numbered], drawing: Drawing) -> Iterator[tuple[str, int, str]]:
    """What each line is, its number, and its text, which for a row is compact."""
    paragraph = list(guesses.FRAMES(drawing, paragraph))
    lines = [text if drawing.cell in "#%" else uncommented(text) or text for _, text in paragraph]
    rows = list(map(drawing.style.compact, lines))
    for place, (number, _) in enumerate(paragraph):
        if not (role := guesses.GRID_LINE(GridLine(drawing, lines, rows, place, lines[place]))):
            raise _stray(number, lines[place], drawing.cell, drawing.request.split)
        yield role, number, (rows if role == "row" else lines)[place]


def _in_paragraph(paragraph: list[Numbered], drawing: Drawing) -> Iterator[Figure | Numbered]:
    """The shapes and the titles in lines that have no blank one among them."""
    rows: list[Numbered] = []
    label: str | None = None  # the last comment or title above the rows
    parting: Numbered | None = None  # the last one below them
    for role, number, text in _roles(paragraph, drawing):
        if role == "row":
            if parting and guesses.NEXT_SHAPE(label, *parting):
                yield _figure(rows, drawing)
                rows, label = [], parting[1]
            rows.append((number, text))
            parting = None
        elif rows:
            parting = number, text
        else:
            label = text
            if role == "title":
                yield number, text
    if parting and not drawing.is_comment(parting[1]):
        raise _stray(*parting, drawing.cell, drawing.request.split)
    if rows:
        yield _figure(rows, drawing)


def _figure(rows: Sequence[Numbered], drawing: Drawing) -> Figure:
    request, used, texts = drawing.request, set[str](), [row for _, row in rows]
    for number, row in rows:
        cell = min(used, default=drawing.cell)
        if len(used := used | letters(row)) > 1 and (request.invert or not request.split):
            raise _stray(number, row, cell, request.split)
    figure = grid(rows[0][0] or None, texts, invert=request.invert, has_labels=len(used) > 1)
    is_spaced = all(re.fullmatch(r" *+\S(?: (?:  )*+\S)*+", row) for row in texts)
    if is_spaced and drawing.style.pitch != "spaced" and any(" " in row.strip() for row in texts):
        return figure._replace(cure='if a space only parts cells, use format="spaced"; or else ')
    return figure


def _stray(number: int, line: str, cell: str, split: bool) -> ValueError:
    others = sorted(letters(line) - {cell.lower()})
    case = str.upper if line.isupper() else str  # `letters` are in lower case
    which = f"{case(others[0])!r} besides {case(cell)!r}" if others else "other letters"
    cure = "a grid has one letter for cells and spaces, dots or zeros for none, and a comment "
    cure += "starts with `# `" + "; for pieces with a letter each, use split=True" * (not split)
    return at(number, f"{shown(line)} is no row of a grid, as it has {which}", cure)
