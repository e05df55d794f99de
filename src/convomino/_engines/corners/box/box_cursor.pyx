"""The members of a box in rank order.

The next member comes from raising the highest row that can be raised in that order, and putting
the least rows on it. A side is closed once it has touched the box: it can then only move inward.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

import numpy as np

from convomino._corners import Corners


@cython.final
cdef class BoxCursor:
    """A `Cursor` that starts at the first member, or at the one given to `seek`."""

    cdef bint fills_sw, fills_se, fills_nw, fills_ne
    cdef int32_t width
    cdef Py_ssize_t top
    cdef int32_t[::1] lefts, rights
    cdef uint8_t[::1] west_closed, east_closed  # by row y
    cdef readonly bint exhausted

    def __init__(self, corners, width, height):
        self.fills_sw, self.fills_se = Corners.SW in corners, Corners.SE in corners
        self.fills_nw, self.fills_ne = Corners.NW in corners, Corners.NE in corners
        self.lefts, self.rights = np.zeros((2, height), dtype=np.int32)
        self.west_closed, self.east_closed = np.zeros((2, height), dtype=np.uint8)
        self.width, self.top = width, height - 1
        with nogil:
            self.complete(0, 0, self.least_right(0, 0))

    def seek(self, rows):
        for y, (left, right) in enumerate(rows):
            self.place(y, left, right)

    def take(self, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends):
        cdef Py_ssize_t y, made = 0, row = 0, height = self.top + 1
        cdef int32_t[::1] lefts = self.lefts, rights = self.rights
        with nogil:
            while made < ends.shape[0] and row + height <= left.shape[0] and not self.exhausted:
                for y in range(height):
                    left[row + y], right[row + y] = lefts[y], rights[y]
                row += height
                ends[made] = row
                made += 1
                self.exhausted = not self.advance()
        return made

    cdef inline void place(self, Py_ssize_t y, int32_t left, int32_t right) noexcept nogil:
        """Set row y. A side that must reach a northern corner never closes."""
        self.lefts[y], self.rights[y] = left, right
        self.west_closed[y] = not self.fills_nw and (
            left == 0 or (y > 0 and self.west_closed[y - 1])
        )
        self.east_closed[y] = not self.fills_ne and (
            right == self.width or (y > 0 and self.east_closed[y - 1])
        )

    cdef inline int32_t least_right(self, Py_ssize_t y, int32_t left) noexcept nogil:
        if y > 0 and self.east_closed[y - 1]:
            return max(left, self.lefts[y - 1]) + 1
        if y == self.top or self.fills_se:
            return self.width
        return self.rights[y - 1] if y else left + 1

    cdef inline int32_t greatest_left(self, Py_ssize_t y) noexcept nogil:
        if y > 0 and self.west_closed[y - 1]:
            return self.rights[y - 1] - 1
        if y == self.top or self.fills_sw:
            return 0
        return self.lefts[y - 1] if y else self.width - 1

    cdef inline void complete(self, Py_ssize_t y, int32_t left, int32_t right) noexcept nogil:
        """Set row y, and put the least rows on it."""
        self.place(y, left, right)
        for y in range(y + 1, self.top + 1):
            left = left if self.west_closed[y - 1] else 0
            self.place(y, left, self.least_right(y, left))

    cdef inline bint advance(self) noexcept nogil:
        """Move to the next member, and return whether there is one."""
        cdef Py_ssize_t y
        cdef int32_t left, right
        for y in range(self.top, -1, -1):
            left, right = self.lefts[y], self.rights[y]
            if right < (self.rights[y - 1] if y > 0 and self.east_closed[y - 1] else self.width):
                self.complete(y, left, right + 1)
                return True
            if left < self.greatest_left(y):
                self.complete(y, left + 1, self.least_right(y, left + 1))
                return True
        return False
