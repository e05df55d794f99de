"""A plain `count`, answered without Typer, which takes far longer to load than a count to make.

Scripts call `count` in loops. Any other spelling, and so any mistake in one, is left to Typer.
"""

import re
from typing import Any

from convomino._cli.progress import abrupt_interrupt, showing_progress
from convomino._families import FAMILIES
from convomino._integers import decimal
from convomino._sets import Members

_SIZES = {"--width", "--height", "--perimeter", "--semiperimeter", "--area"}


def plain_count(arguments: list[str]) -> Members | None:
    """What to count, if the line is `count` and then options, each once and with a plain value."""
    given = dict(zip(arguments[1::2], arguments[2::2], strict=False))
    if arguments[:1] != ["count"] or len(arguments) != 1 + 2 * len(given):
        return None
    family = given.pop("--family", "convex")
    is_plain = all(re.fullmatch("[0-9]{1,100}", value) for value in given.values())
    if not (is_plain and set(given) <= _SIZES and family in FAMILIES):
        return None
    sizes: dict[str, Any] = {name.removeprefix("--"): int(value) for name, value in given.items()}
    return FAMILIES[family](**sizes)


def print_count(members: Members) -> None:
    with showing_progress(), abrupt_interrupt():
        digits = decimal(members.count())
    print(digits)
