"""The commands that read files, `inspect` and `convert`, and the options for reading."""

import re
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convomino._cli.cures import warn
from convomino._cli.destination import OutputOptions
from convomino._cli.options import Group, flag, integer_option, one_of
from convomino._shapes.measures import MEASURES

if TYPE_CHECKING:
    from convomino import Batch

_FROM = (
    "What FILE holds, if its content does not say: cells, outline, rows or matrix for a table of "
    "numbers; xy for cells, whatever a header says; spaced for a grid like `X X X`; or text, "
    "jsonl, boundary, npz, json, csv, chain, npy, png or pbm."
)


Input = Annotated[str, typer.Argument(metavar="FILE", help="The file; `-` is standard input.")]
Invert = Annotated[
    bool, flag("--invert", "Swap filled and empty in an image, a mask, a matrix or a grid.")
]
_Split = Annotated[
    bool,
    flag(
        "--split", "Take each connected piece as a shape, and each with its own letter or colour."
    ),
]
_CellSize = Annotated[
    int | None,
    integer_option("--cell-size", metavar="PIXELS", help="The side of a cell in a PNG or PBM."),
]


def _reading(
    split: _Split = False, cell_size: _CellSize = None, invert: Invert = False
) -> dict[str, Any]:
    return {"split": split, "cell_size": cell_size, "invert": invert}


_ReadingOptions = Annotated[dict[str, Any], Group(_reading)]


def inspect(
    file: Input,
    *,
    as_json: Annotated[bool, flag("--json", "Print a JSON object a line.")] = False,
    as_csv: Annotated[bool, flag("--csv", "Print a table with a row for each shape.")] = False,
    sums: Annotated[
        bool, flag("--sums", "With --json, add the row and column sums, for `reconstruct`.")
    ] = False,
    no_rank: Annotated[bool, flag("--no-rank", "Leave out the ranks, which take longest.")] = False,
    measures: Annotated[
        str | None,
        typer.Option(
            metavar="NAMES", help=f"The measures to show, with commas: {', '.join(MEASURES)}."
        ),
    ] = None,
    source: Annotated[
        str | None, typer.Option("--from", "--format", metavar="F", help=_FROM)
    ] = None,
    reading: _ReadingOptions,
) -> None:
    """Measure and rank each shape in a file, or say why it is not convex.

    The file may hold grids of letters, 0/1 matrices, cells in CSV or JSON, boundary words, chain
    codes, NumPy masks or an image. Standard error says how it was read. With --split, each
    piece gets its position. The exit status is 0 if the file could be read.

    Examples:
    ```sh
    convomino inspect shapes.txt
    # a table of measures
    convomino inspect shapes.txt --csv --no-rank --measures area,bends
    ```
    """
    from convomino._cli import inspection
    from convomino._formats.reading import entries

    if as_json and as_csv:
        raise ValueError("give --json or --csv, not both")
    if sums and not as_json:
        raise ValueError("--sums goes with --json")
    names = None if measures is None else [one_of(MEASURES, x) for x in measures.split(",")]
    kind = inspection.Json if as_json else inspection.Csv if as_csv else inspection.Prose
    report = kind(names, sums, reading["split"])
    found = entries(file, format=source, on_warning=warn, on_reading=_tell, **reading)
    for page in inspection.pages(found, report, ranked=not no_rank):
        sys.stdout.write(page)
        sys.stdout.flush()


def convert(
    file: Input,
    *,
    source: Annotated[str | None, typer.Option("--from", metavar="F", help=_FROM)] = None,
    reading: _ReadingOptions,
    nearest: Annotated[
        bool, flag("--nearest", "Make a shape convex by changing the fewest cells.")
    ] = False,
    hull: Annotated[
        bool, flag("--hull", "Make a shape convex by adding the fewest cells.")
    ] = False,
    skip_bad: Annotated[bool, flag("--skip-bad", "Leave out a shape that is not convex.")] = False,
    destination: OutputOptions,
) -> None:
    """Write the shapes in a file in another format, or as a picture.

    It reads what `inspect` reads, and stops at a shape that is not convex. With --nearest, --hull
    or --skip-bad it goes on, and says on standard error what it changed or left out.

    Examples:
    ```sh
    convomino convert shapes.txt -o shapes.svg --color teal
    # three ways with shapes that are not convex
    convomino convert scan.png --nearest -o shape.txt
    convomino convert scan.png --hull -o shape.txt
    convomino convert pieces.txt --skip-bad -o convex.jsonl
    ```
    """
    from convomino._cli.mending import mended
    from convomino._formats.reading import entries, name_of
    from convomino._formats.request import MEANINGS
    from convomino._formats.writing import gathered

    if destination.format in MEANINGS:
        raise ValueError(
            f"--format is for the output; for the input, use --from {destination.format}"
        )
    if nearest and hull:
        raise ValueError("give --nearest or --hull, not both")
    fit = "nearest" if nearest else "hull" if hull else None
    # Whatever was misread, such as a background, can be fitted, so no error would show it.
    tell = _tell if fit else lambda message: None
    found = entries(file, format=source, on_warning=warn, on_reading=tell, **reading)
    destination.emit(gathered(mended(found, name_of(file), fit=fit, skip=skip_bad)))


def batches_in(file: str, *, invert: bool) -> Iterator["Batch"]:
    """The shapes in a file, for a command whose only option for reading is --invert."""
    from convomino._formats.reading import shapes_in
    from convomino._formats.request import amended
    from convomino._formats.writing import gathered

    def redirected(error: ValueError) -> ValueError:
        cure = "only `convomino convert` has such options, and it can pipe the shapes here"
        is_lacking = re.search("(format|split|cell_size)=", getattr(error, "cure", ""))
        return amended(error, None, cure=cure) if is_lacking else error

    try:
        found = shapes_in(file, on_warning=lambda x: warn(redirected(x.error())), invert=invert)
        yield from gathered(found)
    except ValueError as error:
        raise redirected(error) from None


def _tell(message: str) -> None:
    print(message, file=sys.stderr)
