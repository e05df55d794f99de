"""The shape whose cells have the greatest total weight. docs/methods/fitting.md has the method."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convomino import _limits
from convomino._fitting.totals import fill_layer
from convomino._memory import check_memory
from convomino._progress import report
from convomino._shapes.rows import Mask, box_of

_EXACT_WORK = 100**3  # up to here, Python's integers take under a second


def check_size(height: int, width: int) -> None:
    """For the box round the cells. A short row costs as much as one of 64 cells."""
    _limits.FIT_WORK.check(max(height, width) * max(min(height, width), 64) ** 2)


def best_cells(weights: NDArray[Any]) -> Mask:
    """Of equally good shapes, that with the fewest cells, and then the first along the longer side.

    A shape loses nothing if it is cut down to the box round the positive weights.
    """
    cells = np.zeros(weights.shape, dtype=bool)
    if not (is_positive := weights > 0).any():
        cells.flat[weights.argmax()] = True
        return cells
    box = box_of(is_positive)
    weights, chosen = weights[box], cells[box]
    check_size(*weights.shape)
    if weights.shape[1] > weights.shape[0]:
        weights, chosen = weights.T, chosen.T
    for y, left, right in _best_rows(_gains(weights)):
        chosen[y, left:right] = True
    return cells


def _gains(weights: NDArray[Any]) -> NDArray[Any]:
    """The weights as large integers, each less 1, so that of equal totals the fewest cells win."""
    spare, floats = weights.size.bit_length(), weights.astype(np.float64)
    with np.errstate(over="ignore", under="ignore"):
        # A weight beyond all those of the other sign together decides its cell, whatever its size.
        totals = np.array([floats.clip(max=0).sum(), floats.clip(min=0).sum()])
        bounds = np.where(np.isfinite(totals), np.ldexp(2.0, np.frexp(totals)[1]), np.inf)
        floats = floats.clip(-bounds[1], bounds[0])
        power = -math.frexp(abs(floats).max())[1]
        power += 61 - spare - math.frexp(abs(np.ldexp(floats, power)).sum())[1]
        is_exact = (np.ldexp(np.ldexp(floats, power).round(), -power) == floats).all()
        is_exact &= weights.dtype in (np.float32, np.float64) or abs(weights).max() < 2**53
        if is_exact or weights.size * weights.shape[1] > _EXACT_WORK:
            return np.asarray(np.ldexp(floats, power + spare).round().astype(np.int64) - 1)
    ratios = [weight.as_integer_ratio() for weight in weights.ravel().tolist()]
    unit = max(below for _, below in ratios) << spare
    gains = [above * (unit // below) - 1 for above, below in ratios]
    return np.array(gains, dtype=object).reshape(weights.shape)


def _best_rows(gains: NDArray[Any]) -> Iterator[tuple[int, int, int]]:
    """Each row of the best shape as `(y, left, right)`: always the first that keeps the best total.

    The layers are made from the last row back, and used from the first row on. So the rows are cut
    into blocks of 1, 2, 3, ... rows. The last layer of block k is kept in place k, and the others
    are made again in the places before it, which are free by then.
    """
    height, width = gains.shape
    sums = np.zeros((height, width + 1), gains.dtype)
    np.cumsum(gains, axis=1, out=sums[:, 1:])
    lefts, rights = np.triu_indices(width + 1, 1)
    blocks = [(math.isqrt(8 * y + 1) - 1) // 2 for y in range(height)] + [-1]
    places = blocks[-2] + 1
    check_memory(32 * places * len(lefts), "the search in this image", _limits.FIT_WORK.cure)
    layers = np.zeros((places, 4, len(lefts)), gains.dtype)
    rest = start = place = 0
    for y in reversed(range(height)):
        later, place = layers[place], blocks[y] * (blocks[y] != blocks[y + 1])
        if (total := fill_layer(layers[place], later, sums[y])) >= rest:
            rest, start = total, y
        report("the fit", height - y, 2 * height)

    closed, left, right = 0, width, 0  # bit 0 of `closed` is for the west side, and bit 1 the east
    for y in range(start, height):
        if y == start or blocks[y] != blocks[y - 1]:
            place, last = blocks[y], min(blocks[y] * (blocks[y] + 3) // 2, height - 1)
            for row in range(last - 1, y - 1, -1):
                place -= 1
                fill_layer(layers[place], layers[place + 1], sums[row])
        report("the fit", height + y, 2 * height)
        sides, index = np.divmod(np.flatnonzero(layers[place] == rest), len(lefts))
        a, b = lefts[index], rights[index]
        fits = sides == closed | (a > left) | 2 * (b < right)
        if y > start:
            fits &= (a < right) & (b > left) & (closed & ((a < left) | 2 * (b > right)) == 0)
        choice = np.flatnonzero(fits)[index[fits].argmin()]
        closed, left, right = int(sides[choice]), int(a[choice]), int(b[choice])
        yield y, left, right
        place += 1
        if not (rest := rest - (sums[y, right] - sums[y, left])):
            break
    report("the fit", 1, 1)
