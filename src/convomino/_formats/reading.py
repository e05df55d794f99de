"""`read`: telling what a file is, and checking the shapes that its reader finds."""

import contextlib
import io
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, SupportsIndex

import numpy as np

from convomino._errors import NEAREST, DisconnectedError, LimitError, NotConvexError
from convomino._formats import guesses
from convomino._formats.catalog import BINARY, NAMES, READ, named
from convomino._formats.files import File, path_of
from convomino._formats.found import Fault, Figure, Found
from convomino._formats.guesses import foreign, layout
from convomino._formats.guesses.lines import is_comment
from convomino._formats.request import OtherKindError, Problem, Request, amended, at, refuse
from convomino._formats.source import Source
from convomino._formats.text.delimited import shown
from convomino._formats.writing import gathered
from convomino._integers import integer
from convomino._memory import check_memory
from convomino._shapes import Batch, Polyomino

_UNAMBIGUOUS = (LimitError, OtherKindError, UnicodeError, io.UnsupportedOperation)


class Rejected(NamedTuple):
    """A shape in a file that is no convex polyomino. Shapes are numbered from 1."""

    number: int
    line: int | None
    error: ValueError
    figure: Figure | None = None  # its cells, if it has any

    @property
    def place(self) -> str:
        return f"shape {self.number}" + (f" (line {self.line})" if self.line else "")


class Piece(Polyomino):
    """A shape of a file that is split, with the cells as the file has them."""

    __slots__ = ("figure",)
    figure: Figure


