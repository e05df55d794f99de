"""What names a family: its kind, and one of three ways to give a size."""

import enum
from dataclasses import dataclass
from typing import SupportsIndex

from convomino._integers import brief, integer


class Kind(enum.StrEnum):
    CONVEX = "convex"
    DIRECTED = "directed"  # holds the SW corner of its box
    PARALLELOGRAM = "parallelogram"  # holds the SW and NE corners


@dataclass(frozen=True)
class Box:
    width: int
    height: int

    @property
    def semiperimeter(self) -> int:
        return self.width + self.height


@dataclass(frozen=True)
class Perimeter:
    semiperimeter: int


@dataclass(frozen=True)
class Area:
    area: int


Size = Box | Perimeter | Area


def greatest_height(size: Size) -> int:
    if isinstance(size, Box):
        return size.height
    return size.area if isinstance(size, Area) else size.semiperimeter - 1


def typical_height(size: Size) -> int:
    """The mean height, or a bound on it: by symmetry, it is half of width plus height."""
    return size.height if isinstance(size, Box) else greatest_height(size) // 2 + 1


def parse_size(
    *,
    width: SupportsIndex | None = None,
    height: SupportsIndex | None = None,
    perimeter: SupportsIndex | None = None,
    semiperimeter: SupportsIndex | None = None,
    area: SupportsIndex | None = None,
    prefix: str = "",
) -> Size:
    """The one size among these arguments. Errors put `prefix` before an argument's name."""
    arguments = {
        "width": width,
        "height": height,
        "perimeter": perimeter,
        "semiperimeter": semiperimeter,
        "area": area,
    }
    given = {name: value for name, value in arguments.items() if value is not None}

    def checked(name: str, least: int) -> int:
        return integer(given[name], prefix + name, least=least)

    choices = f"{prefix}width with {prefix}height, {prefix}perimeter, {prefix}semiperimeter"
    match list(given):
        case ["width", "height"]:
            return Box(checked("width", 1), checked("height", 1))
        case ["semiperimeter"]:
            return Perimeter(checked("semiperimeter", 2))
        case ["area"]:
            return Area(checked("area", 1))
        case ["perimeter"]:
            length = integer(perimeter, prefix + "perimeter")
            if length > 1 and length % 2:
                raise ValueError(
                    f"{prefix}perimeter is {brief(length)}, but perimeters are even; "
                    f"did you mean {prefix}semiperimeter{' ' if prefix else '='}{brief(length)}?"
                )
            return Perimeter(checked("perimeter", 4) // 2)
        case ["width"]:
            raise ValueError(f"{prefix}height is missing: a box needs it beside {prefix}width")
        case ["height"]:
            raise ValueError(f"{prefix}width is missing: a box needs it beside {prefix}height")
        case []:
            raise ValueError(f"the size is missing: give {choices} or {prefix}area")
        case names:
            raise ValueError(
                f"{' and '.join(prefix + name for name in names)} cannot go together: "
                f"give just one of {choices} or {prefix}area"
            )
