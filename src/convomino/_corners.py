"""The corners of a shape's box. Five families are the shapes that fill some of them."""

import enum


class Corners(enum.IntFlag):
    """A set of corners. Compiled code takes it as an int, with these bits."""

    NONE = 0
    SW = 1
    SE = 2
    NW = 4
    NE = 8


# The corners of each family, as plain ints, which are quicker.
DIRECTED = int(Corners.SW)
PARALLELOGRAM = int(Corners.SW | Corners.NE)
STACK = int(Corners.SW | Corners.SE)
FERRERS = int(Corners.SW | Corners.SE | Corners.NW)
FILLED_IF = {
    "is_directed": DIRECTED,
    "is_parallelogram": PARALLELOGRAM,
    "is_stack": STACK,
    "is_ferrers": FERRERS,
}


def check_known(corners: Corners) -> None:
    """The fast paths for corners have a case for each of the five families, and for no other."""
    if corners and corners not in FILLED_IF.values():
        raise ValueError(f"no fast path knows the corners {corners.name}; give them as a condition")
