"""The convex polyomino that is nearest to an image, to weights or to measured sums."""

import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from convomino import _limits
from convomino._constraints.sums import checked_sums
from convomino._fitting.fit import Fit
from convomino._fitting.images import best_cells
from convomino._shapes.rows import Mask, checked_grid, checked_mask

__all__ = ["Fit", "hull", "nearest"]


def nearest(
    mask: ArrayLike | None = None,
    *,
    weights: ArrayLike | None = None,
    row_sums: ArrayLike | None = None,
    column_sums: ArrayLike | None = None,
    top_first: bool = False,
) -> Fit:
    """The convex polyomino that is nearest to your data. Give one of three kinds.

    - `mask`, a matrix of booleans or of 0 and 1, top row first. The shape differs from it in the
      fewest cells, and `error` is their number.
    - `weights`, a matrix of numbers. The shape's cells have the greatest total, and `error` is how
      much less that is than the total of all positive weights.
    - `row_sums` and `column_sums`, as a family takes them, but they may be floats or negative, and
      `nan` is left out. `error` is the sum of the squared errors of all lines. This fit alone is a
      heuristic, so a better shape may exist, unless some shape has the sums as they are rounded.

    Among equally good shapes for a mask or weights, that with the fewest cells wins, and then the
    first in the order that docs/tomography.md states. The same data always give the same fit.

    >>> fit = nearest([[1, 1, 1, 0, 1], [1, 0, 1, 0, 0], [1, 1, 1, 0, 0]])
    >>> fit.polyomino.area, fit.error
    (9, 2)
    >>> nearest(row_sums=[2.9, 3.2, 1.8], column_sums=[1.3, 2.9, 2.1, 1.8]).polyomino
    Polyomino([(1, 4), (1, 4), (0, 2)])
    """
    has_sums = row_sums is not None or column_sums is not None
    if (mask is not None) + (weights is not None) + has_sums != 1:
        raise ValueError("give one of a mask, weights, or row_sums with column_sums")
    if has_sums or top_first is not False:
        from convomino._fitting.least_squares import fit_to_sums

        given = {"row_sums": row_sums, "column_sums": column_sums, "top_first": top_first}
        sums = checked_sums(given | {"tolerance": 0})
        for name in {"row_sums", "column_sums"} - sums.keys():
            raise ValueError(f"{name} is missing: a fit needs the sums of the rows and the columns")
        return fit_to_sums(*(np.array(sums[x], np.float64) for x in ("row_sums", "column_sums")))
    if weights is not None:
        return _fit_to_weights(_image(weights, "weights", "numbers").copy())
    cells = _cells_of(mask)
    best = best_cells(np.where(cells, np.int8(1), np.int8(-1)))
    return Fit(best, int(np.count_nonzero(best != cells)), cells, None)


def hull(mask: ArrayLike) -> Fit:
    """The convex polyomino with the fewest cells that holds all cells of a mask.

    `error` is the number of cells that were added. The mask, and the rule for ties, are as for
    `nearest`.

    >>> print(hull([[1, 0, 1], [1, 1, 1], [0, 1, 0]]).polyomino)
    ###
    ###
    .#.
    """
    cells = _cells_of(mask)
    best = best_cells(cells)
    return Fit(best, int(np.count_nonzero(best != cells)), cells, None)


def _image(array: Any, name: str, holds: str) -> NDArray[Any]:
    if np.ma.is_masked(array):  # `numpy.asarray` would quietly use the values under the mask
        raise ValueError("the array has masked entries; give them a value, as by array.filled(0)")
    _limits.GRID_CELLS.check((grid := checked_grid(array, name, holds)).size)
    return grid


def _cells_of(mask: Any) -> Mask:
    cells = checked_mask(_image(mask, "the mask", "0 and 1 or booleans"), "the mask")
    if not cells.any():
        raise ValueError("the mask is empty: it has no cell to fit a shape to")
    return cells.copy()


def _fit_to_weights(weights: NDArray[Any]) -> Fit:
    if not weights.size:
        raise ValueError(f"weights is empty: it has the shape {weights.shape}")
    for row, column in np.argwhere(~(abs(weights) <= np.finfo(np.float64).max))[:1]:
        raise ValueError(
            f"weights must be finite, but weights[{row}, {column}] is {weights[row, column]}; use "
            "0 for a cell that is unknown, and a large number for one that is sure"
        )
    if weights.min() >= 0:
        warnings.warn(
            "no weight is negative, so nothing keeps the shape small; for an image, pass "
            "image.astype(float) - threshold, since unsigned integers wrap round",
            stacklevel=3,
        )
    best = best_cells(weights)
    lost = list(map(abs, weights[best != (weights > 0)].tolist()))
    is_large = weights.dtype.kind != "f" or sum(lost) == math.inf  # where `fsum` would fail
    return Fit(best, sum(lost) if is_large else math.fsum(lost), weights, None)
