"""The total weight of the ways to finish a shape, for each node and each length of the top row.

A *sheet* holds these for one value of what is left of the size. It follows from earlier sheets.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

import numpy as np

from convomino._engines.corners.weighted.wide cimport Wide, aligned, carried, share, times

cdef enum:
    CELL, COLUMN, ROW, MOVE  # what has a weight, in the order of `Factors`

cdef struct Moments:  # of a measure, over the ways to finish
    double mean, variance

cdef struct Line:  # one node in one sheet, by length. The entry for length 0 stays 0.
    Wide *totals
    Moments *moments  # or NULL

cdef struct Lines:  # [sheet][node][length]
    Line first
    Py_ssize_t sheets, nodes, lengths


cdef Lines lines_of(int64_t[:, :, :, ::1] totals, double[:, :, :, ::1] moments):
    cdef Moments *first = NULL if moments is None else <Moments *>&moments[0, 0, 0, 0]
    return Lines(
        Line(<Wide *>&totals[0, 0, 0, 0], first), totals.shape[0], totals.shape[1], totals.shape[2]
    )


cdef inline Line line(const Lines *lines, Py_ssize_t sheet, Py_ssize_t node) noexcept nogil:
    """Only the last few sheets are kept, in a ring."""
    cdef Py_ssize_t start = (sheet % lines.sheets * lines.nodes + node) * lines.lengths
    cdef Line first = lines.first
    first.totals += start
    if first.moments:
        first.moments += start
    return first


cdef inline Moments mixed(Moments a, double a_share, Moments b, double b_share) noexcept nogil:
    """Nothing large is subtracted, so a small variance keeps its digits."""
    cdef double gap = b.mean - a.mean
    return Moments(
        a.mean + b_share * gap if a_share > b_share else b.mean - a_share * gap,
        a_share * a.variance + b_share * b.variance + a_share * b_share * gap * gap,
    )


@cython.final
cdef class Sheets:
    """It never changes, so several threads may use one."""

    cdef const int32_t[::1] tops
    cdef const int32_t[:, ::1] choices
    cdef const int64_t[::1] lengths
    cdef int64_t row_step, cell_step, column_step
    cdef int64_t[:, ::1] rows  # the factor for a row, by its length
    cdef Wide factors[4]
    cdef double marks[4]  # what each of those adds to the measure
    cdef int64_t certain  # the threshold for a chance of 1

    def __cinit__(self, rules, budget, factors, marks, int precision):
        self.tops, self.choices = rules.tops, rules.choices
        self.lengths, self.row_step, self.cell_step, self.column_step = budget
        self.marks, self.certain = list(marks), <int64_t>1 << precision
        for i, (mantissa, exponent) in enumerate(factors):
            self.factors[i] = Wide(mantissa, exponent)
        self.rows = np.empty((budget.lengths.max() + 1, 2), np.int64)
        cdef Wide *rows = <Wide *>&self.rows[0, 0]
        cdef Py_ssize_t k
        rows[0] = self.factors[<int>ROW]
        for k in range(1, self.rows.shape[0]):
            rows[k] = times(rows[k - 1], self.factors[<int>CELL])

    def fill(self, sheets, tops, nodes, top_moments, node_moments, int64_t[::1] thresholds):
        """Work out these sheets, from `tops` and `nodes` as the sheets before have left them.

        `thresholds` gets the chance of a move, by sheet, choice and length. It may be None, and so
        may the moments.
        """
        cdef Lines above = lines_of(tops, top_moments), here = lines_of(nodes, node_moments)
        cdef int64_t *chances = NULL if thresholds is None else &thresholds[0]
        cdef Py_ssize_t sheet, i, k, length, start = sheets.start, stop = sheets.stop
        cdef Line top, kept
        with nogil:
            for sheet in range(start, stop):
                length = self.lengths[sheet]
                for i in range(self.tops.shape[0]):
                    self.place_row(line(&here, sheet, i), &above, sheet, i)
                for i in range(self.choices.shape[0]):
                    self.choose(&here, sheet, i, chances)
                    if chances:
                        chances += length
                for i in range(self.tops.shape[0]):
                    top, kept = line(&here, sheet, self.tops[i]), line(&above, sheet, i)
                    for k in range(1, length + 1):
                        kept.totals[k] = top.totals[k]
                        if top.moments:
                            kept.moments[k] = top.moments[k]

    cdef void place_row(
        self, Line row, const Lines *above, Py_ssize_t sheet, Py_ssize_t kind
    ) noexcept nogil:
        cdef const Wide *factors = <Wide *>&self.rows[0, 0]
        cdef Py_ssize_t k, after = sheet - self.row_step
        cdef Line top = line(above, max(after, 0), kind)
        for k in range(1, self.lengths[sheet] + 1):
            if self.cell_step:
                after -= self.cell_step
                top = line(above, max(after, 0), kind)
            row.totals[k] = times(top.totals[k], factors[k]) if after >= 0 else Wide(0, 0)
            if row.moments:
                row.moments[k] = top.moments[k]
                row.moments[k].mean += self.marks[<int>ROW] + k * self.marks[<int>CELL]

    cdef void choose(
        self, const Lines *lines, Py_ssize_t sheet, Py_ssize_t choice, int64_t *chances
    ) noexcept nogil:
        cdef Py_ssize_t direction = self.choices[choice, 2], length = self.lengths[sheet]
        cdef Py_ssize_t source = sheet - self.column_step * (direction > 0)
        cdef Line out = line(lines, sheet, self.tops.shape[0] + choice)
        cdef Line stays = line(lines, sheet, self.choices[choice, 0])
        cdef Line moves = line(lines, source, self.choices[choice, 1])
        cdef Wide stay, move, total, factor = Wide(<uint64_t>1 << 62, 0)
        cdef double mark = 0, scale = self.certain - 8
        if direction > 0:
            factor, mark = self.factors[<int>COLUMN], self.marks[<int>COLUMN]
        if self.choices[choice, 3]:
            factor, mark = times(factor, self.factors[<int>MOVE]), mark + self.marks[<int>MOVE]
        cdef bint is_weighted = factor.mantissa != <uint64_t>1 << 62 or factor.exponent
        cdef int64_t exponent, a, b, certain = self.certain, longest = self.lengths[source]
        cdef Py_ssize_t _, k = length if direction > 0 else 1
        cdef Moments moved
        for _ in range(length):
            stay, move = stays.totals[k], Wide(0, 0)
            if k + direction <= longest:
                move = moves.totals[k + direction]
            if is_weighted:
                move = times(move, factor)
            exponent = max(stay.exponent, move.exponent)
            a, b = aligned(stay, exponent), aligned(move, exponent)
            out.totals[k] = total = carried(<uint64_t>a + <uint64_t>b, exponent)
            if chances and stay.mantissa and move.mantissa:
                # Each way gets a few words more than its share, so that none is rounded away.
                chances[k - 1] = <int64_t>(scale * b / (<double>a + <double>b)) + 4
            elif chances:
                chances[k - 1] = certain if move.mantissa else 0
            if out.moments and move.mantissa:
                moved = moves.moments[k + direction]
                moved.mean += mark
                moved = mixed(stays.moments[k], share(stay, total), moved, share(move, total))
                out.moments[k] = moved
            elif out.moments:
                out.moments[k] = stays.moments[k]
            k -= direction