def read(
    file: File,
    *,
    format: str | None = None,
    split: bool = False,
    cell_size: SupportsIndex | None = None,
    invert: bool = False,
) -> Batch:
    """The polyominoes in a file, in time proportional to its size.

    `file` is a path, an open file, or `"-"` for standard input. Its content says what it is: one
    of the formats of `write`, a grid of letters, a 0/1 matrix, cells in CSV, JSON or Python's
    notation, chain codes, `.npy` masks, PBM or PNG. See docs/formats.md.

    `format` overrides the guess. `"cells"`, `"xy"`, `"matrix"`, `"rows"` and `"outline"` say what
    a table of numbers means, and `"spaced"` that a grid has a space between its squares; the others
    are `"text"`, `"jsonl"`, `"boundary"`, `"npz"`, `"json"`, `"csv"`, `"chain"`, `"npy"`, `"png"`
    and `"pbm"`. With `split`, each connected piece is a shape of its own, and so is each piece with
    its own letter, number or colour. `cell_size` is the side of a cell in pixels, for an image; by
    default it is 1. `invert` swaps filled and empty in an image, a mask, a matrix or a grid.

    A shape that is no convex polyomino raises `NotConvexError`, and a file that is damaged or
    ambiguous `ValueError`. Both have the attributes `place`, `cause` and `cure`. A `UserWarning`
    names a part of the file that could change a shape, and was left out or guessed at.

    >>> import io
    >>> list(read(io.StringIO("XX  X\\nX   X"), split=True))
    [Polyomino([(0, 1), (0, 2)]), Polyomino([(0, 1), (0, 1)])]
    """
    # Buffers grow in place, where joining batches at the end would take twice the memory.
    left, right, offsets = io.BytesIO(), io.BytesIO(), io.BytesIO()
    offsets.write(np.int64(0).tobytes())
    doubts: list[Problem] = []
    options = {"format": format, "split": split, "cell_size": cell_size, "invert": invert}
    try:
        for batch in gathered(shapes_in(file, **options, on_warning=doubts.append)):
            size = 2 * (left.tell() + batch.left.nbytes) + offsets.tell()
            check_memory(size, f"{name_of(file)}: the shapes", "split the file")
            offsets.write((batch.offsets[1:] + left.tell() // batch.left.itemsize).data)
            left.write(batch.left.data)
            right.write(batch.right.data)
    except ValueError as error:
        for doubt in doubts:
            error.add_note(str(doubt))
        raise
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=2)
    return Batch._wrap(
        np.frombuffer(left.getvalue(), np.int32),
        np.frombuffer(right.getvalue(), np.int32),
        np.frombuffer(offsets.getvalue(), np.int64),
    )


def shapes_in(file: File, **options: Any) -> Iterator[Polyomino | Batch]:
    """As `entries`, but the first shape that is not convex raises its error."""
    for entry in entries(file, **options):
        if isinstance(entry, Rejected):
            raise amended(entry.error, f"{name_of(file)}: {entry.place}")
        yield entry


def entries(
    file: File,
    *,
    format: str | None = None,
    split: bool = False,
    cell_size: SupportsIndex | None = None,
    invert: bool = False,
    on_warning: Callable[[Problem], None] = lambda problem: None,
    on_reading: Callable[[str], None] = lambda how: None,
) -> Iterator[Polyomino | Batch | Rejected]:
    """Everything in the file, in order, and as it is read.

    `on_reading` is told how the file is read, before the first entry that is read in that way.
    """
    name = name_of(file)
    format = None if format is None else named(format, NAMES)
    for option, value in ("split", split), ("invert", invert):
        if not isinstance(value, bool | np.bool_):
            raise TypeError(f"{option} must be True or False, not {type(value).__name__}")
    size = None if cell_size is None else integer(cell_size, "cell_size", least=1)
    request = Request(format, bool(split), size, bool(invert))
    request.on_warning = lambda problem: on_warning(problem.within(name))
    with opened(file) as source:
        chosen, told = _format_of(source, request), set()
        if size not in (None, 1) and chosen not in ("png", "pbm"):
            raise ValueError("a cell size applies only to images, and this is neither PNG nor PBM")
        try:
            for entry in _checked(READ[chosen](source, request), request):
                if request.how not in told:
                    told.add(request.how)
                    on_reading(f"{name}: read as {chosen}: {request.how}")
                yield entry
        except ValueError as error:
            if format or chosen in (*BINARY, "pbm") or isinstance(error, _UNAMBIGUOUS):
                raise
            refuse(None if told else foreign.by_lines(foreign.RARE, source.text.head))
            cure = "format= names another format" * ("format=" not in getattr(error, "cure", ""))
            raise amended(error, None, chosen, cure) from None


@contextlib.contextmanager
def opened(file: File) -> Iterator[Source]:
    """The file, ready to be read. Errors in the block are given its name."""
    path = path_of(file, "read")
    with contextlib.ExitStack() as stack:
        try:
            stream: Any = file
            if path == "-":
                stream = getattr(sys.stdin, "buffer", sys.stdin)
                if stream is None:
                    raise ValueError("it is closed")
            elif path:
                stream = stack.enter_context(open(path, "rb"))
            if not (source := Source(stream, guesses.ENCODING)).head:
                raise ValueError("the file is empty")
            yield source
        except UnicodeError as error:
            problem = Problem(str(error), "open the file with mode 'rb'", name_of(file))
            raise problem.error() from None
        except io.UnsupportedOperation:
            raise Problem("it is not open for reading", place=name_of(file)).error() from None
        except ValueError as error:
            raise amended(error, name_of(file)) from None
        except OSError as error:
            error.filename = error.filename or (path if error.errno else None)
            raise


def name_of(file: File) -> str:
    name = path_of(file, "read") or getattr(file, "name", None)
    return "standard input" if name == "-" else name if isinstance(name, str) else "the input"


def _checked(finds: Iterator[Found], request: Request) -> Iterator[Polyomino | Batch | Rejected]:
    count, is_empty = 0, True
    for found in finds:
        is_empty = False
        if request.invert and not (isinstance(found, Figure) and found.runs.in_grid):
            raise OtherKindError("only an image, a mask, a matrix or a grid can be inverted")
        if isinstance(found, Polyomino | Batch):
            count += len(found) if isinstance(found, Batch) else 1
            yield found
            continue
        for outcome, figure in _outcomes(found, request.split):
            count += 1
            if isinstance(outcome, Polyomino):
                yield outcome
                continue
            if isinstance(outcome, LimitError):
                raise amended(outcome, Rejected(count, found.line, outcome).place)
            if request.otherwise:
                outcome = amended(outcome, None, request.how, request.otherwise)
            figure = figure if isinstance(outcome, NotConvexError) else None
            if figure and figure.is_mask:
                outcome = amended(outcome, None, cure=NEAREST)
            yield Rejected(count, found.line, outcome, figure)
    if is_empty:
        raise ValueError("there are no shapes in the file")


def _outcomes(
    figure: Figure | Fault, split: bool
) -> Iterator[tuple[Polyomino | ValueError, Figure | None]]:
    """Each shape or error, with its cells. Only a file that is to be split has labels."""
    if isinstance(figure, Fault):
        yield figure.error, None
        return
    if figure.labels is None:
        try:
            shape = (Piece if split else Polyomino)._from_sides(*figure.runs.rows())
            if isinstance(shape, Piece):
                shape.figure = figure
            yield shape, figure
            return
        except ValueError as error:
            cure = f"{figure.cure}split=True takes each as a shape"
            if not (split and isinstance(error, DisconnectedError)):
                yield amended(error, None, cure=cure * isinstance(error, DisconnectedError)), figure
                return
    for piece in figure.runs.pieces(figure.labels):
        yield from _outcomes(figure._replace(runs=piece, labels=None), split)


def _format_of(source: Source, request: Request) -> str:
    """The format that the user named, or else the one that the start of the file shows."""
    name = None if request.meaning else request.format
    if binary := guesses.SIGNATURE(source.head):
        if name not in (None, binary):
            raise ValueError(f"the file is {binary}, not {name}")
        return binary
    if name in BINARY:
        raise ValueError(f"the file is not {name}")
    refuse(guesses.FOREIGN(source.head))
    found = name or guesses.LAYOUT(layout.Start(source.text.head, request))
    if request.meaning and found != "json" and (request.meaning, found) != ("matrix", "text"):
        return "csv"
    if found:
        return found
    refuse(foreign.by_lines(foreign.RARE, source.text.head))
    lines = enumerate(source.text.head, 1)
    number, line = next((number, line) for number, line in lines if line and not is_comment(line))
    cure = "give a grid with one letter for cells, a 0/1 matrix, cells x,y, JSON, or a boundary"
    raise at(number, f"{shown(line)} is in no format that convomino reads", cure)
