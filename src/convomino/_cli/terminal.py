"""Shapes drawn with characters, to fit the window of a terminal."""

import shutil
import sys
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from convomino._integers import decimal
from convomino._shapes import Batch, Polyomino, sketch

_GAP = 4  # columns between two shapes


class _Block(NamedTuple):
    """The lines of a picture, and of its label if it has one."""

    lines: list[str]
    width: int


def picture(shape: Polyomino) -> str:
    """The shape for standard output: on a terminal, with square cells and fitted to the window."""
    if not sys.stdout.isatty():
        return str(shape)
    window = shutil.get_terminal_size()
    columns, lines = max(window.columns, 2), max(window.lines - 3, 1)  # leave the prompt room
    width, height = shape.width, shape.height
    rows = Batch([shape])
    blocks = can_print("█▀▄·")
    # A character is about twice as high as wide, so a square is two of them, or half of one.
    scale = sketch.scale_to_fit(width, height, columns // 2, lines)
    if scale == 1 or not blocks:
        squares = np.array(["· ", "██"] if blocks else [". ", "##"])
        letters = squares[sketch.shrink(rows.left, rows.right, scale).astype(int)]
    else:
        scale = sketch.scale_to_fit(width, height, columns, 2 * lines)
        cells = sketch.shrink(rows.left, rows.right, scale)
        cells = np.pad(cells, ((len(cells) % 2, 0), (0, 0)))
        letters = np.array([*" ▄▀█"])[2 * cells[::2] + cells[1::2]]
    text = "\n".join("".join(line).rstrip() for line in letters)
    return text if scale == 1 else f"{text}\n{sketch.caption(width, height, scale)}"


def can_print(letters: str) -> bool:
    try:
        letters.encode(sys.stdout.encoding)
    except UnicodeEncodeError:
        return False
    return True


def show(
    shapes: Iterable[Polyomino],
    first_rank: int | None,
    picture: Callable[[Polyomino], str] = picture,
) -> None:
    """Print the shapes side by side, as many to a row as fit; in a listing, over their ranks."""
    columns = shutil.get_terminal_size().columns
    row: list[_Block] = []
    used, separator = 0, ""
    for index, shape in enumerate(shapes):
        lines = picture(shape).splitlines()
        if first_rank is not None:
            lines.append(decimal(first_rank + index))
        block = _Block(lines, max(map(len, lines)))
        if row and used + block.width > columns:
            print(separator + _side_by_side(row), flush=True)
            row, used, separator = [], 0, "\n"
        row.append(block)
        used += block.width + _GAP
    if row:
        print(separator + _side_by_side(row))


def _side_by_side(blocks: list[_Block]) -> str:
    """The blocks, with their last lines level."""
    height = max(len(block.lines) for block in blocks)
    padded = [
        [line.ljust(width + _GAP) for line in [""] * (height - len(lines)) + lines]
        for lines, width in blocks
    ]
    return "\n".join("".join(parts).rstrip() for parts in zip(*padded, strict=True))
