"""What the user says about a file that is to be read, and what its reader says back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from convomino._errors import LimitError, NotConvexError

# The formats that say what a table of numbers means. "xy" is "cells", whatever a header says.
MEANINGS = ("cells", "xy", "matrix", "rows", "outline")

_WARNINGS = 10  # for one file


class OtherKindError(ValueError):
    """The file is of a known kind that holds no shapes, or that is not read."""


class Problem(NamedTuple):
    """An error or a warning. The cure names options as Python does, as in `split=True`, and quotes
    nothing from the file, so that the command can put its flags in their place.
    """

    cause: str
    cure: str = ""
    place: str = ""

    def within(self, place: int | str | None) -> "Problem":
        """The same in a wider place. A number is that of a line."""
        wider = f"line {place}" if place and isinstance(place, int) else str(place or "")
        return self._replace(place=": ".join(filter(None, [wider, self.place])))

    def error(self, kind: type[ValueError] = ValueError) -> ValueError:
        """The exception, with the fields as its attributes."""
        vars(error := kind(str(self))).update(self._asdict())
        return error

    def __str__(self) -> str:
        start = f"{self.place}: {self.cause}" if self.place else self.cause
        return f"{start}; {self.cure}" if self.cure else start


def at(line: int | None, cause: str, cure: str = "") -> ValueError:
    return Problem(cause, cure).within(line).error()


def refuse(problem: Problem | None) -> None:
    if problem:
        raise problem.error(OtherKindError)


def amended(error: Exception, place: int | str | None, how: str = "", cure: str = "") -> ValueError:
    """The error again, in a wider place, and perhaps with how it was read and a further cure."""
    # Our own exceptions quote no file, so what follows a semicolon is their cure.
    plain = str(error).split("; ", isinstance(error, LimitError | NotConvexError))
    old = Problem(*([vars(error)[f] for f in Problem._fields] if "cure" in vars(error) else plain))
    cause, cures = old.cause + f" (read as {how})" * bool(how), filter(None, [old.cure, cure])
    kind = next((k for k in (NotConvexError, LimitError) if isinstance(error, k)), ValueError)
    return Problem(cause, "; ".join(cures), old.place).within(place).error(kind)


@dataclass
class Request:
    format: str | None = None
    split: bool = False
    cell_size: int | None = None
    invert: bool = False
    on_warning: Callable[[Problem], None] = lambda problem: None
    how: str = ""
    otherwise: str = ""
    _warned: set[Problem] = field(default_factory=set)

    @property
    def meaning(self) -> str | None:
        return "cells" if self.format == "xy" else self.format if self.format in MEANINGS else None

    def reads(self, how: str, otherwise: str = "") -> None:
        """Say how the next shapes are read and, if that is a guess, what reads them otherwise."""
        self.how, self.otherwise = how, otherwise

    def warn(self, cause: str, cure: str = "", line: int | None = None) -> None:
        """Name a part of the file that was left out or guessed at, and could change a shape."""
        problem = Problem(cause, cure).within(line)
        if problem not in self._warned and len(self._warned) < _WARNINGS:
            self._warned.add(problem)
            self.on_warning(problem)
