"""`stats`."""

import contextlib
import json
from fractions import Fraction
from typing import Annotated

import typer

from convomino import _progress
from convomino._cli import options, set_options
from convomino._cli.progress import abrupt_interrupt, progress_bar
from convomino._integers import decimal, integer


def stats(
    n: options.Number,
    members: set_options.Weighted,
    seed: options.Seed = None,
    workers: options.Workers = 1,
    as_json: options.Json = False,
    plot: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Plot a histogram and the density: .png, .svg or .pdf."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's cluster.")
    ] = None,
) -> None:
    """Estimate the mean area, width, height and perimeter from N random polyominoes.

    It also gives the shares of directed and parallelogram shapes, and the acceptance: the share of
    the sampler's attempts that it kept. Exact values stand beside them where they are quick to get.

    Examples:
    ```sh
    convomino stats --width 100 --height 100 -n 100000 --seed 1
    convomino stats --perimeter 40 --where bends=12 -n 10000
    convomino stats --perimeter 100 --weight area=1.1 -n 10000 --plot a.png
    ```
    """
    from convomino._cli import estimates
    from convomino._cli.cluster import dask_client
    from convomino._formats.atomic import replacing
    from convomino.draw import _plots

    integer(n, "-n", least=1)
    rng = options.Seeding(seed)
    with contextlib.ExitStack() as stack:  # whatever can fail does so before the long run
        if plot is not None:
            plot_format = _plots.format_of(plot)
            plot_file = stack.enter_context(replacing(plot))
        client = None if scheduler is None else stack.enter_context(dask_client(scheduler))
        with progress_bar(n) as show:
            other = _progress.listener.get()

            def hear(what: str, done: int, total: int) -> None:
                if what == "statistics":
                    show(done) if done else rng.announce()
                elif other:
                    other(what, done, total)

            stack.callback(_progress.listener.reset, _progress.listener.set(hear))
            statistics = members.statistics(n, rng=rng.seed, workers=workers, executor=client)
        if plot is not None:
            _plots.plot(statistics).savefig(plot_file, format=plot_format, dpi=150)

    with abrupt_interrupt():
        exact = {name: Fraction(x) for name, x in statistics.exact_values().items()}
    if as_json:
        print(json.dumps({"seed": decimal(rng.seed), **estimates.record(statistics, exact)}))
    else:
        print(f"{n:,} shape{'s' * (n > 1)} from {members!r}\n")
        print(*estimates.lines(statistics, exact), sep="\n")
