"""The commands for the constructions of the paper: `intersections`, `biject` and `walk`."""

import enum
import os
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Annotated

import typer

from convomino import _limits
from convomino._cli.destination import Destination, OutputOptions
from convomino._cli.files import Invert, batches_in
from convomino._cli.options import (
    Height,
    Json,
    Perimeter,
    Seed,
    Seeding,
    Semiperimeter,
    Width,
    flag,
    integer_option,
)
from convomino._cli.progress import abrupt_interrupt
from convomino._integers import integer

if TYPE_CHECKING:
    from convomino._cli.reports import Match
    from convomino._shapes import Polyomino
    from convomino.lattice import SWalk

_TABLE_LENGTH = 1000  # width + height, up to which the distribution is shown unasked


class Method(enum.StrEnum):
    UNTANGLE = "untangle"
    MOTZKIN = "motzkin"


class Crossing(enum.StrEnum):
    RIGHTMOST = "rightmost"
    LEFTMOST = "leftmost"


def intersections(
    width: Annotated[int, integer_option("--width", metavar="W", help="Steps east; may be 0.")],
    height: Annotated[int, integer_option("--height", metavar="H", help="Steps north; may be 0.")],
    moments: Annotated[
        int, integer_option("--moments", metavar="M", help="Sum the powers of k up to this one.")
    ] = 2,
    distribution: Annotated[
        bool | None,
        flag(
            "--distribution/--no-distribution",
            f"Count the pairs for each k. By default, while W + H is at most {_TABLE_LENGTH}.",
            show_default=False,
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Count the common points of two monotone lattice paths.

    Gives the exact moments and distribution of their number k, over all ordered pairs of paths
    from (0, 0) to (W, H). The two ends count as common points.

    Example:
    ```sh
    convomino intersections --width 3 --height 2
    ```
    """
    from convomino import lattice
    from convomino._cli.reports import intersections_json, intersections_text

    k = lattice.Intersections(width=width, height=height)
    integer(moments, "--moments", least=0)
    _limits.MOMENTS_SHOWN.check(moments, "--moments")
    if distribution is None:
        distribution = width + height <= _TABLE_LENGTH
    with abrupt_interrupt():
        highest = k.power_sum(max(moments, 2))  # first, so that a limit is met at once
        law = k.distribution() if distribution else None
        sums = {
            m: highest if m == max(moments, 2) else k.power_sum(m) for m in range(1, moments + 1)
        }
        print((intersections_json if as_json else intersections_text)(k, sums, law))


def biject(
    given: Annotated[
        list[str],
        typer.Argument(
            metavar="U V | FILE",
            help="Two paths over E and N with the same ends, or a file of directed polyominoes "
            "(`-` is standard input).",
        ),
    ],
    method: Annotated[
        Method,
        typer.Option(
            case_sensitive=False,
            metavar="NAME",
            help="untangle, the paper's bijection; or motzkin, that of Barcucci, Frosini and "
            "Rinaldi.",
        ),
    ] = Method.UNTANGLE,
    steps: Annotated[bool, flag("--steps", "Show the stages in between.")] = False,
    crossing: Annotated[
        Crossing,
        typer.Option(
            case_sensitive=False,
            metavar="WHICH",
            help="rightmost or leftmost: the common point at which untangling crosses over.",
        ),
    ] = Crossing.RIGHTMOST,
    as_json: Json = False,
    invert: Invert = False,
    *,
    destination: OutputOptions,
) -> None:
    """Untangle two lattice paths into a directed polyomino, or go back.

    A picture (svg, png, tikz) shows the paths and the polyomino, and with --steps the stages
    between them. Any other format holds the polyomino alone.

    Example:
    ```sh
    convomino biject EENEN ENENE --steps
    ```
    """
    from convomino._cli.reports import match_json, match_text

    kind = _kind_of_output(destination, as_json)
    if len(given) > 2:
        raise ValueError(f"give two paths or one file, not {len(given)} arguments")
    if crossing is Crossing.LEFTMOST and (len(given) == 1 or method is Method.MOTZKIN):
        raise ValueError("--crossing leftmost goes only with two paths and --method untangle")
    if invert and len(given) == 2:
        raise ValueError("--invert is for reading a file, so it cannot go with two paths")
    if steps and kind == "shapes":
        raise ValueError("--steps can be printed, or drawn as svg, png or tikz")
    matches: Iterable[Match]
    if len(given) == 2:
        matches = [_from_paths(given[0], given[1], method, steps, crossing)]
    elif kind == "shapes":
        raise ValueError("paths can be printed, printed with --json, or drawn as svg, png or tikz")
    else:
        matches = _from_file(given[0], invert, method, steps)

    if kind == "picture":
        captioned = (
            match.captioned(name_colors=not destination.style["color"]) for match in matches
        )
        panels = list(islice(chain.from_iterable(captioned), _limits.SHEET.value + 1))
        destination.send([subject for subject, _ in panels], [caption for _, caption in panels])
    elif kind == "shapes":
        destination.send(match.polyomino for match in matches)
    else:
        for index, match in enumerate(matches):
            print(match_json(match) if as_json else "\n" * (index > 0) + match_text(match))


def walk(
    file: Annotated[
        str | None,
        typer.Argument(metavar="FILE", help="Polyominoes to walk round; `-` is standard input."),
    ] = None,
    code: Annotated[
        str | None,
        typer.Option("--code", metavar="CODE", help="A word over V and H. It implies the size."),
    ] = None,
    start: Annotated[
        int | None,
        integer_option("--start", metavar="A", help="Where the code starts: at (A, 0). Default 0."),
    ] = None,
    width: Width = None,
    height: Height = None,
    perimeter: Perimeter = None,
    semiperimeter: Semiperimeter = None,
    seed: Seed = None,
    as_json: Json = False,
    invert: Invert = False,
    *,
    destination: OutputOptions,
) -> None:
    """Show an S-walk, and say whether it bounds a polyomino.

    An S-walk is a shortest closed walk that runs along all four sides of its box. Give its code,
    or a size for a random one, or a file for the walk round each polyomino in it. A picture (svg,
    png, tikz) shows the walk; any other format holds its polyomino.

    Example:
    ```sh
    convomino walk --start 1 --code VHHVHHVHH
    ```
    """
    from convomino import lattice
    from convomino._cli.reports import walk_json, walk_text

    kind = _kind_of_output(destination, as_json)
    sizes = {
        "width": width,
        "height": height,
        "perimeter": perimeter,
        "semiperimeter": semiperimeter,
    }
    if invert and file is None:
        raise ValueError("--invert is for reading a file, but none is given")
    walks: Iterable[SWalk]
    if file is not None:
        for name, value in ({"code": code, "start": start, "seed": seed} | sizes).items():
            if value is not None:
                raise ValueError(f"a file gives the whole walk, so it cannot go with --{name}")
        walks = map(lattice.SWalk.from_polyomino, _polyominoes(file, invert))
    elif code is not None:
        if seed is not None:
            raise ValueError("--seed draws a random walk, so it cannot go with --code")
        walks = [_decoded(code, start or 0, sizes)]
    elif start is not None:
        raise ValueError("--start needs --code; a random walk has a random start")
    elif all(size is None for size in sizes.values()):
        raise ValueError("give --code, or a size such as --width 8 --height 5, or a file")
    else:
        every = lattice.SWalks(**sizes)
        seeding = Seeding(seed)
        walks = [every.random(rng=seeding.seed)]
        seeding.announce()

    if kind is None:
        for index, one in enumerate(walks):
            print(walk_json(one) if as_json else "\n" * (index > 0) + walk_text(one))
    else:
        destination.send(walks if kind == "picture" else (one.to_polyomino() for one in walks))


def _decoded(code: str, start: int, sizes: dict[str, int | None]) -> "SWalk":
    from convomino.lattice import SWalk, SWalks
    from convomino.lattice._arguments import checked_word
    from convomino.lattice._walk import walk_with_code

    code = checked_word(code, "--code", "VH")
    every = SWalks(**sizes) if set(sizes.values()) != {None} else None
    if sizes["width"] and sizes["height"]:
        return SWalk(sizes["width"], sizes["height"], start, code)
    if code.count("H") % 2:
        raise ValueError(f"a code has an even number of H's, not {code.count('H')}")
    if start >= 0 and code.count("V") % 2 != (start > 0):
        raise ValueError(
            f"the code has {code.count('V')} V's, but their number is even for --start 0, "
            "and odd for any other --start"
        )
    result = walk_with_code(start, code)
    if every is not None and result not in every:
        raise ValueError(
            f"the code is for semiperimeter {result.semiperimeter}, not for the size given"
        )
    return result


def _from_paths(u: str, v: str, method: Method, steps: bool, crossing: Crossing) -> "Match":
    from convomino import lattice
    from convomino._cli.reports import Match

    if method is Method.UNTANGLE and (steps or crossing is Crossing.LEFTMOST):
        stages = lattice.untangling_steps(u, v, crossing=crossing.value)
        shape = lattice.directed_from_disjoint_paths(stages[-1].u, stages[-1].v)
    else:
        shape = lattice.directed_from_paths(u, v, method=method.value)
        pairs = [(u.upper(), v.upper()), lattice.directed_to_disjoint_paths(shape)] if steps else []
        stages = tuple(lattice.UntanglingStep(*pair, None) for pair in pairs)
    return Match(u.upper(), v.upper(), shape, method.value, stages if steps else (), forward=True)


def _from_file(file: str, invert: bool, method: Method, steps: bool) -> Iterator["Match"]:
    from convomino import lattice
    from convomino._cli.reports import Match

    if re.fullmatch("[ENen]*", file) and not os.path.exists(file):
        raise ValueError("the second path is missing: give two paths, or a file of polyominoes")
    for number, shape in enumerate(_polyominoes(file, invert), 1):
        if not shape.is_directed:
            raise ValueError(f"shape {number} is not directed: it lacks the SW corner of its box")
        u, v = lattice.directed_to_paths(shape, method=method.value)
        stages = _from_paths(u, v, method, steps, Crossing.RIGHTMOST).stages if steps else ()
        yield Match(u, v, shape, method.value, stages, forward=False)


def _polyominoes(file: str, invert: bool) -> Iterator["Polyomino"]:
    return chain.from_iterable(batches_in(file, invert=invert))


def _kind_of_output(destination: Destination, as_json: bool) -> str | None:
    """What -o and --format ask for: a "picture", "shapes", or with None the printed report."""
    if not destination.is_given:
        return None
    if as_json:
        raise ValueError("--json prints to standard output, so it cannot go with -o or --format")
    return "picture" if destination.is_picture else "shapes"
