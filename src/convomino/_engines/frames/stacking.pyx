"""Counts and ranks of the shapes that can be stacked from given rows.

For each row, and each way that the two sides are open or closed, a table has the number of
completions. It is summed along both ends of the row, so that any range of rows is counted at once.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint8_t

import numpy as np

from convomino._progress import tracked

cdef int64_t FAR = 2**60

cdef enum:  # the sides that are closed, and the lower corners; the upper ones are two bits higher
    WEST = 1
    EAST = 2

cdef struct Row:
    int64_t left, right, closed

cdef struct Span:  # of x, with both ends
    int64_t first, last


@cython.final
cdef class Stacks:
    """The shapes that fill `corners`. It never changes, so several threads may use one.

    `allowed[y, left, right - 1]` says which rows may be taken. With `lengths`, the rows have those,
    and the last index is 0. If the `width` is 0 it is free, and the middle index is 0 too.
    """

    cdef object[:, :, :, ::1] tables
    cdef int64_t[::1] lengths
    cdef bint has_lengths
    cdef int64_t width
    cdef Py_ssize_t height
    cdef int corners
    cdef readonly object count

    def __init__(self, int corners, int64_t width, lengths, const uint8_t[:, :, ::1] allowed):
        cdef Py_ssize_t y, i, k, lefts = allowed.shape[1], rights = allowed.shape[2]
        cdef int closed
        cdef Row row
        self.corners, self.width, self.height = corners, width, allowed.shape[0]
        self.has_lengths, self.lengths = lengths is not None, lengths
        self.tables = np.zeros((self.height, 4, lefts + 1, rights + 1), dtype=object)
        for y in tracked(range(self.height - 1, -1, -1), "tables of rows"):
            for closed in range(4):
                for i in range(lefts):
                    total = 0
                    for k in range(rights):
                        if allowed[y, i, k]:
                            row = Row(i, i + self.lengths[y] if self.has_lengths else k + 1, closed)
                            total += self.onward(y + 1, row, Span(-FAR, FAR), FAR)
                        before = self.tables[y, closed, i, k + 1]
                        self.tables[y, closed, i + 1, k + 1] = before + total if total else before
        self.count = self.onward(0, self.ground(), Span(-FAR, FAR), FAR)

    cdef inline Row ground(self) noexcept:
        """A row to stand under the first. A side that fills its lower corner is closed at once."""
        return Row(0, self.width or 1, self.corners & 3)

    cdef inline Row above(self, Py_ssize_t y, Row below, int64_t left, int64_t right) noexcept:
        """Row y, with the sides that are closed from there on."""
        cdef int64_t moved_in = WEST * (left > below.left) | EAST * (right < below.right)
        return Row(left, right, below.closed | moved_in * (y > 0))

    cdef object onward(self, Py_ssize_t y, Row below, Span lefts, int64_t stop):
        """The completions whose row y starts within `lefts`, and ends at `stop` or before."""
        cdef int64_t l = below.left, r = below.right, closed = below.closed, after
        cdef int64_t reached = closed | WEST * (l == 0) | EAST * (r == self.width)
        cdef int64_t may_move_in = (reached if self.width else 3) & ~(self.corners >> 2)
        cdef Span west, east
        if y == self.height:
            return int(reached == 3 or not self.width)
        total = 0
        for after in range(4):
            if after & closed != closed or (after != closed and not y):
                continue
            west, east = Span(-FAR, l), Span(r, FAR)
            if not y:
                west.last = 0 if closed & WEST or not self.width else FAR
                west.first, east.first = 0, self.width if closed & EAST else 0
            if y and after & WEST:
                west = Span(l + (not closed & WEST), r - 1 if may_move_in & WEST else l)
            if y and after & EAST:
                east = Span(l + 1 if may_move_in & EAST else r, r - (not closed & EAST))
            west = Span(max(west.first, lefts.first), min(west.last, lefts.last))
            total = self.add(total, y, after, west, Span(east.first, min(east.last, stop)))
        return total

    cdef inline object add(self, total, Py_ssize_t y, int64_t closed, Span west, Span east):
        """`total`, and the completions of all rows y whose ends are in these spans."""
        cdef int64_t a = west.first, b = west.last + 1, c = east.first - 1, d = east.last
        if self.has_lengths:
            a, b, c, d = max(a, c + 1 - self.lengths[y]), min(b, d + 1 - self.lengths[y]), 0, 1
        if not self.width:
            return total + (b - a) * self.tables[y, closed, 1, 1] if a < b else total
        a, b, c, d = max(a, 0), min(b, self.width), max(c, 0), min(d, self.width)
        if a >= b or c >= d:
            return total
        total += self.tables[y, closed, b, d] - self.tables[y, closed, a, d]
        return total - self.tables[y, closed, b, c] + self.tables[y, closed, a, c] if c else total

    cdef object before(self, Py_ssize_t y, Row below, int64_t left, int64_t right):
        """The completions whose row y comes before this one."""
        lesser = self.onward(y, below, Span(-FAR, left - 1), FAR)
        return lesser + self.onward(y, below, Span(left, left), right - 1)

    def rank(self, const int32_t[::1] left, const int32_t[::1] right):
        cdef Row row = self.ground()
        cdef int64_t shift = 0 if self.width else left[0]
        cdef Py_ssize_t y
        rank = 0
        for y in range(self.height):
            rank += self.before(y, row, left[y] - shift, right[y] - shift)
            row = self.above(y, row, left[y] - shift, right[y] - shift)
        return rank

    cdef Row choose(self, Py_ssize_t y, Row below, rank) except *:
        """Row y of the completion that has this rank, by halving the ranges of its two ends."""
        cdef int64_t left = 0 if self.width else below.left - self.lengths[y], middle
        cdef int64_t last = below.right - 1, right
        while left < last:
            middle = left + (last - left) // 2
            if self.onward(y, below, Span(-FAR, middle), FAR) > rank:
                last = middle
            else:
                left = middle + 1
        if self.has_lengths:
            return self.above(y, below, left, left + self.lengths[y])
        rank -= self.onward(y, below, Span(-FAR, left - 1), FAR)
        right, last = left + 1, self.width
        while right < last:
            middle = right + (last - right) // 2
            if self.onward(y, below, Span(left, left), middle) > rank:
                last = middle
            else:
                right = middle + 1
        return self.above(y, below, left, right)


@cython.final
cdef class StackCursor:
    """It goes through the ranks that it is given. Rows that two shapes share are chosen once."""

    cdef Stacks stacks
    cdef Row[::1] rows  # the ground, and then those of the last shape
    cdef list firsts, stops  # for each y, the range of the ranks that share the rows below y
    cdef object ranks, rank

    def __init__(self, Stacks stacks, ranks):
        self.stacks, self.ranks = stacks, iter(ranks)
        self.rank = next(self.ranks, None)
        self.rows = np.empty(stacks.height + 1, [("", np.int64)] * 3)
        self.rows[0] = stacks.ground()
        self.firsts, self.stops = [0] * (stacks.height + 1), [stacks.count] + [0] * stacks.height

    @property
    def exhausted(self):
        return self.rank is None

    def take(self, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends):
        """Write shapes until the rows, the `ends` or the shapes run out, and return how many."""
        cdef Py_ssize_t y, made = 0, height = self.stacks.height
        cdef int64_t west
        while made < min(ends.shape[0], left.shape[0] // height) and self.rank is not None:
            self.seek(self.rank)
            west = FAR
            for y in range(height):
                west = min(west, self.rows[y + 1].left)
            for y in range(height):
                left[made * height + y] = <int32_t>(self.rows[y + 1].left - west)
                right[made * height + y] = <int32_t>(self.rows[y + 1].right - west)
            made += 1
            ends[made - 1] = made * height
            self.rank = next(self.ranks, None)
            PyErr_CheckSignals()
        return made

    cdef int seek(self, rank) except -1:
        cdef Py_ssize_t y, shared = self.stacks.height
        cdef Row below, row
        while shared and not self.firsts[shared] <= rank < self.stops[shared]:
            shared -= 1
        for y in range(shared, self.stacks.height):
            below, first = self.rows[y], self.firsts[y]
            row = self.rows[y + 1] = self.stacks.choose(y, below, rank - first)
            first = self.firsts[y + 1] = first + self.stacks.before(y, below, row.left, row.right)
            self.stops[y + 1] = first + self.stacks.onward(y + 1, row, Span(-FAR, FAR), FAR)
        return 0
