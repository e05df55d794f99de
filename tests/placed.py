"""Brute force over every placed shape in a frame. It shares no code with convomino."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from sums.tomograph import FAMILIES, fills, shapes_in_box


class Placed(NamedTuple):
    """`masks[i]` is `shapes[i]` in one place, top row first.

    They go by width, height and rows, and then from the top left place on.
    """

    shapes: list
    masks: np.ndarray

    def where(self, keep):
        return Placed([self.shapes[i] for i in np.flatnonzero(keep)], self.masks[keep])

    def near(self, row_sums, column_sums, tolerance=0):
        """The row sums go top first. `nan` compares false, and so is never too far."""
        errors = np.hstack([self.masks.sum(2) - row_sums, self.masks.sum(1) - column_sums])
        return self.where(~(abs(errors) > tolerance + 1e-12).any(axis=1))

    def knowing(self, inside=False, outside=False):
        return self.where(~(inside & ~self.masks | outside & self.masks).any(axis=(1, 2)))

    def such_that(self, test):
        return self.where(np.array([bool(test(rows)) for rows in self.shapes], dtype=bool))

    def members(self):
        return list(dict.fromkeys(self.shapes))


@cache
def placed(height, width, kind="convex"):
    shapes, masks = [], []
    for w, h in product(range(1, width + 1), range(1, height + 1)):
        for rows in shapes_in_box(w, h):
            if fills(FAMILIES[kind], rows):
                cells = [[left <= x < right for x in range(w)] for left, right in rows[::-1]]
                for top, side in product(range(height - h + 1), range(width - w + 1)):
                    shapes.append(rows)
                    masks.append(mask := np.zeros((height, width), dtype=bool))
                    mask[top : top + h, side : side + w] = cells
    return Placed(shapes, np.array(masks))
