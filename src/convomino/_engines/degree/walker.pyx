"""Shapes of one area from a machine: draw a rank, and follow the moves that lead to it."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t

import numpy as np

from convomino._sampling.words cimport Words, check_interrupt, next_word, seeded

cdef enum:  # as in machines.py
    LOW, MIDDLE, HIGH, PASS, PEN_HOME, MIRROR

cdef struct State:
    int64_t first_move
    int64_t least, most  # cells with which it can be finished
    int64_t counts  # where in the table its count for 0 cells would be

cdef struct Move:
    int32_t target, action, shift, start, length


cdef inline bint is_less(const uint64_t *a, const uint64_t *b, Py_ssize_t limbs) noexcept nogil:
    while limbs > 1 and a[limbs - 1] == b[limbs - 1]:
        limbs -= 1
    return a[limbs - 1] < b[limbs - 1]


cdef inline void subtract(uint64_t *a, const uint64_t *b, Py_ssize_t limbs) noexcept nogil:
    cdef uint64_t borrow = 0, difference
    cdef Py_ssize_t i
    for i in range(limbs):
        difference = a[i] - b[i]
        a[i], borrow = difference - borrow, (a[i] < b[i]) | (difference < borrow)


@cython.final
cdef class Walker:
    """State 0 is the end, and the last state is the start. The last count is that of all shapes."""

    cdef const int64_t[::1] states
    cdef const int32_t[::1] moves
    cdef const uint64_t[:, ::1] table
    cdef uint64_t[::1] masks  # the bits that a rank may have
    cdef int64_t area
    cdef readonly Py_ssize_t nbytes

    def __cinit__(self, states, moves, table, limbs, area):
        self.states, self.moves = np.frombuffer(states, np.int64), np.frombuffer(moves, np.int32)
        self.table = np.frombuffer(table, "<u8").astype(np.uint64, copy=False).reshape(-1, limbs)
        self.area, self.nbytes = area, 8 * len(states) + 4 * len(moves) + len(table)
        bits = int.from_bytes(table[len(table) - 8 * limbs :], "little").bit_length()
        self.masks = np.array([2**bits - 1 >> 64 * i & 2**64 - 1 for i in range(limbs)], np.uint64)

    cdef void draw(self, Words *words, uint64_t *rank) noexcept nogil:
        cdef Py_ssize_t i, limbs = self.table.shape[1]
        while True:
            for i in range(limbs):
                rank[i] = next_word(words) & self.masks[i]
            if is_less(rank, &self.table[self.table.shape[0] - 1, 0], limbs):
                return

    cdef bint walk(self, uint64_t *rank, int32_t[:, :, ::1] piles, int64_t *rows) noexcept nogil:
        """Fill the piles, note how many `rows` each has, and return whether to mirror the shape."""
        cdef const State *states = <const State *>&self.states[0]
        cdef const State *state = states + self.states.shape[0] // 4 - 1
        cdef const Move *move
        cdef const uint64_t *count
        cdef int64_t cells = self.area, pen = 0, limbs = self.table.shape[1]
        cdef bint mirrors = False
        rows[LOW] = rows[MIDDLE] = rows[HIGH] = 0
        while state != states:
            move = <const Move *>&self.moves[5 * state.first_move]
            while True:
                state = states + move.target
                if state.least <= cells - move.length <= state.most:
                    count = &self.table[state.counts + cells - move.length, 0]
                    if is_less(rank, count, limbs):
                        break
                    subtract(rank, count, limbs)
                move += 1
            if move.length:
                piles[move.action, rows[move.action], 0] = <int32_t>(pen + move.start)
                piles[move.action, rows[move.action], 1] = move.length
                rows[move.action], cells = rows[move.action] + 1, cells - move.length
            pen = move.shift + (0 if move.action == PEN_HOME else pen)
            mirrors |= move.action == MIRROR
        return mirrors

    def fill(
        self, bit_generator, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends,
        Py_ssize_t row, stop,
    ):
        """See `Kernel` in _sampling/__init__.py."""
        cdef Py_ssize_t shape = 0, room = min(len(left), len(right))
        cdef int32_t[:, :, ::1] piles = np.empty((3, self.area, 2), np.int32)
        cdef uint64_t[::1] rank = np.empty(self.table.shape[1], np.uint64)
        cdef Words words = seeded(bit_generator)
        cdef int64_t rows[3]
        cdef int64_t pile, i, y, first, work = 0
        cdef int32_t start, length, west
        cdef bint mirrors
        with nogil:
            while shape < ends.shape[0]:
                if (work := work + self.area) > 1 << 22:
                    with gil:
                        work = check_interrupt(stop)
                self.draw(&words, &rank[0])
                mirrors, first, west = self.walk(&rank[0], piles, rows), row, INT32_MAX
                if not 0 <= row <= room - (rows[LOW] + rows[MIDDLE] + rows[HIGH]):
                    break
                for pile in range(3):
                    for i in range(rows[pile]):
                        y = rows[pile] - 1 - i if pile == MIDDLE else i
                        start, length = piles[pile, y, 0], piles[pile, y, 1]
                        start = -start - length if mirrors else start
                        left[row], right[row] = start, start + length
                        row, west = row + 1, min(west, start)
                for y in range(first, row):
                    left[y], right[y] = left[y] - west, right[y] - west
                ends[shape] = row
                shape += 1
        return shape * (shape == ends.shape[0])
