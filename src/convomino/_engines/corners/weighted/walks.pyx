"""A *walk* makes one shape. It follows the graph of choices from the last sheet to sheet 0."""

cimport cython
from libc.stdint cimport int32_t, int64_t

import numpy as np

from convomino._sampling.words cimport Words, next_word, seeded

cdef enum:
    ABREAST = 32  # so many walks take turns, and wait for their loads from memory together
    BAND = 48  # all walks pass the sheets of so many rows, while those are in the cache

cdef struct Edge:
    int32_t choice, left, right, rows  # see `Rules.edges`
    int32_t sheets, sheets_by_length  # how far the sheet's number falls

cdef struct Place:
    int64_t sheet, choice, left, right, row

cdef struct Walk:
    Place place
    Words words  # its own, so that its shape does not depend on the other walks

cdef struct Map:
    const Edge *edges
    const int64_t *lengths
    const int64_t *starts  # of each sheet among all thresholds


cdef inline int64_t index_of(Map map, const Place *at) noexcept nogil:
    cdef int64_t line = map.starts[at.sheet] + (at.choice >> 1) * map.lengths[at.sheet]
    return line + at.right - at.left - 1


cdef inline void follow(Map map, Place *at, bint moves) noexcept nogil:
    cdef const Edge *edge = &map.edges[2 * at.choice + moves]
    at.sheet -= edge.sheets + edge.sheets_by_length * (at.right - at.left)
    at.choice, at.row = edge.choice, at.row + edge.rows
    at.left, at.right = at.left + edge.left, at.right + edge.right


@cython.final
cdef class Graph:
    """It never changes, so several threads may use one."""

    cdef const int32_t[:, ::1] edges
    cdef const int64_t[::1] lengths, starts
    cdef Map map
    cdef Place start
    cdef int precision
    cdef int64_t band

    def __cinit__(self, rules, budget, starts, precision):
        edges = rules.edges()
        rows, is_wider = edges[:, 3], edges[:, 2] > edges[:, 1]
        falls = rows * budget.row_step + is_wider * budget.column_step, rows * budget.cell_step
        self.edges = np.column_stack([edges, *falls]).astype(np.int32)
        self.lengths, self.starts, self.precision = budget.lengths, starts, precision
        self.band = BAND * max(budget.row_step, 1)
        self.map = Map(<const Edge *>&self.edges[0, 0], &self.lengths[0], &self.starts[0])
        self.start = Place(len(self.lengths) - 1, 2 * (rules.bottom - len(rules.tops)), 0, 1, 0)

    def chances(
        self, const int64_t[::1] thresholds, const int32_t[::1] left, const int32_t[::1] right
    ):
        """For each choice on the way to a member, how many of the 2^precision words go that way."""
        cdef Place at = self.start
        cdef const Edge *move
        cdef int64_t threshold, west, east
        cdef bint moves
        words = []
        while at.sheet > 0:
            move = &self.map.edges[2 * at.choice + 1]
            threshold = thresholds[index_of(self.map, &at)]
            west, east = left[at.row] - left[0] - at.left, right[at.row] - left[0] - at.right
            moves = west * move.left + east * move.right > 0
            words.append(threshold if moves else (<int64_t>1 << self.precision) - threshold)
            follow(self.map, &at, moves)
        return words


@cython.final
cdef class Walks:
    cdef Graph graph
    cdef int64_t[:, ::1] states
    cdef int32_t[::1] left, right  # `tallest` rows for each walk
    cdef Walk *walks
    cdef Py_ssize_t n, tallest

    def __cinit__(self, Graph graph not None, bit_generator, Py_ssize_t n, Py_ssize_t tallest):
        self.graph, self.n, self.tallest = graph, n, tallest
        self.states = np.empty((n, sizeof(Walk) // 8), np.int64)
        self.left, self.right = np.empty((2, n * tallest), np.int32)
        self.walks = <Walk *>&self.states[0, 0]
        cdef Py_ssize_t i
        for i in range(n):
            self.walks[i].place, self.walks[i].words = graph.start, seeded(bit_generator)
            self.walks[i].place.row = i * tallest

    def descend(self, const int64_t[::1] thresholds, int64_t lowest, int64_t highest):
        """Take each walk through these sheets, the lowest of which the thresholds start with."""
        with nogil:
            while highest >= lowest:
                highest = max(highest - self.graph.band, lowest - 1)
                self.reach(highest, &thresholds[0], self.graph.map.starts[lowest])

    cdef void reach(self, int64_t sheet, const int64_t *thresholds, int64_t offset) noexcept nogil:
        cdef Map map = self.graph.map
        cdef int unused = 64 - self.graph.precision
        cdef int32_t *left = &self.left[0]
        cdef int32_t *right = &self.right[0]
        cdef Walk *going[<int>ABREAST]
        cdef int64_t loaded[<int>ABREAST]
        cdef Py_ssize_t i, count = 0, waiting = self.n
        cdef Place *at
        while count or waiting:
            while waiting and count < ABREAST:
                waiting -= 1
                going[count] = &self.walks[waiting]
                count += going[count].place.sheet > sheet
            for i in range(count):
                loaded[i] = thresholds[index_of(map, &going[i].place) - offset]
            for i in range(count - 1, -1, -1):
                at = &going[i].place
                left[at.row], right[at.row] = <int32_t>at.left, <int32_t>at.right
                follow(map, at, <int64_t>(next_word(&going[i].words) >> unused) < loaded[i])
                if at.sheet <= sheet:
                    count -= 1
                    going[i] = going[count]

    def shapes(self):
        """The arrays of a batch, once all walks have ended."""
        cdef int64_t[::1] offsets = np.zeros(self.n + 1, np.int64)
        cdef Py_ssize_t i, y, row = 0
        cdef int32_t west
        with nogil:
            for i in range(self.n):
                west = 0
                for y in range(i * self.tallest, self.walks[i].place.row):
                    west = min(west, self.left[y])
                for y in range(i * self.tallest, self.walks[i].place.row):
                    self.left[row], self.right[row] = self.left[y] - west, self.right[y] - west
                    row += 1
                offsets[i + 1] = row
        return np.asarray(self.left[:row]), np.asarray(self.right[:row]), np.asarray(offsets)
