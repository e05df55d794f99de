"""`reconstruct`: from row and column sums back to shapes."""

import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

import convomino
from convomino import _limits
from convomino._cli import set_options
from convomino._cli.cures import warn, worded
from convomino._cli.destination import Destination, OutputOptions
from convomino._cli.members import is_a_file
from convomino._cli.options import flag
from convomino._cli.sums_options import GivenSums
from convomino._errors import LimitError
from convomino._families import Convex
from convomino._sets import Members

if TYPE_CHECKING:
    from convomino._shapes import Polyomino

_COMPARED = 1000  # so many solutions are counted for the verdict, and compared for the marks


class _Answer(NamedTuple):
    shapes: Iterable[Any]  # false if there is no solution
    records: Iterable[Mapping[str, Any]]  # the same for --json
    verdict: str


def reconstruct(
    file: Annotated[
        str | None,
        typer.Argument(metavar="FILE", help="A file of sums; `-` is standard input."),
    ] = None,
    *,
    sums: set_options.SumsOptions,
    every: Annotated[bool, flag("--all", "Give all solutions, in rank order.")] = False,
    nearest: Annotated[
        bool, flag("--nearest", "Fit a shape to noisy sums by least squares: a heuristic.")
    ] = False,
    as_json: Annotated[
        bool, flag("--json", "Print a JSON line for each shape, with its position.")
    ] = False,
    make: set_options.Unsized,
    destination: OutputOptions,
) -> None:
    """Find a shape with given row and column sums, and say whether it is the only one.

    FILE may be a nonogram (.non, .nin, .mk or .cwd), JSON, CSV or two lines of numbers, all with
    the top row first; or the lines of `inspect --json --sums`. The verdict goes to standard error.
    If some sums are refused or have no solution, the rest are solved, and the exit status is 1.

    Examples:
    ```sh
    convomino reconstruct --row-sums 3,3,2 --column-sums 1,3,2,2
    convomino reconstruct --row-sums 2,3,3 --column-sums 1,3,2,2 --top-first
    convomino reconstruct puzzle.non --all --json
    # sums with noise
    convomino reconstruct --row-sums 2.9,1.2 --column-sums 1,2.1,1 --nearest
    convomino reconstruct --row-sums 2.9,1 --column-sums 2,2 --tolerance 1
    ```
    """
    from convomino._cli import placement

    if nearest and (every or sums.tolerance is not None or make is not Convex):
        raise ValueError(
            "--nearest gives one convex shape, so it takes no --all, --tolerance, --family, "
            "--where or --symmetric"
        )
    if as_json and destination.is_given:
        raise ValueError("--json prints to standard output, so it takes no -o or --format")
    unsolved = 0

    def solve(given: Mapping[str, Any]) -> _Answer:
        if nearest:
            fit = convomino.nearest(**given)
            shape = fit if destination.is_picture else fit.polyomino
            return _Answer([shape], [placement.fit_record(fit)], placement.verdict_on(fit, given))
        if reason := (family := make(**given)).why_empty():
            cure = "; try a larger --tolerance, or --nearest" * ("tolerance" in given)
            return _Answer([], [], f"no solution: {reason}{cure}")
        return _solutions(family, given, every, destination)

    def answers() -> Iterator[Iterable[Any]]:
        """The solutions to show for each pair of sums. The verdict follows once they are shown."""
        nonlocal unsolved
        for number, (place, given) in enumerate(_puzzles(file, sums, nearest), 1):
            is_refused = isinstance(given, ValueError)
            answer = _Answer([], [], f"refused: {worded(given)}") if is_refused else solve(given)
            unsolved += not answer.shapes
            if as_json:
                for record in answer.records if answer.shapes else [{"reason": answer.verdict}]:
                    placement.print_line(number, record)
            elif answer.shapes:
                yield answer.shapes
            sys.stdout.flush()
            typer.echo(place + answer.verdict, err=True)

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


def _puzzles(file: str | None, options: GivenSums, nearest: bool) -> Iterator[tuple[str, Any]]:
    """Each pair of sums as a family's keywords, after words that tell it from any others.

    A puzzle that is refused comes as its error, unless it is the only one.
    """
    sums = options.keywords(is_measured=nearest, has_file=file is not None)
    if (file is None) == (sums.keys() <= {"tolerance"}):
        raise ValueError(
            "the sums are missing: give FILE, or --row-sums with --column-sums"
            if file is None
            else "give FILE or the sums, but not both"
        )
    if file is None:
        yield "", sums
        return
    from convomino._formats.reading import name_of
    from convomino._formats.request import amended
    from convomino._formats.sums import puzzles

    found = puzzles(file, warn, measured=nearest or "tolerance" in sums)
    first, is_told = list(islice(found, 2)), False
    for number, (pair, is_top_first) in enumerate(chain(first, found), 1):
        if is_top_first and not is_told:
            typer.echo("the file's row sums were read top first", err=True)
            is_told = True
        place = f"sums {number}: " * (len(first) > 1)
        if not isinstance(pair, ValueError):
            rows = pair[0][::-1] if options.top_first and not is_top_first else pair[0]
            yield place, {"row_sums": rows, "column_sums": pair[1], **sums}
        elif place:
            yield place, pair
        else:
            raise amended(pair, name_of(file))


def _solutions(family: Members, sums: Mapping[str, Any], every: bool, to: Destination) -> _Answer:
    from convomino._cli import placement

    first = list(chain.from_iterable(family.listing(0, _COMPARED + 1)))
    is_few, shapes = len(first) <= _COMPARED, first if every else first[:1]
    if len(first) == 1:
        verdict = "this is the only solution"
    elif every:
        verdict = f"these are all {f'{len(first)} ' if is_few else _count(family, to)}solutions"
    else:
        count = len(first) if is_few else f"more than {_COMPARED}"
        verdict = f"this is one of {count} solutions; --all gives them all"
    has_frame = {"row_sums", "column_sums"} <= sums.keys()
    is_exact = has_frame and "tolerance" not in sums
    is_exact = is_exact and all(x == x for lines in sums.values() for x in lines)  # no nan
    if has_frame and not is_exact and len(shapes) == 1:
        verdict += f"; {placement.in_words(family.place(shapes[0]), sums)}"
    found: Iterable[Polyomino] = family if every and not is_few else shapes
    records = (placement.record(p, family.place(p) if has_frame else None) for p in found)
    if is_exact and found is shapes and (_is_on_screen(to) or to.is_picture):
        from convomino.draw._solutions import Solution

        return _Answer(Solution.compared(shapes), records, verdict)
    return _Answer(found, records, verdict)


def _count(family: Members, to: Destination) -> str:
    """The count and a space. Too many to count can go down a pipe, but might fill a disk."""
    try:
        _limits.LISTING_TO_FILE.check(count := family.count(), "the number of solutions")
        return f"{count} "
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
