"""A plain `count`, answered without Typer, which takes far longer to load than a count to make.

Scripts call `count` in loops. Any other spelling, and so any mistake in one, is left to Typer.
"""

import re

from convomino import _counting
from convomino._cli.progress import abrupt_interrupt
from convomino._integers import decimal
from convomino._sizes import Kind, Size, parse_size

_SIZES = {"--width", "--height", "--perimeter", "--semiperimeter", "--area"}


def plain_count(arguments: list[str]) -> tuple[Kind, Size] | None:
    """What to count, if the line is `count` and then options, each once and with a plain value."""
    given = dict(zip(arguments[1::2], arguments[2::2], strict=False))
    if arguments[:1] != ["count"] or len(arguments) != 1 + 2 * len(given):
        return None
    family = given.pop("--family", Kind.CONVEX)
    is_plain = all(re.fullmatch("[0-9]{1,100}", value) for value in given.values())
    if not (is_plain and set(given) <= _SIZES and family in list(Kind)):
        return None
    sizes = {name.removeprefix("--"): int(value) for name, value in given.items()}
    return Kind(family), parse_size(**sizes, prefix="--")


def print_count(kind: Kind, size: Size) -> None:
    with abrupt_interrupt():
        print(decimal(_counting.count(kind, size)))
