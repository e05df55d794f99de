"""One step of the search for the shape whose cells have the greatest total.

A *layer* belongs to one row of the image. For each way that the two sides are open or closed, and
each interval (left, right) in that row, it holds the best total of this interval and the later
rows. The intervals are in the order of `numpy.triu_indices`.
"""

from libc.stdint cimport int64_t

import numpy as np

ctypedef fused Total:
    int64_t
    object

cdef enum:  # the sides that are closed
    NEITHER, WEST, EAST, BOTH


def fill_layer(Total[:, ::1] layer, Total[:, ::1] later, Total[::1] sums):
    """Work out a layer from the next, which may be the same array, and return its greatest total.

    `sums[x]` is the total of the first x cells of its row. Each move of a side is a running
    maximum. They start at 0, since a shape may end in any row.
    """
    cdef Py_ssize_t width = sums.shape[0] - 1, left, right, start = layer.shape[1] - width - 1
    cdef Total[:, ::1] running = np.zeros((width + 1, 4), np.asarray(sums).dtype)
    cdef Total best, total, before, greatest = sums[1]
    with nogil(Total is int64_t):
        for left in range(width - 1, -1, -1):  # the west side moves in
            best, before = 0, sums[left]
            for right in range(left + 1, width + 1):
                best = max(best, max(running[right, BOTH], later[BOTH, start + right]))
                running[right, BOTH] = best
                layer[BOTH, start + right] = best + sums[right] - before
            best = 0
            for right in range(width, left, -1):
                best = max(best, later[WEST, start + right])
                total = running[right, WEST] = max(running[right, WEST], best)
                layer[WEST, start + right] = max(total, running[right, BOTH]) + sums[right] - before
            start -= width - left
        for left in range(width):  # the west side moves out
            start += width - left
            best, before = 0, sums[left]
            for right in range(left + 1, width + 1):
                total = running[right, EAST] = max(running[right, EAST], later[EAST, start + right])
                best = max(best, total)
                total = best + sums[right] - before
                layer[EAST, start + right] = max(total, layer[BOTH, start + right])
            best = 0
            for right in range(width, left, -1):
                best = max(best, max(running[right, NEITHER], later[NEITHER, start + right]))
                running[right, NEITHER] = best
                total = max(layer[WEST, start + right], layer[EAST, start + right])
                total = layer[NEITHER, start + right] = max(total, best + sums[right] - before)
                greatest = max(greatest, total)
    return greatest
