"""Pictures made of characters, at full size or scaled down."""

import numpy as np

from convomino._shapes.rows import Int32s, Mask, fill


def to_text(cells: Mask) -> str:
    """`#` for a cell and `.` for none, a line for each row of the array."""
    letters = np.where(cells, b"#", b".")
    return np.pad(letters, ((0, 0), (0, 1)), constant_values=b"\n").tobytes()[:-1].decode()


def shrink(left: Int32s, right: Int32s, scale: int) -> Mask:
    """The grid, top row first, of the squares of `scale` x `scale` cells that the shape meets."""
    starts = np.arange(0, len(left), scale)
    west = np.minimum.reduceat(left, starts) // scale
    east = (np.maximum.reduceat(right, starts) - 1) // scale + 1
    return fill(west[::-1], east[::-1], int(east.max()))


def scale_to_fit(width: int, height: int, columns: int, lines: int) -> int:
    """The least scale at which a box of this width and height fits a grid of this size."""
    return max(-(-width // columns), -(-height // lines))


def caption(width: int, height: int, scale: int) -> str:
    return f"({width} x {height}, scaled to fit: a square is {scale} x {scale} cells)"
