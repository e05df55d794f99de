"""`count` and `table`."""

from typing import Annotated

import typer

import convomino
from convomino._cli import options, set_options, tables
from convomino._cli.quick_count import print_count
from convomino._shapes.measures import MEASURES


def count(members: set_options.MembersOrClasses) -> None:
    """Print the exact number of polyominoes of one size.

    Rotations and reflections of a shape count separately, unless you add --up-to-symmetry.

    Examples:
    ```sh
    convomino count --width 10 --height 8 --area 40
    convomino count --perimeter 20 --where bends=12 --where south_side=2..4
    convomino count --area 30 --symmetric half-turn
    convomino count --perimeter 40 --family l-convex
    convomino count --area 100 --family partition
    convomino count --row-sums 3,3,2 --column-sums 1,3,2,2 --tolerance 1
    ```
    """
    print_count(members)


def _size_and_measure(text: str) -> str:
    size, comma, measure = text.lower().partition(",")
    size = options.one_of(["box", "semiperimeter", "perimeter", "area"], size)
    if measure == size or (size == "box" and measure in ("width", "height")):
        raise typer.BadParameter(f"the {size} already gives the {measure}")
    return f"{size},{options.one_of(MEASURES, measure)}" if comma else size


def table(
    *,
    up_to: Annotated[
        int,
        options.integer_option(
            "--up-to", metavar="S", help="The last size. By box, it is the last semiperimeter."
        ),
    ],
    by: Annotated[
        str,
        typer.Option(
            parser=_size_and_measure,
            metavar="SIZE",
            help="semiperimeter, perimeter or area for a sequence. For a triangle, box, or a size "
            "and any measure, as in area,bends.",
        ),
    ] = "box",
    make: set_options.Unsized,
    symmetry: set_options.SymmetryOptions,
    format: Annotated[
        tables.Format | None,
        typer.Option(
            case_sensitive=False,
            metavar="F",
            help="text, csv, json, latex, bfile, or oeis for one line of terms to search for.",
        ),
    ] = None,
    offset: Annotated[
        int | None,
        options.integer_option(
            "--offset",
            metavar="I",
            help="A b-file's first index; by default the area, the semiperimeter, or else 1.",
        ),
    ] = None,
    output: options.Output = "-",
) -> None:
    """Print the counts of all sizes up to one.

    By box, row s has the boxes of semiperimeter s, from width 1 to s - 1.

    Examples:
    ```sh
    # A005436 as a b-file
    convomino table --by semiperimeter --up-to 1001 --format bfile
    # terms to search for in the OEIS
    convomino table --by area --up-to 12 --where bends=8 --format oeis
    convomino table --by area --up-to 12 --symmetric diagonal --format oeis
    # a triangle, by a size and a measure
    convomino table --by perimeter,bends --up-to 16 --family z-convex
    ```
    """
    writer, names = tables.Writer(output, format, offset), by.split(",")
    if names[0] == "box" and names[1:] and writer.format not in tables.RECORDS:
        raise ValueError("a table by box and a measure is no triangle; add --format csv or json")
    family = make if symmetry.reflections is None else lambda **size: symmetry.of(make(**size))
    counts = convomino.table(family, by=names, up_to=up_to)
    if by == "box":
        # Boxes that are turned into each other share their classes, so a row does not add up.
        is_summed = symmetry.reflections is None or writer.format in tables.RECORDS
        totals = None if is_summed else convomino.table(family, by="semiperimeter", up_to=up_to)
        writer.write(writer.by_box(counts, totals))
    elif names[1:]:
        first, step = {"area": (1, 1), "perimeter": (4, 2)}.get(names[0], (2, 1))
        writer.write(writer.by_measure(names, counts, range(first, up_to + 1, step)))
    else:
        # A b-file's indices go up by one, so there they are semiperimeters.
        step = 2 if by == "perimeter" and writer.format is tables.Format.BFILE else 1
        writer.write(writer.sequence(by, {size // step: n for size, n in counts.items()}))
