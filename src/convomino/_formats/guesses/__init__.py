"""Everything that the reader guesses, in the order in which it comes up.

Each question has its guesses, and the first whose evidence holds gives the answer. A guess is its
evidence, its answer and its reason; `...` stands for the answer that the evidence returns. The
evidence is in the modules beside this one, and where it leaves a doubt, it warns.
"""

import re
from collections.abc import Callable, Sequence
from itertools import chain
from types import EllipsisType
from typing import Any, Generic, TypeVar, cast

from convomino._formats.binary import pbm
from convomino._formats.guesses import foreign, headers, json, layout, lines, numbers, pixels, sums
from convomino._formats.guesses.columns import Column, without_totals
from convomino._formats.guesses.grids import INITIAL, Drawing, GridLine
from convomino._formats.request import Problem, refuse
from convomino._formats.text.clues import Clues
from convomino._formats.text.letters import letters

Subject = TypeVar("Subject")
Answer = TypeVar("Answer")
Guess = tuple[Callable[[Subject], Any], Answer | EllipsisType, str]


class Question(Generic[Subject, Answer]):
    def __init__(self, *guesses: Guess[Subject, Answer], otherwise: Any = None) -> None:
        self.guesses, self._otherwise = guesses, otherwise

    def __call__(self, subject: Subject) -> Answer:
        for evidence, answer, _ in self.guesses:
            if found := evidence(subject):
                return cast(Answer, found if answer is ... else answer)
        return cast(Answer, self._otherwise)


def lone(evidence: Subject, reason: str) -> Subject:
    """A guess that has no rival, so that its evidence gives the answer."""
    return evidence


