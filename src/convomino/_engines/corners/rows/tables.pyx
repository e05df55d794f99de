"""The tables for one size: in how many ways each unfinished shape can be finished.

A *sheet* is a value of `spare` and of `rows`, and a *line* is a sheet with a value of `cells`. A
line has a *run* of numbers, by the length of the top row, for each of the six `Sum`s. Only lines
that a shape of this size can come to are made, and a run holds no zeros at its ends.
"""

from cpython.mem cimport PyMem_RawFree, PyMem_RawRealloc
from libc.string cimport memset

import math
from array import array

from convomino._progress import tracked

include "rule.pxi"
include "naturals.pxi"

cdef enum Sum:
    # The ways to go on above the top row, with no, one or both sides open.
    CLOSED, HALF, OPEN
    # The same, added over the top row and all longer ones that it could have been instead: those
    # that stick out further at one side, and in the last at both.
    HALF_TAIL, OPEN_TAIL, BOTH_TAIL
    SUMS

cdef enum:
    STEPS = 100  # in which the tables are filled; progress and Ctrl-C are heard between them

cdef struct Run:
    uint32_t start  # in `Tables.limbs`
    uint32_t shortest, count  # the lengths that it has
    uint32_t size  # the limbs of each number

cdef struct Sheet:
    int64_t fewest, lines  # the values of `cells` that it has
    int64_t start  # the number of lines in all earlier sheets


cdef inline int open_sides(int corners) noexcept nogil:
    return (not corners & SW) + (not corners & SE)


cdef inline int64_t spares(const Rule *rule) noexcept nogil:
    """How many values `spare` has above the ground."""
    if rule.semiperimeter:
        return rule.semiperimeter - 1
    return rule.width if rule.width and open_sides(rule.corners) else 1


cdef inline int64_t sheet_count(const Rule *rule) noexcept nogil:
    return spares(rule) * max(rule.height, 1)


