"""Options that several commands share."""

import re
from random import SystemRandom
from typing import Annotated, Any

import typer

from convomino._integers import from_decimal, integer, shown
from convomino._sizes import Kind, Size, parse_size


def _whole_number(text: str | int) -> int:
    try:
        return text if isinstance(text, int) else from_decimal(text)
    except ValueError as error:
        is_power = re.fullmatch(r"[0-9.]+([eE^]|\*\*)\+?[0-9]+", str(text))
        raise typer.BadParameter(
            f"write {shown(text)} out in digits" if is_power else str(error)
        ) from None


def integer_option(*names: str, metavar: str, help: str, panel: str | None = None) -> Any:
    """An option that takes an integer of any length."""
    return typer.Option(
        *names, parser=_whole_number, metavar=metavar, help=help, rich_help_panel=panel
    )


def integer_argument(*, metavar: str, help: str) -> Any:
    return typer.Argument(parser=_whole_number, metavar=metavar, help=help)


def _size(name: str, metavar: str, help: str) -> Any:
    return integer_option(name, metavar=metavar, help=help, panel="Size (give one)")


Width = Annotated[int | None, _size("--width", "W", "Columns of the box; with --height.")]
Height = Annotated[int | None, _size("--height", "H", "Rows of the box; with --width.")]
Perimeter = Annotated[int | None, _size("--perimeter", "P", "Length of the boundary.")]
Semiperimeter = Annotated[int | None, _size("--semiperimeter", "S", "Width plus height.")]
Area = Annotated[int | None, _size("--area", "A", "Number of cells.")]
Family = Annotated[
    Kind,
    typer.Option(
        "--family",
        case_sensitive=False,
        metavar="NAME",
        help="convex; directed, which hold the SW corner of their box; or parallelogram, which "
        "hold the NE corner too.",
    ),
]
Number = Annotated[int, integer_option("-n", metavar="N", help="How many shapes.")]
Seed = Annotated[
    int | None,
    integer_option(
        "--seed", metavar="K", help="Seed. Without it, one is chosen and shown on standard error."
    ),
]
Workers = Annotated[
    int, integer_option("--workers", metavar="J", help="Threads; -1 for one on each core.")
]
Output = Annotated[
    str,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="The file to write; its extension implies the format. `-` is standard output.",
    ),
]
Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="F",
        help="text, jsonl, boundary, npz (arrays of rows), npy (0/1 masks), svg, png or tikz.",
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def size(
    width: int | None,
    height: int | None,
    perimeter: int | None,
    semiperimeter: int | None,
    area: int | None,
) -> Size:
    return parse_size(
        width=width,
        height=height,
        perimeter=perimeter,
        semiperimeter=semiperimeter,
        area=area,
        prefix="--",
    )


class Seeding:
    """The user's seed, or a new one."""

    def __init__(self, seed: int | None) -> None:
        self._is_new = seed is None
        self.seed = (
            SystemRandom().getrandbits(63) if seed is None else integer(seed, "--seed", least=0)
        )

    def announce(self) -> None:
        """Tell the user a new seed. Call it once the command line has proved sound."""
        if self._is_new:
            typer.echo(f"seed: {self.seed}", err=True)