# fmt: off
# Is the file binary? If not, what is its encoding, what is each line, and what is the layout?
SIGNATURE = lone(layout.signature, "npz, npy, PNG and PBM start with marks of their own")
FOREIGN = lone(foreign.by_bytes, "so do workbooks, pickles and other images, which are refused")
ENCODING = Question[bytes, str](
    (layout.byte_order_mark, ..., "the mark says so"),
    (layout.every_other_byte_is_zero, ..., "ASCII looks so in UTF-16"),
    (layout.is_no_utf_8, "latin-1", "old code pages agree on all that matters"),
    otherwise="utf-8",
)
LINE = Question[lines.Glance, str | None](
    (lambda line: lines.LITERAL.match(line.whole), "json", "lists and objects open a bracket"),
    (lines.Glance.has_directions, "boundary", "few words have only the letters NESW, or URDL"),
    (lines.Glance.has_chain_digits, "chain", "a row of a matrix has only two digits"),
    (lambda line: line.used == {"1"} and (line.word == "1" or line.text != line.word),
        "ones", "ones with gaps between them suit both a table and a grid"),
    (lines.Glance.has_numbers, "csv", "several numbers make a row of a table"),
    (lambda line: line.word and len(letters(line.word)) < 2, "text", "a grid has one letter"),
)
LAYOUT = Question[layout.Start, str | None](
    (layout.Start.is_ours, ..., "what we write needs no closer look"),
    (lambda start: not start.request.meaning and pbm.HEADER.match(start.text.encode()),
        "pbm", "it starts with P1 and a size"),
    (lambda start: refuse(foreign.by_lines(foreign.MISLEADING, start.head)),
        ..., "XML, Life RLE and drawings would be misread, so they are refused"),
    (layout.Start.holds_sums, ..., "sums would be misread as cells, so they are refused"),
    (layout.Start.opens_a_bracket, "json", "only titles come before the first value"),
    (layout.Start.has_a_header, "csv", "names and labels may outnumber the numbers below them"),
    (lambda start: layout.ONE_COLUMN.fullmatch(start.text), "csv", "a name stands above bits"),
    (layout.Start.by_most_lines, ..., "the other lines are titles or slips"),
    (layout.Start.has_aligned_ones, "csv", "as a grid, they would have gaps between them"),
    (lambda start: {"text", "ones"} & set(map(lines.kind_of, start.head)) or not any(start.data),
        "text", "a row of # may have been taken for the frame of a comment"),
)
WORD_TITLE = lone(lines.heads_a_word, "a boundary is mostly steps, even with a slip in it")
JSON_TITLE = lone(lines.heads_a_literal, "words before the first bracket are no value")
NEXT_SHAPE = lone(lines.starts_another, "a title like the one above the rows heads the next shape")
# Where does a grid end, how wide is a square, and what is each of its lines?
GRID_BREAK = lone(Drawing.is_break, "blank lines part shapes, and so do rules such as =====")
FRAMES = lone(Drawing.unframed, "equal lines of # round a comment are no rows")
PITCH = Question[Drawing, Any](
    (Drawing.is_doubled, "doubled", "the command draws shapes so on a terminal"),
    (lambda drawing: drawing.request.format == "spaced", "spaced", "the user says so"),
    (Drawing.is_spaced, "spaced", "empty squares have a mark, so a space is none"),
    otherwise="single",
)
GRID_LINE = Question[GridLine, str | None](
    (lambda line: line.drawing.request.split and re.match(r"#+\w", line.text)
        and lines.is_tiled(line.rows, line.place), "row", "a piece may be drawn with #"),
    (lambda line: line.drawing.is_comment(line.text), "comment", "a row has no word or number"),
    (GridLine.is_ruler, "title", "pandas numbers the columns"),
    (lambda line: line.drawing.is_label(line.text), "title", "no cell is such a digit or letter"),
    (GridLine.counts_the_shapes, "title", "a number above a size is that of the shapes"),
    (lambda line: INITIAL.fullmatch(line.text) and line.is_initial(),
        "title", "pieces are named by one letter or digit"),
    (lambda line: len(letters(line.rows[line.place])) < 2, "row", "any one letter is a cell"),
    (lambda line: lines.is_tiled(line.rows, line.place), "row", "lettered pieces lie in patches"),
    (GridLine.is_name, "title", "a word that lacks the letter for cells is no row with a slip"),
    (GridLine.is_prose, "title", "it has many letters, and does not look like the rows"),
    (GridLine.may_be_pieces, "row", "the user has asked for pieces"),
)
# What parts the values of a table? Does a gap between its rows end it?
SEPARATOR = Question[Sequence[str], str](
    (headers.parts_a_header, ..., "a remark may hold more numbers than the cells do"),
    (headers.parts_most_numbers, ..., "other marks are in titles and remarks"),
)
PARTS = Question[numbers.Gap, bool](
    (numbers.Gap.is_counted_over, False, "the index goes on counting"),
    (lambda gap: not all(line.text.strip(",;\t \"") for line in gap.lines),
        True, "a blank line parts shapes"),
    (lambda gap: NEXT_SHAPE(gap.label, *gap.lines[-1][:2]), True, "a comment may head a shape"),
)
SIZES = lone(numbers.under_sizes, "short lines give the sizes of the rows below them")
STRAY_BLANKS = lone(numbers.as_one_shape, "parts that fit together may be one shape, or not")
# Is there a header, or an index?
HEADER = Question[headers.Stretch, headers.Frame](
    (headers.Stretch.names_the_axes, ..., "a line names the axes, and the rows below fit it"),
    (headers.Stretch.heads_an_index, ..., "pandas and R write names above rows with labels"),
    (headers.Stretch.numbers_the_columns, ..., "a row of a matrix does not count up"),
    (headers.Stretch.names_the_columns, ..., "names such as c0, c1, c2 fit the rows"),
    (lambda s: headers.counts_its_rows(s.rows(s.first)) and headers.Frame(s.first, indices=1),
        ..., "a column of a matrix does not count up"),
    (lambda s: headers.Frame(s.first), ..., "what stands above the first numbers is a title"),
)
TABLE_TITLE = lone(numbers.is_title, "numbers in the places of a row make a row with a slip in it")
# What does a table without names mean? If nothing tells, the other tables of the file do.
SPELLING = lone(json.Item.hint, "booleans are a matrix, tuples are cells, and a key may say")
MEANING = Question[numbers.Table, str | None](
    (lambda rows: len(rows[0]) != 2 or 2 * sum(len(row) == 2 for row in rows) < len(rows),
        "matrix", "a cell is a pair"),
    (numbers.is_a_bright_mask, "matrix", "masks are saved with 255 for filled"),
    (lambda rows: set(chain(*rows)) - {0, 1} or set(map(len, rows)) != {2},
        "cells", "a matrix holds 0 and 1"),
    (numbers.has_a_repeat, "matrix", "a list has each cell once"),
)
# Which rows of a list are cells? Which column tells shapes apart, and which says what is filled?
TOTALS = lone(without_totals, "spreadsheets add a line with the label Total")
SHAPE_COLUMN = Question[list[Column], Column | None](
    (lambda rivals: rivals[1:] and next(filter(Column.makes_pieces, rivals), None),
        ..., "it is the first of several that gives connected shapes"),
    (lambda rivals: rivals and rivals[0].only_colours(),
        None, "its groups fall apart or are lone cells, and all cells make one shape"),
    (lambda rivals: rivals and rivals[0], ..., "it is named shape, piece, name, id or the like"),
)
BACKGROUND_LABEL = lone(Column.without_background, "a list of every square labels the empty ones")
SAME_LABEL = lone(Column.spelled_alike, "people type Bar and bar for one shape")
FILLED = Question[Column, list[bool] | None](
    (Column.is_named_as_flags, ..., "it is named filled, mask, empty or the like"),
    (Column.marks_a_rectangle, ..., "a table of every square has need of such a column"),
    (Column.may_matter, None, "a column that could sort the cells is left out with a warning"),
)
# What is a value in JSON? What does an object hold, and what is under each of its keys?
VALUE = Question[json.Item, str | None](
    (lambda item: isinstance(item.data, dict), "object", "its keys tell more"),
    (lambda item: json.word_in(item.data), "boundary", "it has the letters of one"),
    (lambda item: not json.is_list(item.data), None, "names and numbers stand beside shapes"),
    (lambda item: json.is_flat(item.data, item.box), "flat", "games keep a matrix in one list"),
    (lambda item: json.records_in(item.data), "records", "its objects name the axes"),
    (json.Item.has_flat_turns, "list", "games keep each turn of a piece in one list"),
    (lambda item: all(map(json.is_letters, item.data)) and "" in chain(*item.data),
        "letters", "an empty string is an empty square"),
    (lambda item: not item.data or json.is_table(item.data), "table", "it is a matrix, or pairs"),
    (lambda item: all(isinstance(row, str) and not json.word_in(row) for row in item.data),
        "strings", "they are the rows of a grid"),
    (lambda item: all(json.is_letters(row) and not json.word_in(row) for row in item.data),
        "letters", "they are the squares of a grid"),
    otherwise="list",
)
OBJECT = Question[json.Object, Any](
    (json.Object.has_rows, "rows", "it is a line of jsonl"),
    (lambda found: found.clues and not found.key, "sums", "it has clues, and no solution"),
    (json.Object.split_frame, ..., "pandas writes a table of cells so"),
    (json.Object.frame, ..., "and so do pandas and R"),
    (lambda found: not found.key and isinstance(found.record.get("boundary"), str),
        "boundary", "the key says so"),
    otherwise="keys",
)
KEY = Question[json.Member, str | None](
    (lambda m: m.key.lower() == m.owner.key != "", "shapes", "it is cells, matrix or the like"),
    (lambda m: m.owner.key and m.holds_a_table(), "doubt", "a well-known key goes first"),
    (lambda m: (m.owner.key or m.key not in m.owner.candidates)
        and ("doubt" if json.resembles_a_shape(m.value) else "other"), ..., "it may be a tag"),
    (lambda m: json.is_table(m.value) and m.key in m.owner.bystanders,
        "doubt", "games keep offsets and pivots as pairs too"),
    (lambda m: json.is_table(m.value) and m.owner.may_be_rows(m.value),
        "doubt", "pairs beside a width and a height may be rows under a misspelt key"),
    otherwise="shapes",
)
# Is the last axis of an array the channels of one image? Which pixels of an image are empty?
CHANNELS = Question[pixels.Cube, str](
    (pixels.Cube.has_equal_channels, ..., "so has a grey image, and few stacks of masks"),
    (pixels.Cube.has_colours, ..., "masks each have one value besides 0"),
    otherwise="masks",
)
VOID_NUMBER = lone(pixels.is_void, "segmentation masks outline their objects with 255")
VOID = Question[pixels.Tones, pixels.Void | None](
    (pixels.Tones.has_a_void, ..., "as images they do so too, or with #e0e0c0"),
    (pixels.Tones.has_a_panel, ..., "a light rectangle round dark cells is no part of them"),
)
BACKGROUND = Question[pixels.Tones, pixels.Background](
    (pixels.Tones.has_transparency, ..., "nobody fills a cell with nothing"),
    (pixels.Tones.holds_labels, ..., "an image that looks all black is a mask of small numbers"),
    (pixels.Tones.has_one_colour, ..., "it is a rectangle, or blank paper"),
    (pixels.Tones.has_a_margin, ..., "only a rectangle runs all round its box"),
    (pixels.Tones.is_a_tiling, ..., "pieces may fill the image, in any colour but black or white"),
    (pixels.Tones.is_light_or_dark, ..., "ink is dark, but a light shape may have been cut out"),
)
COLOURED_PIECES = lone(pixels.are_pieces, "chosen colours lie far apart, and shades lie close")
# Where are the sums of a file? Which come first? If there are none, why not?
JSON_SUMS = lone(sums.clues_in, "two keys name the rows and the columns")
SUMS = Question[sums.ClueFile, Clues | None](
    (sums.ClueFile.has_two_columns, ..., "a header names both"),
    (sums.ClueFile.has_headings, ..., "the words rows and columns stand beside them, or above"),
    (sums.ClueFile.has_two_lines, ..., "each is a list"),
    (sums.ClueFile.has_a_size_on_two_lines, ..., ".cwd has that, and one blank line below"),
    (sums.ClueFile.has_a_size_on_one_line, ..., ".nin and .mk have that, and a clue a line"),
    (sums.ClueFile.has_named_blocks, ..., "a comment names each of two blocks"),
)
COLUMNS_FIRST = Question[sums.Order, bool](
    (lambda order: order.second.axis == "row" != order.first.axis, True, "a comment says so"),
    (sums.Order.says_columns_first, True, "a comment above both says so"),
    (sums.Order.speaks_of_columns_first, False, "it may speak of their order, or only of them"),
    (sums.Order.has_other_names, False, "rows come first, but other names leave a doubt"),
)
RARE_SUMS = Question[sums.ClueFile, Problem | None](
    (lambda file: foreign.by_lines(foreign.RARE, [text for _, text in file.lines]),
        ..., "YAML and .g have marks of their own"),
    (foreign.has_three_lines, Problem("line 1 may be a size, which two lines of sums do not take",
        "remove it"), "its numbers count those of the other lines"),
    (sums.ClueFile.has_two_blocks, Problem("there are two blocks, and either may have the rows",
        "put a line `rows` above one, and `columns` above the other"), "their totals are equal"),
    (foreign.has_margins, Problem("the sums are in the margin of a table, which is not read",
        sums.FORMS), "a row and a column at its edge have the same total"),
)
