"""The sizes: a box, a perimeter, and an area with or without another size."""

from dataclasses import dataclass

from convomino._constraints.constraint import Constraint


@dataclass(frozen=True)
class Box(Constraint):
    width: int
    height: int

    @property
    def semiperimeter(self) -> int:
        return self.width + self.height

    def fixed(self) -> dict[str, int]:
        return {"width": self.width, "height": self.height, "semiperimeter": self.semiperimeter}


@dataclass(frozen=True)
class Perimeter(Constraint):
    semiperimeter: int


@dataclass(frozen=True, kw_only=True)
class Area(Constraint):
    """Beside the area there may be a width, a height, both, or a semiperimeter. 0 is "any"."""

    width: int = 0
    height: int = 0
    semiperimeter: int = 0
    area: int

    def fixed(self) -> dict[str, int]:
        if self.width and self.height:
            return Box(self.width, self.height).fixed() | {"area": self.area}
        return self.keywords()
