"""The commands that read files: `inspect` and `convert`."""

import functools
import json
import sys
from typing import TYPE_CHECKING, Annotated, Any

import typer

import convomino
from convomino._cli.options import Format, Output, integer_option
from convomino._errors import LimitError
from convomino._integers import brief, decimal

if TYPE_CHECKING:
    from convomino import Convex, Polyomino

_FROM = (
    "What FILE holds, if its content does not say: cells, matrix or rows for a table of numbers; "
    "spaced for a grid like `X X X`; or text, jsonl, boundary, npz, json, csv, chain, "
    "npy, png or pbm."
)

Input = Annotated[str, typer.Argument(metavar="FILE", help="The file; `-` is standard input.")]
Split = Annotated[bool, typer.Option("--split", help="Take each connected piece as a shape.")]
CellSize = Annotated[
    int | None,
    integer_option("--cell-size", metavar="PIXELS", help="The side of a cell in a PNG or PBM."),
]


def inspect(
    file: Input,
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON object a line.")] = False,
    split: Split = False,
    source: Annotated[
        str | None, typer.Option("--from", "--format", metavar="F", help=_FROM)
    ] = None,
    cell_size: CellSize = None,
) -> None:
    """Measure and rank each shape in a file, or say why it is not convex.

    The file may hold grids of letters, 0/1 matrices, cells in CSV or JSON, boundary words, chain
    codes, NumPy masks or an image. The exit status is 0 if it could be read.
    """
    from convomino._formats.reading import Rejected, entries
    from convomino._shapes import Batch

    number = 0
    for entry in entries(file, **_options(source, split, cell_size)):
        for shape in entry if isinstance(entry, Batch) else [entry]:
            number += 1
            if isinstance(shape, Rejected):
                facts = {"convex": False, "reason": str(shape.error), "line": shape.line}
                print(json.dumps(facts) if as_json else f"{shape.place}: not convex: {shape.error}")
            else:
                facts = _facts(shape)
                print(json.dumps(facts) if as_json else f"shape {number}: {_sentence(facts)}")
        sys.stdout.flush()


def convert(
    file: Input,
    output: Output = "-",
    format: Format = None,
    split: Split = False,
    source: Annotated[str | None, typer.Option("--from", metavar="F", help=_FROM)] = None,
    cell_size: CellSize = None,
) -> None:
    """Write the shapes in a file in another format, or as a picture.

    It reads what `inspect` reads, and stops at a shape that is not convex. Try
    `convomino convert shapes.txt -o shapes.svg`.
    """
    from convomino._cli.output import emit
    from convomino._formats.reading import shapes_in
    from convomino._formats.writing import gathered

    if format in ("cells", "matrix", "rows"):
        raise ValueError(f"--format is for the output; for the input, use --from {format}")
    emit(gathered(shapes_in(file, **_options(source, split, cell_size))), output, format)


def _options(source: str | None, split: bool, cell_size: int | None) -> dict[str, Any]:
    if cell_size is not None and cell_size < 1:
        raise ValueError(f"--cell-size must be at least 1, not {brief(cell_size)}")
    return {"format": source, "split": split, "cell_size": cell_size}


@functools.lru_cache(maxsize=256)
def _box(width: int, height: int) -> "Convex":
    return convomino.Convex(width=width, height=height)


def _facts(shape: "Polyomino") -> dict[str, Any]:
    width, height, area = shape.width, shape.height, shape.area
    facts: dict[str, Any] = {
        "convex": True,
        "width": width,
        "height": height,
        "area": area if area <= 2**53 else str(area),
        "perimeter": 2 * (width + height),
        "semiperimeter": width + height,
        "directed": shape.is_directed,
        "parallelogram": shape.is_parallelogram,
    }
    try:
        return facts | {"rank": decimal(_box(width, height).rank(shape))}
    except LimitError as error:
        return facts | {"rank": None, "note": str(error)}


def _sentence(facts: dict[str, Any]) -> str:
    families = ", ".join(name for name in ("convex", "directed", "parallelogram") if facts[name])
    rank = f"rank {facts['rank']} in its box" if facts["rank"] else f"no rank: {facts['note']}"
    measures = "{width} x {height}, area {area}, perimeter {perimeter}".format_map(facts)
    return f"{measures}; {families}; {rank}"
