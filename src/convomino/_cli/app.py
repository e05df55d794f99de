"""The list of commands. It keeps to what Typer documents, since any release may change the rest."""

from collections.abc import Callable
from typing import Annotated

import typer

import convomino
from convomino._cli.constructions import biject, intersections, walk
from convomino._cli.counts import count, table
from convomino._cli.distribution import distribution
from convomino._cli.files import convert, inspect
from convomino._cli.members import list_, sample, unrank
from convomino._cli.options import expanded, flag
from convomino._cli.progress import showing_progress
from convomino._cli.reconstruct import reconstruct
from convomino._cli.statistics import stats

_PANELS: dict[str, list[Callable[..., None]]] = {
    "Counting": [count, table, distribution],
    "Shapes": [sample, list_, unrank, stats],
    "Files and tomography": [inspect, convert, reconstruct],
    "The paper's constructions": [intersections, biject, walk],
}
COMMANDS = {
    command.__name__.removesuffix("_"): (panel, showing_progress()(expanded(command)))
    for panel, commands in _PANELS.items()
    for command in commands
}


def _show_version(asked: bool) -> None:
    if asked:
        print(f"convomino {convomino.__version__}")
        raise typer.Exit


def _convomino(
    version: Annotated[
        bool, flag("--version", "Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Count, sample, list and draw convex polyominoes.

    Each command has a --help of its own, with examples. To begin, try
    ```sh
    convomino sample --width 24 --height 12
    ```
    """


def application(wanted: str = "") -> typer.Typer:
    """With every command, or only the `wanted` one if there is such, which is quicker to set up."""
    app = typer.Typer(
        callback=_convomino,
        rich_markup_mode="markdown",
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in [wanted] if wanted in COMMANDS else COMMANDS:
        panel, command = COMMANDS[name]
        # So that `unrank -1` is told the range of ranks, and not that there is no such option.
        settings = {"ignore_unknown_options": name == "unrank"}
        app.command(name, rich_help_panel=panel, context_settings=settings)(command)
    return app
