"""The list of commands."""

from collections import Counter
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperArgument, TyperCommand, TyperGroup

import convomino
from convomino._cli import (
    constructions,
    counts,
    distribution,
    files,
    members,
    reconstruct,
    statistics,
)
from convomino._cli.options import expanded
from convomino._cli.progress import showing_progress

# What people try for a command, where a guess by spelling would mislead them.
_MEANT = {"draw": "convert", "random": "sample", "rank": "inspect", "untangle": "biject"}


class _PlainHelp:
    """Keeps Python's notation out of the help, such as `<bool>` beside a flag, or `{FILE}`."""

    def get_params(self, ctx: Any) -> Any:
        parameters = super().get_params(ctx)  # type: ignore[misc]
        for parameter in parameters:
            if isinstance(parameter, TyperArgument):
                parameter.display_type_rich = lambda ctx: None  # type: ignore[method-assign]
            elif parameter.is_flag:
                parameter.metavar = ""
        return parameters

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        pieces = super().collect_usage_pieces(ctx)  # type: ignore[misc]
        return [
            piece.removesuffix("...").strip("{}") if "{" in piece else piece for piece in pieces
        ]


class _Group(_PlainHelp, TyperGroup):
    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] in _MEANT and not ctx.resilient_parsing:
            ctx.fail(f"No such command {args[0]!r}. Did you mean {_MEANT[args[0]]!r}?")
        return super().resolve_command(ctx, args)


app = typer.Typer(
    cls=_Group,
    rich_markup_mode="markdown",
    context_settings={"help_option_names": ["-h", "--help"]},
)


class _Command(_PlainHelp, TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Refuse an option that is given twice, where Typer would let the last one win."""
        _, extra, given = self.make_parser(ctx).parse_args(list(args))
        for option, times in Counter(given).items():
            if times > 1 and not option.multiple and not ctx.resilient_parsing:
                ctx.fail(f"{option.opts[0]} is given twice; give it once.")
        if extra and any(option.metavar == "LIST" for option in given):
            ctx.fail(f"{extra[0]!r} belongs to no option; write sums with commas, as in 3,3,2.")
        return super().parse_args(ctx, args)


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


def _add(command: Callable[..., None], **settings: Any) -> None:
    name = command.__name__.removesuffix("_")
    app.command(name, cls=_Command, context_settings=settings)(
        showing_progress()(expanded(command))
    )


_add(counts.count)
_add(counts.table)
_add(members.sample)
_add(members.list_)
# So that -1 is told the range of ranks, and not that there is no such option.
_add(members.unrank, ignore_unknown_options=True)
_add(files.inspect)
_add(files.convert)
_add(reconstruct.reconstruct)
_add(statistics.stats)
_add(distribution.distribution)
_add(constructions.intersections)
_add(constructions.biject)
_add(constructions.walk)

program = typer.main.get_command(app)
