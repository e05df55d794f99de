"""The pixels of an image, and the squares of pixels that stand for cells."""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from convomino import _limits
from convomino._formats.request import at
from convomino._shapes.rows import Mask

Pixels = NDArray[np.unsignedinteger[Any]]


class Picture(NamedTuple):
    """`pixels` are tones of grey, or red, green and blue side by side, each of so many `bits`."""

    pixels: Pixels
    bits: int
    is_grey: bool
    opaque: Mask | None = None

    @classmethod
    def of(cls, channels: Pixels, bits: int, opaque: Mask | None = None) -> Self:
        """From a last axis with grey alone, or with red, green, blue and perhaps opacity."""
        if channels.shape[2] == 4:
            opaque = channels[..., 3] > channels[..., 3].max() // 2
        opaque = None if opaque is None or opaque.all() else opaque
        red, green, blue = (channels[..., i % channels.shape[2]] for i in range(3))
        is_coloured = (red != green) | (red != blue)
        if not (is_coloured if opaque is None else is_coloured & opaque).any():
            return cls(red, bits, True, opaque)
        colours: Any = red.astype(f"u{bits // 2}")
        return cls((colours << bits | green) << bits | blue, bits, False, opaque)

    def values(self) -> Pixels:
        """Those that the opaque pixels have, in order."""
        flat = self.pixels.ravel() if self.opaque is None else self.pixels[self.opaque]
        return np.unique(np.append(flat[:1], flat[1:][flat[1:] != flat[:-1]]))

    def colours(self, values: Any) -> NDArray[np.float64]:
        """Red, green and blue, from 0 to 255, along a new last axis."""
        shifts, top = np.array([2, 1, 0]) * self.bits * (not self.is_grey), 2**self.bits - 1
        return np.asarray((np.asarray(values, np.int64)[..., None] >> shifts & top) * 255 / top)

    def name(self, value: int) -> str:
        return f"tone {value}" if self.is_grey else f"colour #{value:0{3 * self.bits // 4}x}"

    def part(self, index: Any) -> Self:
        opaque = None if self.opaque is None else self.opaque[index]
        return self._replace(pixels=self.pixels[index], opaque=opaque)


def check_pixels(width: int, height: int) -> None:
    if not width or not height:
        raise ValueError(f"the image is {width} x {height}, and so has no pixels")
    _limits.GRID_CELLS.check(width * height, "the number of pixels")


def middles(masks: list[Mask], size: int) -> list[NDArray[np.intp]]:
    """For each row of cells and each column, the pixels in its middle half.

    The cells are laid out from the box round the first mask that they fit, so that margins do not
    matter. Only their middles count, so that grid lines and soft edges do not matter either.
    """
    rim = size // 4
    for mask in masks:
        spans = [np.flatnonzero(mask.any(axis=axis))[[0, -1]].tolist() for axis in (1, 0)]
        found = []
        for first, last in spans:
            length = last - first + 1
            count = (2 * length + size) // (2 * size)
            if count and abs(length - count * size) <= rim:
                start = first + (length - count * size) // 2
                found.append(start + size * np.arange(count)[:, None] + np.arange(rim, size - rim))
        if len(found) == 2:
            return found
    (top, bottom), (left, right) = spans
    cause = f"the filled pixels span {right - left + 1} x {bottom - top + 1}"
    raise at(None, f"{cause}, which is no whole number of cells", "check cell_size=")


def squares(pixels: Mask) -> Mask:
    """The cells, from pixels by row of cells, row within it, column of cells and column within."""
    filled, area = pixels.sum(axis=(1, 3), dtype=np.int32), pixels.shape[1] ** 2
    for row, column in np.argwhere((10 * filled > area) & (10 * filled < 9 * area))[:1] + 1:
        cause = f"the square in row {row}, column {column} is part filled and part empty"
        raise at(None, cause, "check cell_size=")
    cells: Mask = 2 * filled > area
    return cells
