"""`reconstruct`: from row and column sums back to shapes."""

import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING, Annotated

import typer

from convomino._cli import set_options
from convomino._cli.cures import sizes_as_flags, warn, worded
from convomino._cli.destination import Destination, OutputOptions
from convomino._cli.members import is_a_file
from convomino._errors import LimitError
from convomino._sets import Members

if TYPE_CHECKING:
    from convomino._shapes import Polyomino

_COMPARED = 1000  # so many solutions are counted for the verdict, and compared for the marks


def reconstruct(
    file: Annotated[
        str | None,
        typer.Argument(metavar="FILE", help="A file of sums; `-` is standard input."),
    ] = None,
    *,
    sums: set_options.SumsOptions,
    every: Annotated[
        bool, typer.Option("--all", help="Give all solutions, in rank order.")
    ] = False,
    make: set_options.Unsized,
    destination: OutputOptions,
) -> None:
    """Find a shape with given row and column sums, and say whether it is the only one.

    FILE may be a nonogram (.non, .nin, .mk or .cwd), JSON, CSV or two lines of numbers, all with
    the top row first; or the lines of `inspect --json --sums`. The verdict goes to standard error.
    If some sums are refused or have no solution, the rest are solved, and the exit status is 1.

    Example: `convomino reconstruct --row-sums 3,3,2 --column-sums 1,3,2,2`
    """
    unsolved, sized = 0, sizes_as_flags()(make)

    def answers() -> Iterator[Iterable["Polyomino"]]:
        """The solutions to show for each pair of sums. The verdict follows once they are shown."""
        nonlocal unsolved
        for place, given in _puzzles(file, sums):
            if isinstance(given, ValueError):
                unsolved += 1
                verdict = f"refused: {worded(given)}"
            elif reason := (family := sized(**given)).why_empty():
                unsolved += 1
                verdict = f"no solution: {reason}"
            else:
                shapes, verdict = _answer(family, every, destination)
                yield shapes
            sys.stdout.flush()
            typer.echo(place + verdict, err=True)

    if _is_on_screen(destination):
        from convomino._cli import terminal

        for shapes in answers():
            terminal.show(shapes, None, picture=_with_sums)
    else:
        found = chain.from_iterable(answers())
        if first := list(islice(found, 1)):  # with no solution, the target stays as it was
            destination.send(chain(first, found))
    if unsolved:
        raise typer.Exit(1)


def _puzzles(
    file: str | None, sums: dict[str, list[int]]
) -> Iterator[tuple[str, Mapping[str, Sequence[int]] | ValueError]]:
    """Each pair of sums as a family's keywords, after words that tell it from any others.

    A puzzle that is refused comes as its error, unless it is the only one.
    """
    if (file is None) == (not sums):
        raise ValueError(
            "give FILE or the sums, but not both"
            if sums
            else "the sums are missing: give FILE, or --row-sums with --column-sums"
        )
    if file is None:
        yield "", sums
        return
    from convomino._formats.reading import name_of
    from convomino._formats.request import amended
    from convomino._formats.sums import puzzles

    found = puzzles(file, on_warning=warn)
    first, is_told = list(islice(found, 2)), False
    for number, (pair, is_top_first) in enumerate(chain(first, found), 1):
        if is_top_first and not is_told:
            typer.echo("the file's row sums were read top first", err=True)
            is_told = True
        place = f"sums {number}: " * (len(first) > 1)
        if not isinstance(pair, ValueError):
            yield place, {"row_sums": pair[0], "column_sums": pair[1]}
        elif place:
            yield place, pair
        else:
            raise amended(pair, name_of(file))


def _answer(family: Members, every: bool, to: Destination) -> tuple[Iterable["Polyomino"], str]:
    """The solutions to show, and the verdict."""
    shapes = list(chain.from_iterable(family.listing(0, _COMPARED + 1)))
    is_few = len(shapes) <= _COMPARED
    if every and not is_few:
        return family, f"these are all {_count(family, to)}solutions"
    if len(shapes) == 1:
        verdict = "this is the only solution"
    elif every:
        verdict = f"these are all {len(shapes)} solutions"
    else:
        count = len(shapes) if is_few else f"more than {_COMPARED}"
        shapes, verdict = shapes[:1], f"this is one of {count} solutions; --all gives them all"
    if _is_on_screen(to) or to.is_picture:
        from convomino.draw._solutions import Solution

        return Solution.compared(shapes), verdict
    return shapes, verdict


def _count(family: Members, to: Destination) -> str:
    """The count and a space. Too many to count can go down a pipe, but might fill a disk."""
    try:
        return f"{family.count()} "
    except LimitError as error:
        if is_a_file(to.output):
            found = str(error).partition(";")[0]
            raise LimitError(f"{found}; leave out --all, or pipe it into `head`") from None
        return ""


def _is_on_screen(destination: Destination) -> bool:
    return not destination.is_given and sys.stdout.isatty()


def _with_sums(shape: "Polyomino") -> str:
    """The shape for a terminal, with its sums if it is narrow enough, as in a nonogram."""
    from convomino._cli import terminal
    from convomino.draw._solutions import Solution

    indent = len(str(max(shape.row_sums))) + 1
    if indent + 2 * shape.width > shutil.get_terminal_size().columns:
        return terminal.picture(shape)
    empty, cell, marked = ("· ", "██", "▒▒") if terminal.can_print("·█▒") else (". ", "##", "++")
    rows = [[empty] * a + [cell] * (b - a) + [empty] * (shape.width - b) for a, b in shape.rows]
    for y, left, right in shape.differences().tolist() if isinstance(shape, Solution) else []:
        rows[y][left:right] = [marked] * (right - left)
    # The sum of a column is written downward, since a column is only two characters wide.
    digits = len(str(max(shape.column_sums)))
    heads = zip(*(f"{cells:{digits}}" for cells in shape.column_sums), strict=True)
    lines = [" " * indent + " ".join(head) for head in heads]
    for cells, row in zip(shape.row_sums[::-1], rows[::-1], strict=True):
        lines.append(f"{cells:{indent - 1}} {''.join(row)}")
    return "\n".join(line.rstrip() for line in lines)
