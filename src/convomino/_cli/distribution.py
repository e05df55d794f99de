"""`distribution`."""

import contextlib
import enum
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from convomino._cli import options, set_options, tables
from convomino._cli.progress import abrupt_interrupt
from convomino._integers import decimal, exactly
from convomino._shapes.measures import MEASURES

if TYPE_CHECKING:
    from fractions import Fraction

_Format = enum.StrEnum("_Format", ["text", "csv", "json", "latex"])
_SHOWN_LETTERS = 40  # of an exact fraction in text


def distribution(
    members: set_options.MembersOrClasses,
    measure: Annotated[str, options.name_option("--of", "MEASURE", MEASURES, "Count by")] = "area",
    moments: Annotated[
        bool, options.flag("--moments", "Only the mean and variance, which reach further.")
    ] = False,
    format: Annotated[
        _Format | None,
        typer.Option(case_sensitive=False, metavar="F", help="text, csv, json or latex."),
    ] = None,
    plot: Annotated[
        str | None, typer.Option(metavar="FILE", help="Plot the counts: .png, .svg or .pdf.")
    ] = None,
    output: options.Output = "-",
) -> None:
    """Count exactly how many polyominoes have each area, or each value of another measure.

    It also gives the exact mean and variance.

    Examples:
    ```sh
    convomino distribution --width 10 --height 8 --plot areas.png
    # by the corners of the outline
    convomino distribution --perimeter 40 --of bends
    convomino distribution --perimeter 40 --where bends=12 --moments
    ```
    """
    writer = tables.Writer(output, tables.Format(format) if format else None)
    if plot is not None:
        from convomino._formats.atomic import replacing
        from convomino.draw import _plots

        if moments:
            raise ValueError("--plot shows the counts, so it cannot go with --moments")
        plot_format = _plots.format_of(plot)
    with contextlib.nullcontext() if plot is None else replacing(plot) as plot_file:
        counts = None if moments else members.distribution(measure)
        with abrupt_interrupt() if plot is None else contextlib.nullcontext():
            mean, variance = members.mean(measure), members.variance(measure)
        if plot_file and counts:
            _plots.plot(members, measure=measure).savefig(plot_file, format=plot_format, dpi=150)
    writer.write(_lines(writer, measure, counts, mean, variance))


def _lines(
    writer: tables.Writer,
    measure: str,
    counts: dict[int, int] | None,
    mean: "Fraction",
    variance: "Fraction",
) -> Iterator[str]:
    from convomino._numbers.rounding import significant

    moments = {"mean": mean, "variance": variance}
    if writer.format is tables.Format.JSON:
        record: dict[str, object] = {"measure": measure}
        record |= {name: exactly(value) for name, value in moments.items()}
        if counts:
            record["count"] = decimal(sum(counts.values()))
            record["distribution"] = {decimal(x): decimal(n) for x, n in counts.items()}
        yield json.dumps(record)
        return
    if counts:
        yield from writer.sequence(measure, counts)
    if writer.format is tables.Format.CSV:  # one table to a file
        yield from [] if counts else ["mean,variance", f"{exactly(mean)},{exactly(variance)}"]
        return
    yield from [""] * bool(counts)
    for name, value in moments.items():
        exact, close = exactly(value), significant(value, 10)
        is_short = len(exact) <= _SHOWN_LETTERS
        if writer.format is tables.Format.LATEX:
            number = close.replace("e+", r"\cdot 10^{") + "}" * ("e" in close)
            parts = [f"= {exact}"] * is_short + [rf"\approx {number}"] * (close != exact)
            yield rf"{name} ${' '.join(parts)}$\par"
        elif is_short:
            yield f"{name:8}  {exact}" + (f" ({close})" if "/" in exact else "")
        else:
            yield f"{name:8}  {close} (--format json gives the exact fraction)"
