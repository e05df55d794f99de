"""`sample`, `list` and `unrank`."""

import contextlib
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from convomino import _limits
from convomino._cli import options, set_options
from convomino._cli.destination import OutputOptions
from convomino._errors import LimitError
from convomino._integers import integer
from convomino._sets.members import Members, is_astronomical

if TYPE_CHECKING:
    from convomino._shapes import Batch


def sample(
    *,
    members: set_options.Weighted,
    n: options.Number = 1,
    seed: options.Seed = None,
    workers: options.Workers = 1,
    destination: OutputOptions,
) -> None:
    """Draw random polyominoes: uniformly, or with weights.

    Examples:
    ```sh
    # a picture of twelve
    convomino sample --area 30 -n 12 -o sheet.svg
    convomino sample --perimeter 60 --family staircase --where area=90..
    convomino sample --width 12 --height 12 --symmetric quarter-turn
    # each further bend halves a shape's chance
    convomino sample --width 24 --height 12 --weight bends=0.5
    ```
    """
    rng = options.Seeding(seed)
    batches = members.stream(integer(n, "-n", least=0), rng=rng.seed, workers=workers)
    destination.emit(batches, total=n, on_start=rng.announce)


def list_(
    *,
    members: set_options.Sized,
    start: Annotated[
        int, options.integer_option("--start", metavar="I", help="The first rank.")
    ] = 0,
    stop: Annotated[
        int | None, options.integer_option("--stop", metavar="J", help="The rank to stop before.")
    ] = None,
    symmetry: set_options.SymmetryOptions,
    destination: OutputOptions,
) -> None:
    """List the polyominoes of one size, in rank order.

    --start and --stop are ranks of members, also when only one of each class is shown.

    Examples:
    ```sh
    # the five tetrominoes
    convomino list --area 4 --up-to-symmetry
    convomino list --area 7 --symmetric vertical --where height=..3
    convomino list --row-sums 1,3,2 --top-first
    ```
    """
    batches = members.listing(start, stop)
    limit = _limits.LISTING_TO_FILE
    end = members.count() if start else None
    if stop is None and is_a_file(destination.output):
        end = None if is_astronomical(members) else members.count()
        if end is None or end - start > limit.value:
            raise LimitError(
                f"this listing is past the limit of {limit.value} shapes for a file; {limit.cure}"
            )
    if reason := members.why_empty():
        typer.echo(f"there is nothing to list: {reason}", err=True)
    if symmetry.reflections is None:
        total = min((rank - start for rank in (end, stop) if rank is not None), default=None)
        destination.emit(batches, total=total, first_rank=start)
        return
    classes = members.up_to_symmetry(symmetry.reflections)
    is_whole = not start and stop is None
    destination.emit(classes.listing() if is_whole else _representatives(classes, batches))


def _representatives(classes: Members, batches: Iterable["Batch"]) -> Iterator["Batch"]:
    found = filter(None, (batch[classes.contains(batch)] for batch in batches))
    if first := next(found, None):
        yield first
        yield from found
    elif classes:
        typer.echo("none of the members from --start up to --stop stands for a class", err=True)


def is_a_file(output: str) -> bool:
    if output != "-":
        return os.path.isfile(output) or not os.path.exists(output)
    with contextlib.suppress(OSError):
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    return False


def unrank(
    rank: Annotated[int, options.integer_argument(metavar="I", help="The rank, from 0.")],
    members: set_options.Sized,
    destination: OutputOptions,
) -> None:
    """Show the polyomino of one rank. `inspect` tells a shape's rank in its box.

    Examples:
    ```sh
    convomino unrank 1000000 --width 10 --height 8
    convomino unrank 100 --perimeter 20 --where bends=12
    ```
    """
    from convomino._shapes import Batch

    destination.emit([Batch([members.unrank(rank)])], first_rank=rank)
