"""The search for shapes in a frame: for any one, and for all in the order of their rows.

Once a line of each of the four feet is known, what remains is 2-SAT. So the search may go back on
its choice of the feet, but a later choice that the rules accept need never be taken back.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t

import numpy as np

from convomino._limits import FRAME_TABLE_BYTES
from convomino._memory import check_memory

include "depths.pxi"

cdef enum:  # which depths of the rows a search makes as large as it can: bit 0 west, and bit 1 east
    IN_ORDER = 2


@cython.final
cdef class Fitter(Depths):
    """It finds shapes that fit the frame and fill the `corners` of their own box."""

    cdef int32_t[::1] witness  # the bounds at the last shape that was found
    cdef int thin
    cdef int64_t failures[4]  # for each foot, how often the rules have refused a choice of it
    cdef bint is_possible
    cdef int64_t budget
    cdef Py_ssize_t[:, ::1] choices  # of a listing: a depth that is fixed, and the mark before that
    cdef Py_ssize_t chosen
    cdef readonly bint exhausted

    def __init__(self, frame, int corners=0, int64_t budget=INT64_MAX):
        """After so many steps as the `budget` allows, no more shapes are found."""
        super().__init__(frame, corners)
        self.witness, self.budget, self.exhausted = np.array(self.bounds), budget, True
        with nogil:
            self.is_possible = self.tighten()

    def find(self, limits=(), int thin=0):
        """The `left` and `right` of the rows of some shape, or None. An empty row has left > right.

        Each of the `limits` is `(line, end, least, most)` for a depth.
        """
        cdef Py_ssize_t mark = self.mark()
        cdef bint found
        if not self.is_possible:
            return None
        for line, end, least, most in limits:
            self.at_least(2 * line + end, least)
            self.at_most(2 * line + end, most)
        self.thin = thin
        with nogil:
            found = self.tighten() and self.solve()
            self.undo(mark)
        depths = np.asarray(self.witness)[: 4 * self.count[0]]
        return (depths[::4].copy(), self.count[1] - depths[2::4]) if found else None

    def start(self):
        """Become a cursor, at the first shape. No line of the frame may be allowed to be empty."""
        self.choices, self.thin = np.empty((2 * self.count[0], 2), np.intp), IN_ORDER
        with nogil:
            self.exhausted = not (self.is_possible and self.solve() and self.descend(0))
        return self

    def take(self, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends):
        """Write shapes until the rows, the `ends` or the shapes run out, and return how many."""
        cdef Py_ssize_t y, made = 0, height = self.count[0]
        cdef Py_ssize_t room = min(ends.shape[0], left.shape[0] // height)
        with nogil:
            while made < room and not self.exhausted:
                for y in range(height):
                    left[made * height + y] = self.low(2 * y)
                    right[made * height + y] = self.count[1] - self.low(2 * y + 1)
                made += 1
                ends[made - 1] = made * height
                self.exhausted = not self.advance()
        return made

    cdef inline Py_ssize_t preferred(self, Py_ssize_t d) noexcept nogil:
        """That one of the two bounds on a depth at which the search would like it to end."""
        return 2 * d + (self.thin >> (d & 1) & 1)

    cdef int solve(self) except -1 nogil:
        """Whether the bounds hold a shape, which becomes the witness. They are left as they are."""
        cdef Py_ssize_t i, gap, widest = 0, slope = 0, lines = 0, t, mark
        cdef int64_t need, greatest = 0
        cdef bint found
        for i in range(self.slopes, self.slopes + 8, 2):
            gap = self.count[i - self.slopes >= 4] + 1 - self.bounds[i] - self.bounds[i + 1]
            if (need := gap * (1 + self.failures[(i - self.slopes) // 2])) > greatest:
                greatest = need
                widest, slope, lines = gap, i, self.count[i - self.slopes >= 4]
        if widest:  # the foot has a line after t, or one up to t; where it last was comes first
            t = self.bounds[slope] - 1 + (widest - 1) // 2
            if self.witness[slope] > t + 1:
                return self.solve_with(slope, t + 2) or self.solve_with(slope + 1, lines - t)
            return self.solve_with(slope + 1, lines - t) or self.solve_with(slope, t + 2)
        if self.corners and (i := self.doubtful_row()) >= 0:  # a corner needs to know the box
            t = self.count[1]
            return self.solve_with(4 * i + 1, 1 - t) or self.solve_with(4 * i, t)
        mark = self.mark()
        if found := self.complete():
            self.witness[:] = self.bounds
        self.undo(mark)
        return found

    cdef int solve_with(self, Py_ssize_t bound, int64_t value) except -1 nogil:
        """As `solve`, with one bound raised meanwhile."""
        cdef Py_ssize_t mark = self.mark()
        self.lift(bound, value)
        cdef bint found = self.steps < self.budget and self.tighten()
        if found:
            found = self.solve()
        elif bound >= self.slopes:
            self.failures[(bound - self.slopes) // 2] += 1
        self.undo(mark)
        return found

    cdef Py_ssize_t doubtful_row(self) noexcept nogil:
        """The middle of the first run of rows that may or may not be empty, or -1."""
        cdef Py_ssize_t y, run = 0
        for y in range(self.count[0] + 1):
            if y < self.count[0] and self.low(2 * y) < self.high(2 * y) == self.count[1]:
                run += 1
            elif run:
                return y - 1 - run // 2
        return -1

    cdef int complete(self) except -1 nogil:
        """Solve the 2-SAT problem, by halving the range of each depth of the rows in turn."""
        cdef Py_ssize_t d, bound, mark, middle
        for d in range(2 * self.count[0]):
            bound = self.preferred(d)
            while self.low(d) < self.high(d):
                middle, mark = self.bounds[bound] + (self.high(d) - self.low(d)) // 2, self.mark()
                self.lift(bound ^ 1, -middle)
                if not self.tighten():
                    self.undo(mark)
                    self.lift(bound, middle + 1)
                    if not self.tighten():
                        return False
        return True

    cdef int descend(self, Py_ssize_t first) except -1 nogil:
        """Go to the first shape within the bounds, which hold the witness."""
        cdef Py_ssize_t d, bound, middle
        for d in range(first, 2 * self.count[0]):
            bound = self.preferred(d)
            while self.bounds[bound] < self.witness[bound]:
                middle = self.bounds[bound] + (self.witness[bound] - self.bounds[bound] - 1) // 2
                if not self.solve_with(bound ^ 1, -middle):
                    self.lift(bound, middle + 1)
                    self.tighten()
            if self.low(d) < self.high(d):
                self.choices[self.chosen, 0], self.choices[self.chosen, 1] = d, self.mark()
                self.chosen += 1
                self.lift(bound ^ 1, -self.bounds[bound])
                self.tighten()
        return True

    cdef int advance(self) except -1 nogil:
        """Go to the next shape, if there is one."""
        cdef Py_ssize_t d
        while self.chosen:
            self.chosen -= 1
            d = self.choices[self.chosen, 0]
            self.undo(self.choices[self.chosen, 1])
            self.lift(self.preferred(d), self.bounds[self.preferred(d)] + 1)
            if self.tighten() and self.solve():
                return self.descend(d)
        return False
