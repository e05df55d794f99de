"""Options that several commands share, and groups of them.

A group is a function whose parameters are options. A command asks for it with one parameter,
annotated `Annotated[Result, Group(function)]`, and receives what the function returns.
"""

import functools
import inspect
import re
from collections.abc import Callable, Collection
from random import SystemRandom
from typing import Annotated, Any, NamedTuple

import typer

from convomino._integers import from_decimal, integer, shown


class Group(NamedTuple):
    function: Callable[..., Any]


def expanded(command: Callable[..., Any]) -> Callable[..., Any]:
    """The command as Typer must see it, with the options of each group in the group's place."""
    groups: dict[str, Callable[..., Any]] = {}
    options: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        marker = getattr(parameter.annotation, "__metadata__", [None])[0]
        if isinstance(marker, Group):
            groups[name] = expanded(marker.function)
            options += inspect.signature(groups[name]).parameters.values()
        else:
            options.append(parameter.replace(kind=parameter.KEYWORD_ONLY))

    @functools.wraps(command)
    def call(**values: Any) -> Any:
        results = {
            name: group(**{option: values.pop(option) for option in group.__annotations__})
            for name, group in groups.items()
        }
        return command(**values, **results)

    call.__signature__ = inspect.Signature(options)  # type: ignore[attr-defined]
    call.__annotations__ = {option.name: option.annotation for option in options}
    return call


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


def flag(name: str, help: str, **settings: Any) -> Any:
    """An option without a value. Typer's help would show `<bool>` as if it had one."""
    return typer.Option(name, metavar="", help=help, **settings)


def integer_argument(*, metavar: str, help: str) -> Any:
    return typer.Argument(parser=_whole_number, metavar=metavar, help=help)


def one_of(names: Collection[str], text: str) -> str:
    """The name that the text spells, in either case, and with hyphens or underscores."""
    for name in names:
        if name.replace("-", "_") == text.strip().lower().replace("-", "_"):
            return name
    raise typer.BadParameter(f"{shown(text)} is not one of {', '.join(names)}")


def name_option(name: str, metavar: str, names: Collection[str], help: str) -> Any:
    """An option that takes one of the names in a table of the library."""
    return typer.Option(
        name,
        parser=lambda text: one_of(names, text),
        autocompletion=lambda: list(names),
        metavar=metavar,
        help=f"{help}: {', '.join(names)}.",
    )


def _size(name: str, metavar: str, help: str) -> Any:
    return integer_option(name, metavar=metavar, help=help, panel="Size")


Width = Annotated[int | None, _size("--width", "W", "Columns of the box.")]
Height = Annotated[int | None, _size("--height", "H", "Rows of the box.")]
Perimeter = Annotated[int | None, _size("--perimeter", "P", "Length of the boundary.")]
Semiperimeter = Annotated[int | None, _size("--semiperimeter", "S", "Width plus height.")]
Area = Annotated[int | None, _size("--area", "A", "Number of cells.")]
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
Json = Annotated[bool, flag("--json", "Print JSON.")]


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
