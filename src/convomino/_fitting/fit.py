"""The result of `nearest` and `hull`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from numpy.typing import NDArray

from convomino._shapes import Polyomino
from convomino._shapes.rows import Mask, box_of


@dataclass(frozen=True, eq=False)
class Fit:
    """A convex polyomino that was fitted to data, and its place in your array, the *frame*.

    - `mask`: the shape's cells, as a boolean array of the frame's size, top row first.
    - `error`: how far the shape is from the data. `nearest` and `hull` say what it counts.
    - `data`: the mask or the weights; or the row sums, top first, and the column sums.
    - `runner_up`: for sums, the best `Fit` found that leans the other way. It is None for other
      data, and if the shape leans neither way or no such fit was found.

    `convomino.draw` and a notebook show the data, the shape, and where the two differ.

    >>> fit = cm.nearest([[0, 0, 0, 0], [0, 1, 1, 1], [0, 1, 0, 1], [0, 1, 1, 1]])
    >>> fit
    <Fit 3 x 3 at (1, 1), area 9, error 1>
    """

    __module__ = "convomino"

    mask: Mask
    error: float
    data: NDArray[Any] | tuple[NDArray[Any], NDArray[Any]]
    runner_up: "Fit | None"

    @cached_property
    def polyomino(self) -> Polyomino:
        """The shape, without its margins."""
        return Polyomino.from_array(self.mask[box_of(self.mask)])

    @cached_property
    def origin(self) -> tuple[int, int]:
        """The row and the column of the frame, from 0, at the top left of the shape's box."""
        rows, columns = box_of(self.mask)
        return rows.start, columns.start

    def __repr__(self) -> str:
        shape = self.polyomino
        error = f"{self.error:.6g}" if isinstance(self.error, float) else self.error
        size = f"{shape.width} x {shape.height}"
        return f"<Fit {size} at {self.origin}, area {shape.area}, error {error}>"

    def _repr_svg_(self) -> str:
        from convomino.draw._notebook import picture

        return picture(self)
