"""The rotations and reflections that users name, as the moves of geometry.pxd."""

from typing import Literal, SupportsIndex

from convomino._integers import integer, shown

Axis = Literal["vertical", "horizontal", "diagonal", "antidiagonal"]
Symmetry = Literal["half-turn", "quarter-turn", Axis]

MIRROR, FLIP, TRANSPOSE = 1, 2, 4  # swap left and right, top and bottom, and (first) x and y

_ROTATIONS = (0, TRANSPOSE | MIRROR, MIRROR | FLIP, TRANSPOSE | FLIP)
_REFLECTIONS = {
    "vertical": MIRROR,
    "horizontal": FLIP,
    "diagonal": TRANSPOSE,
    "antidiagonal": TRANSPOSE | MIRROR | FLIP,
}
SYMMETRIES = {"half-turn": _ROTATIONS[2], "quarter-turn": _ROTATIONS[1], **_REFLECTIONS}


def rotation(quarter_turns: SupportsIndex) -> int:
    """The move that turns a shape counterclockwise by this many right angles."""
    return _ROTATIONS[integer(quarter_turns, "quarter_turns") % 4]


def reflection(axis: Axis) -> int:
    """The move that reflects a shape in this line."""
    return _named(axis, "axis", _REFLECTIONS)


def symmetry(name: Symmetry) -> int:
    """The move that keeps the shapes with this symmetry."""
    return _named(name, "symmetry", SYMMETRIES)


def _named(name: object, argument: str, moves: dict[str, int]) -> int:
    if not isinstance(name, str):
        raise TypeError(f"{argument} must be a string, not {type(name).__name__}")
    if name not in moves:
        *others, last = map(repr, moves)
        raise ValueError(f"{argument} must be {', '.join(others)} or {last}, not {shown(name)}")
    return moves[name]
