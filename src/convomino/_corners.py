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


def moved_corners(corners: int, move: int) -> Corners:
    """Where a move takes them. Its bits 1 and 2 mirror x and y, after bit 4 has swapped the two."""
    # The bit of the corner (x, y) is number x + 2y, so each mirror turns over one digit.
    places = (0, 2, 1, 3) if move & 4 else (0, 1, 2, 3)
    return Corners(sum((corners >> i & 1) << (places[i] ^ move % 4) for i in range(4)))


def check_known(corners: Corners) -> None:
    """The fast paths for corners have a case for each of the five families, and for no other."""
    if corners and corners not in FILLED_IF.values():
        raise ValueError(f"no fast path knows the corners {corners.name}; give them as a condition")