cdef inline Sheet sheet_of(const Rule *rule, int64_t spare, int64_t rows) noexcept nogil:
    """Bound the cells that are left, from what the rows so far and those to come can hold."""
    cdef int64_t used = rule.width + rule.semiperimeter - spare, done = rule.height - rows, side
    cdef int64_t fewest = spare + rows
    cdef int64_t most = rule.area - max(used - rule.row_cost, 1) - max(done - 1, 0)
    # A tail also counts longer rows, which take up to `spare` cells more.
    if rule.semiperimeter:
        side = min(spare, (rule.semiperimeter - 1) // 2)
        fewest = max(fewest, rule.area - used * used // 4)
        most = min(most, side * (rule.semiperimeter - 1 - side) + spare)
    elif rule.width and rule.height:
        fewest = max(fewest, rule.area - used * done)
        most = min(most, rows * rule.width + spare)
    return Sheet(fewest, max(most - fewest + 1, 0), 0)


cdef inline int64_t longest_row(
    const Rule *rule, int64_t spare, int64_t rows, int64_t cells
) noexcept nogil:
    cdef int64_t longest = rule.area - cells - max(rule.height - rows - 1, 0)
    if rule.column_cost:
        return min(longest, rule.width + rule.semiperimeter - spare - rule.row_cost)
    return longest


def estimated_bytes(corners, size, int64_t limit):
    """About how much memory the tables take, or some number past `limit` if they take more."""
    area, width, height, semiperimeter = size
    if max(size) >= 2**31:
        return limit + 1
    cdef Rule rule = rule_of(corners, size)
    if sheet_count(&rule) > limit // <int64_t>sizeof(Sheet):
        return limit + 1
    cdef int64_t index, spare, rows, cells, longest, bits
    cdef int64_t total = SUMS * 40 * min(area, width or semiperimeter or area)  # the scratch
    cdef int64_t closed_bits = 5 * math.isqrt(area), row_bits = 2 * area.bit_length()
    cdef int sides = open_sides(rule.corners)
    cdef Sheet sheet
    with nogil:
        for index in range(sheet_count(&rule)):
            spare, rows = index % spares(&rule), index // spares(&rule)
            sheet = sheet_of(&rule, spare, rows)
            total += sizeof(Sheet)
            for cells in range(sheet.fewest, sheet.fewest + sheet.lines):
                longest = longest_row(&rule, spare, rows, cells)
                bits = 5 * cells // 4 + row_bits  # counts grow like 2.31^area at most
                if rule.height:
                    bits = min(bits, rows * row_bits)
                if rule.width:
                    bits = min(bits, rule.width * row_bits)
                if rule.semiperimeter or (rule.width and rule.height):
                    bits = min(bits, longest + 2 * (spare + rows))
                total += SUMS * sizeof(Run) + 8 * longest * (min(bits, closed_bits) // 64 + 1)
                total += 8 * longest * (bits // 64 + 1) * (2 * (sides > 0))
                total += 8 * (1 if rule.width else longest) * (bits // 64 + 1) * (3 * (sides > 1))
                if total > limit:
                    break
            if total > limit:
                break
    return total


@cython.final
cdef class Tables:
    """They never change once they are made. There must be a shape of the size."""

    cdef Rule rule
    cdef int64_t spares
    cdef Sheet *sheets
    cdef Run *runs
    cdef Run bottoms  # by length, the shapes whose bottom row is at least so long
    cdef uint64_t *limbs
    cdef size_t used, capacity  # of `limbs`
    cdef Py_ssize_t largest  # no number has more limbs
    cdef readonly object count, nbytes

    def __cinit__(self, corners, size, size_t estimate):
        self.rule = rule_of(corners, size)
        self.spares = spares(&self.rule)
        self.capacity = estimate // 8 + 1
        self.limbs = <uint64_t *>resized(NULL, 8 * self.capacity)
        lines = self.lay_out()
        self.fill(lines)
        self.limbs, self.capacity = <uint64_t *>resized(self.limbs, 8 * self.used), self.used
        self.count = to_int(self.number(&self.bottoms, 1))
        self.nbytes = 8 * self.used + lines * SUMS * sizeof(Run)
        self.nbytes += sheet_count(&self.rule) * sizeof(Sheet)

    def __dealloc__(self):
        PyMem_RawFree(self.sheets)
        PyMem_RawFree(self.runs)
        PyMem_RawFree(self.limbs)

    # Looking up

    cdef inline Natural number(self, const Run *run, int64_t length) noexcept nogil:
        cdef uint64_t place = length - run.shortest
        if place >= run.count:
            return Natural(NULL, 0)
        return trimmed(self.limbs + run.start + place * run.size, run.size)

    cdef inline Natural look_up(self, int which, Top top) noexcept nogil:
        """One of the sums. It is 0 if the rows so far have overspent."""
        if top.spare < 0 or top.spare >= self.spares or top.rows < 0:
            return Natural(NULL, 0)
        cdef const Sheet *sheet = &self.sheets[top.rows * self.spares + top.spare]
        cdef uint64_t line = top.cells - sheet.fewest
        if line >= <uint64_t>sheet.lines:
            return Natural(NULL, 0)
        return self.number(&self.runs[(sheet.start + line) * SUMS + which], top.right - top.left)

    cdef inline Natural ways(self, Top top) noexcept nogil:
        """The number of ways to finish the shape."""
        if is_ground(&self.rule, &top):
            return self.number(&self.bottoms, 1)
        return self.look_up(open_sides(top.corners), top)

    # Filling

    cdef int64_t lay_out(self) except -1:
        """Find the sheets, and return the number of lines."""
        cdef int64_t index, lines = 0
        self.sheets = <Sheet *>resized(NULL, sheet_count(&self.rule) * sizeof(Sheet))
        for index in range(sheet_count(&self.rule)):
            self.sheets[index] = sheet_of(&self.rule, index % self.spares, index // self.spares)
            self.sheets[index].start = lines
            lines += self.sheets[index].lines
        self.runs = <Run *>resized(NULL, lines * SUMS * sizeof(Run))
        return lines

    cdef int fill(self, int64_t lines) except -1:
        """Each line needs only earlier ones."""
        cdef int64_t step, line, longest, index = 0
        cdef Top top = ground(&self.rule)
        cdef Scratch scratch = Scratch(0, 0)
        for step in tracked(range(STEPS), "tables by area"):
            with nogil:
                for line in range(step * lines // STEPS, (step + 1) * lines // STEPS):
                    while line >= self.sheets[index].start + self.sheets[index].lines:
                        index += 1
                    top.spare, top.rows = index % self.spares, index // self.spares
                    top.cells = self.sheets[index].fewest + line - self.sheets[index].start
                    longest = longest_row(&self.rule, top.spare, top.rows, top.cells)
                    if scratch.count < SUMS * (longest + 1) + 2 or scratch.size < self.largest + 2:
                        with gil:
                            scratch = Scratch(SUMS * (longest + 1) + 2, self.largest + 2)
                    self.fill_line(top, longest, &self.runs[line * SUMS], scratch.numbers)
        self.fill_bottoms()

    cdef int fill_line(self, Top top, int64_t longest, Run *runs, Natural *scratch) except -1 nogil:
        """These are the recurrences of docs/methods/area.md, for each length k of the top row."""
        cdef int64_t k, each = longest + 1
        for k in range(SUMS * each + 2):
            scratch[k].size = 0
        cdef Natural *closed = scratch + CLOSED * each
        cdef Natural *half = scratch + HALF * each
        cdef Natural *both = scratch + OPEN * each
        cdef Natural *half_tail = scratch + HALF_TAIL * each
        cdef Natural *open_tail = scratch + OPEN_TAIL * each
        cdef Natural *both_tail = scratch + BOTH_TAIL * each
        cdef Natural *closed_rows = scratch + SUMS * each  # over the next rows of lengths 1 to k
        cdef Natural *half_rows = closed_rows + 1  # likewise, over their tails
        cdef int which, sides = open_sides(self.rule.corners)
        cdef bint is_open, west_moves = not top.corners & NW, east_moves = not top.corners & NE
        cdef uint64_t one = 1
        cdef Top row, longer
        for k in range(1, longest + 1):
            top.right = k
            row, longer = placed(&self.rule, &top, 0, k), lengthened(&self.rule, top)
            # With both sides open, the top row is as long as the shape so far is wide.
            is_open = sides == 2 and k + top.spare >= self.rule.width
            if top.cells:
                if is_open:
                    set_sum(&both[k], half[k - 1], half_rows[0])
                    add(&both[k], self.look_up(BOTH_TAIL, row))
                if sides:
                    add(half_rows, self.look_up(HALF_TAIL, row))
                    set_sum(&half[k], half_rows[0], closed[k - 1])
                if east_moves:
                    add(closed_rows, self.look_up(CLOSED, row))
                    set_sum(&closed[k], closed_rows[0], closed[k - 1 if west_moves else 0])
            elif not (top.spare or top.rows):  # the shape is finished, in one way
                add(&closed[k], Natural(&one, 1))
                add(&half[k], Natural(&one, sides > 0))
                add(&both[k], Natural(&one, is_open))
            if sides:
                set_sum(&half_tail[k], half[k], self.look_up(HALF_TAIL, longer))
            if is_open:
                set_sum(&open_tail[k], both[k], self.look_up(OPEN_TAIL, longer))
                set_sum(&both_tail[k], open_tail[k], self.look_up(BOTH_TAIL, longer))
        for which in range(<int>SUMS):
            self.keep(&runs[which], scratch + which * each, longest)

    cdef int fill_bottoms(self) except -1:
        cdef Top row, top = ground(&self.rule)
        cdef int64_t k, longest = top.spare + 1 if self.rule.column_cost else top.cells
        cdef Scratch scratch = Scratch(longest + 2, self.largest + 2)
        for k in range(longest, 0, -1):
            row = placed(&self.rule, &top, 0, k)
            set_sum(&scratch.numbers[k], scratch.numbers[k + 1], self.ways(row))
        self.keep(&self.bottoms, scratch.numbers, longest)

    cdef int keep(self, Run *run, const Natural *numbers, int64_t longest) except -1 nogil:
        """Make a run of numbers[1], ..., numbers[longest]."""
        cdef int64_t k, shortest = 1
        cdef Py_ssize_t i, size = 0
        while longest and not numbers[longest].size:
            longest -= 1
        while shortest <= longest and not numbers[shortest].size:
            shortest += 1
        for k in range(shortest, longest + 1):
            size = max(size, numbers[k].size)
        run.start, run.shortest = <uint32_t>self.used, <uint32_t>shortest
        run.count, run.size = <uint32_t>(longest + 1 - shortest), <uint32_t>size
        self.used, self.largest = self.used + <size_t>run.count * size, max(self.largest, size)
        if self.used > self.capacity:
            self.capacity = self.used + self.used // 8
            self.limbs = <uint64_t *>resized(self.limbs, 8 * self.capacity)
        cdef uint64_t *limbs = self.limbs + run.start
        for k in range(shortest, longest + 1):
            for i in range(size):
                limbs[i] = numbers[k].limbs[i] if i < numbers[k].size else 0
            limbs += size

    # Ranks

    def rank(self, const int32_t[::1] lefts, const int32_t[::1] rights):
        """The rank of the member with these rows."""
        cdef Scratch scratch = Scratch(1, self.largest + 2)
        cdef Top goal, top = ground(&self.rule)
        cdef Py_ssize_t y
        for y in range(len(lefts)):
            goal.left, goal.right = lefts[y] - lefts[0], rights[y] - lefts[0]
            top = next_row(self, top, scratch.numbers, &goal)
        return self.count - 1 - to_int(scratch.numbers[0])

    def unrank(self, rank, Py_ssize_t tallest):
        """The lefts and the rights of the member with this rank, as the bytes of int32s."""
        if not 0 <= rank < self.count:
            raise IndexError("rank out of range")
        cdef Scratch scratch = Scratch(1, self.largest + 2)
        scratch.load(self.count - 1 - rank)
        cdef int32_t[::1] left = array("i", bytes(4 * tallest)), right = left.copy()
        cdef Top top = ground(&self.rule)
        cdef Py_ssize_t height = 0
        cdef int64_t west = 0
        while top.cells:
            top = next_row(self, top, scratch.numbers, NULL)
            left[height], right[height] = <int32_t>top.left, <int32_t>top.right
            height, west = height + 1, min(west, top.left)
        move_east(&left[0], &right[0], height, -west)
        return bytes(left[:height]), bytes(right[:height])


cdef inline Top lengthened(const Rule *rule, Top row) noexcept nogil:
    """The same, had the top row stuck out one cell further to the east."""
    row.right, row.cells, row.spare = row.right + 1, row.cells - 1, row.spare - rule.column_cost
    return row


cdef inline void move_east(
    int32_t *left, int32_t *right, Py_ssize_t height, int64_t by
) noexcept nogil:
    cdef Py_ssize_t y
    for y in range(height):
        left[y] += <int32_t>by
        right[y] += <int32_t>by


include "search.pxi"
include "kernel.pxi"
include "plans.pxi"
include "stairs.pxi"
