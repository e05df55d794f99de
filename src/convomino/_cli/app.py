"""The list of commands."""

from collections import Counter
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

import convomino
from convomino._cli import constructions, counts, files, members, statistics

app = typer.Typer(
    rich_markup_mode="markdown", context_settings={"help_option_names": ["-h", "--help"]}
)


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Refuse an option that is given twice, where Typer would let the last one win."""
        _, _, given = self.make_parser(ctx).parse_args(list(args))
        for option, times in Counter(given).items():
            if times > 1 and not ctx.resilient_parsing:
                ctx.fail(f"{option.opts[0]} is given twice; give it once.")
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


app.command(cls=_Command)(counts.count)
app.command(cls=_Command)(counts.table)
app.command(cls=_Command)(members.sample)
app.command("list", cls=_Command)(members.list_)
# So that -1 is told the range of ranks, and not that there is no such option.
app.command(cls=_Command, context_settings={"ignore_unknown_options": True})(members.unrank)
app.command(cls=_Command)(files.inspect)
app.command(cls=_Command)(files.convert)
app.command(cls=_Command)(statistics.stats)
app.command(cls=_Command)(constructions.intersections)
app.command(cls=_Command)(constructions.biject)
app.command(cls=_Command)(constructions.walk)
