"""Checks of the arguments that recur: words, points, sizes, polyominoes and named options."""

import re
from collections.abc import Collection, Iterable
from typing import Any, SupportsIndex, TypeAlias, cast

from convomino import _limits
from convomino._constraints import Box, Perimeter, parse
from convomino._integers import brief, integer, shown
from convomino._shapes import Polyomino

Point: TypeAlias = tuple[int, int]
PointLike: TypeAlias = Iterable[SupportsIndex]


def checked_word(word: object, name: str, alphabet: str) -> str:
    """`word` in capitals, if it has no letters but those of `alphabet`."""
    letters = f"{', '.join(alphabet[:-1])} and {alphabet[-1]}"
    if not isinstance(word, str):
        raise TypeError(f"{name} must be a string of {letters}, not {type(word).__name__}")
    if wrong := re.search(f"[^{alphabet}{alphabet.lower()}]", word):
        raise ValueError(
            f"{name} may have only the letters {letters}, "
            f"but letter {wrong.start() + 1} is {wrong.group()!a}"
        )
    return word.upper()


def checked_path(path: object, name: str) -> str:
    word = checked_word(path, name, "EN")
    _limits.PATH_LENGTH.check(len(word), f"the length of {name}")
    return word


def checked_pair(u: object, v: object) -> tuple[str, str]:
    """Two paths from (0, 0) to one point."""
    u, v = checked_path(u, "u"), checked_path(v, "v")
    if end_of(u) != end_of(v):
        raise ValueError(
            f"the paths have different ends: from (0, 0), u leads to {end_of(u)} "
            f"and v to {end_of(v)}"
        )
    return u, v


def end_of(path: str, start: Point = (0, 0)) -> Point:
    return start[0] + path.count("E"), start[1] + path.count("N")


def checked_point(point: object, name: str) -> Point:
    x, y = _two(point, name, "a point (x, y)")
    return integer(x, f"x in {name}"), integer(y, f"y in {name}")


def checked_points(points: object, name: str) -> tuple[Point, Point]:
    first, second = _two(points, name, "two points ((x, y), (x, y))")
    return checked_point(first, f"{name}[0]"), checked_point(second, f"{name}[1]")


def _two(items: Any, name: str, form: str) -> tuple[Any, Any]:
    if isinstance(items, str | bytes | set | frozenset | dict) or not isinstance(items, Iterable):
        raise TypeError(f"{name} must be {form}, not {type(items).__name__}")
    try:
        first, second = items
    except ValueError:
        raise ValueError(f"{name} must be {form}, but does not have two items") from None
    return first, second


def show_point(point: Point) -> str:
    return f"({brief(point[0])}, {brief(point[1])})"


def checked_size(**sizes: SupportsIndex | None) -> Box | Perimeter:
    """The one size among `sizes`, as `parse` finds it. Errors offer no other names."""
    given = [name for name, size in sizes.items() if size is not None]
    if given not in (["width", "height"], ["perimeter"], ["semiperimeter"]):
        choices = " or ".join(sizes).replace("width or height", "width with height")
        clash = f"{' and '.join(given)} cannot go together"
        lacking = {"width": "height", "height": "width"}.get("".join(given), "the size")
        raise ValueError(f"{clash if given[1:] else f'{lacking} is missing'}: give {choices}")
    return cast(Box | Perimeter, parse(sizes))


def checked_polyomino(polyomino: object) -> Polyomino:
    if not isinstance(polyomino, Polyomino):
        raise TypeError(f"polyomino must be a Polyomino, not {type(polyomino).__name__}")
    _limits.PATH_LENGTH.check(polyomino.semiperimeter, "the semiperimeter")
    return polyomino


def checked_option(option: object, name: str, options: Collection[str]) -> str:
    *others, last = map(repr, options)
    choices = f"{', '.join(others)} or {last}"
    if not isinstance(option, str):
        raise TypeError(f"{name} must be {choices}, not {type(option).__name__}")
    if option not in options:
        raise ValueError(f"{name} must be {choices}, not {shown(option)}")
    return option
