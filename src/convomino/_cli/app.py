"""The list of commands."""

import importlib.util
from typing import Annotated

import typer

import convomino

app = typer.Typer(
    rich_markup_mode="markdown", context_settings={"help_option_names": ["-h", "--help"]}
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"convomino {convomino.__version__}")
        raise typer.Exit


@app.callback()
def _convomino(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Count, sample, list and draw convex polyominoes.

    Try `convomino sample --width 24 --height 12`.
    """


for _module, _names in {
    "counts": ["count", "table"],
    "members": ["sample", "list_", "unrank"],
    "files": ["inspect", "convert"],
    "statistics": ["stats"],
    "constructions": ["intersections", "biject", "walk"],
}.items():
    if importlib.util.find_spec(f"convomino._cli.{_module}"):
        for _name in _names:
            _command = getattr(importlib.import_module(f"convomino._cli.{_module}"), _name)
            app.command(_name.rstrip("_"))(_command)
