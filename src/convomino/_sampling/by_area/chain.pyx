"""Convex, directed and parallelogram polyominoes of one area, as a Markov chain of rows.

A shape is a parallelogram polyomino with a *cap* below it and one above. laws.py has the chances.
A random word is compared with their rounded totals here, and a tie goes back to the fractions.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from convomino._sampling.words cimport Words, below, check_interrupt, next_word, seeded
from convomino._shapes.geometry cimport NE, SW

cdef extern from * nogil:
    bint unlikely(bint)

cdef enum:
    BASE, CAP, LAST, FIRST, SINGLE, OVERLAP, LENGTH, JOIN  # as in laws.py

cdef enum:
    LEFT_OVER = -1
    IN_DOUBT = -2
    WORD_BITS = 32
    SLICE_BITS = 10  # the first bits of a word, which nearly always decide a row
    SLICES = 1 << SLICE_BITS
    GUIDED = 8  # one row in 200 is this long, and has no guide
    LONG_RUN = 1 << 20  # before a run of so many cells, Ctrl-C is heard

cdef enum Outcome:
    AGAIN, DONE, NO_ROOM

cdef struct Job:
    int32_t *left
    int32_t *right
    Py_ssize_t row, room  # rows are written from the first upward, and the upper cap from the end
    int64_t cells  # still to be placed
    Words words
    void *draw_word  # a Python function
    void *stop  # an Event, or None


@cython.final
cdef class Chain:
    """It never changes, so several threads may use one."""

    cdef int corners, dropped
    cdef int64_t area, lengths
    cdef const int64_t[:, :, ::1] thresholds
    cdef object decide
    # Byte k has the value for the whole slice, or 0. So no load has to wait for the row before.
    cdef uint64_t guides[2][<int>SLICES]

    def __cinit__(self, corners, area, thresholds, decide, int precision=WORD_BITS):
        """Tests lower the `precision` of the thresholds, to make ties common."""
        self.corners, self.area, self.decide = corners, area, decide
        self.thresholds, self.lengths = thresholds, thresholds.shape[1]
        self.dropped = WORD_BITS - precision
        cdef int64_t step, k, slice, value, size = 1 << (WORD_BITS - SLICE_BITS)
        for step in range(OVERLAP, LENGTH + 1):
            for k in range(1, GUIDED):
                for slice in range(SLICES):
                    value = self.look_up(step, k, slice * size)
                    if value > 0 and value == self.look_up(step, k, slice * size + size - 1):
                        self.guides[step - OVERLAP][slice] |= value << 8 * k

    cdef int64_t look_up(self, int64_t step, int64_t k, int64_t word) noexcept nogil:
        cdef int64_t value, threshold
        if k >= self.lengths or step >= JOIN + self.lengths:
            return IN_DOUBT
        word >>= self.dropped
        for value in range(self.lengths + 1):
            threshold = self.thresholds[step, k, value] >> self.dropped
            if word <= threshold:
                return value if word < threshold and value < self.lengths else <int64_t>IN_DOUBT
        return LEFT_OVER

    cdef int64_t value_of(self, Job *job, int64_t step, int64_t k, int64_t word) except -3 nogil:
        cdef int64_t value = self.look_up(step, k, word)
        if value == IN_DOUBT:
            with gil:
                value = self.decide(step, k, word, <object>job.draw_word)
        return value

    cdef inline int64_t draw(self, Job *job, int64_t step, int64_t k) except -3 nogil:
        return self.value_of(job, step, k, next_word(&job.words) >> (64 - WORD_BITS))

    cdef inline int64_t guided(self, Job *job, int step, int64_t k, uint64_t slice) except -3 nogil:
        """The same as `draw`, from a word that starts with the bits of `slice`."""
        cdef int64_t value = self.guides[step - OVERLAP][slice] >> (8 * k & 63) & 255
        if unlikely(not value or k >= GUIDED):
            slice = slice << (WORD_BITS - SLICE_BITS)
            slice |= next_word(&job.words) >> (64 - WORD_BITS + SLICE_BITS)
            return self.value_of(job, step, k, slice)
        return value

    cdef int cap(self, Job *job, bint is_upper, int64_t *base) except -1 nogil:
        """Write a cap from its base on, which starts at 0."""
        cdef int64_t x = 0, shorter, k = self.draw(job, BASE, 0)
        cdef Py_ssize_t y
        base[0] = k
        while k:
            job.cells -= k
            if k == LEFT_OVER or job.cells < 0:
                return AGAIN
            if job.row == job.room:
                return NO_ROOM
            y = job.room - 1 if is_upper else job.row
            job.left[y], job.right[y] = <int32_t>x, <int32_t>(x + k)
            job.room, job.row = job.room - is_upper, job.row + (not is_upper)
            shorter = self.draw(job, CAP, k)
            x, k = x + below(&job.words, k - shorter + 1), shorter
        return DONE

    cdef int middle(self, Job *job, int64_t k, int64_t last) except -1 nogil:
        """Write a first row of length k, more rows until no cell is left, and the last row."""
        cdef int64_t overlap, west = 0, cells = job.cells - k
        cdef Py_ssize_t row = job.row, room = job.room
        cdef int32_t *left = job.left
        cdef int32_t *right = job.right
        cdef uint64_t bits = 1
        if cells > LONG_RUN and k != LEFT_OVER:
            with gil:
                check_interrupt(<object>job.stop)
        while cells >= 0 and k != LEFT_OVER:
            if row + 1 >= room:
                return NO_ROOM
            left[row], right[row] = <int32_t>west, <int32_t>(west + k)
            row += 1
            if not cells:
                if self.draw(job, JOIN + last, k) == LEFT_OVER:
                    break
                west += k - 1 - below(&job.words, min(k, last))
                left[row], right[row], job.row = <int32_t>west, <int32_t>(west + last), row + 1
                return DONE
            if bits == 1:  # a word serves three rows, and a 1 marks its end
                bits = next_word(&job.words) >> 4 | <uint64_t>1 << 6 * SLICE_BITS
            overlap = self.guided(job, OVERLAP, k, bits & (SLICES - 1))
            west += k - overlap
            k = self.guided(job, LENGTH, overlap, bits >> SLICE_BITS & (SLICES - 1))
            bits, cells = bits >> 2 * SLICE_BITS, cells - k
        return AGAIN

    cdef int attempt(self, Job *job) except -1 nogil:
        cdef Py_ssize_t y, bottom = job.row, end = job.room
        cdef int64_t upper = 0, lower = 0, first, last
        cdef int outcome = DONE if self.corners & NE else self.cap(job, True, &upper)
        if outcome == DONE and not self.corners & SW:
            outcome = self.cap(job, False, &lower)
        if outcome != DONE:
            return outcome
        cdef Py_ssize_t start = job.row
        first = last = self.draw(job, LAST, upper)
        job.cells -= last
        if last == LEFT_OVER or job.cells < 0:
            return AGAIN
        if job.cells:
            first = self.draw(job, FIRST, lower)
            if (outcome := self.middle(job, first, last)) != DONE:
                return outcome
        elif <int64_t>below(&job.words, last) >= (last - lower if lower else 1):
            return AGAIN
        elif self.draw(job, SINGLE, last) == LEFT_OVER:
            return AGAIN
        elif job.row == job.room:
            return NO_ROOM
        else:
            job.left[start], job.right[start], job.row = 0, <int32_t>last, start + 1

        cdef int32_t width = job.right[job.row - 1]
        if lower:
            turn_over(job, bottom, start, 1 + below(&job.words, first - lower))
        if upper:
            turn_over(job, job.room, end, width - last + below(&job.words, last - upper))
        for y in range(job.room, end):
            job.left[job.row], job.right[job.row] = job.left[y], job.right[y]
            job.row += 1
        if self.corners or below(&job.words, 2):
            return DONE
        while start < job.row and not job.left[start]:
            if job.right[start] == width:  # a shape with a full row leans both ways
                return AGAIN
            start += 1
        mirror(job.left + bottom, job.right + bottom, job.row - bottom, width)
        return DONE

    def fill(
        self, bit_generator, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends,
        Py_ssize_t row, stop,
    ):
        """See `Kernel` in _sampling/__init__.py. Starting again counts as no new attempt."""
        cdef Py_ssize_t shape = 0, room = min(len(left), len(right))
        if not 0 <= row < room:
            return 0
        draw_word = bit_generator.random_raw
        cdef Job job
        job.left, job.right, job.words = &left[0], &right[0], seeded(bit_generator)
        job.draw_word, job.stop = <void *>draw_word, <void *>stop
        cdef int outcome = AGAIN
        with nogil:
            while shape < ends.shape[0] and outcome != NO_ROOM:
                job.row, job.room, job.cells = row, room, self.area
                outcome = self.attempt(&job)
                if outcome == DONE:
                    row = ends[shape] = job.row
                    shape += 1
        return shape * (outcome != NO_ROOM)


cdef inline void turn_over(Job *job, Py_ssize_t start, Py_ssize_t end, int64_t by) noexcept nogil:
    """Reverse the order of these rows, and move them east."""
    cdef Py_ssize_t low, high
    cdef int32_t x = <int32_t>by
    for low in range(start, (start + end + 1) // 2):
        high = start + end - 1 - low
        job.left[low], job.left[high] = job.left[high] + x, job.left[low] + x
        job.right[low], job.right[high] = job.right[high] + x, job.right[low] + x


cdef inline void mirror(int32_t *left, int32_t *right, int64_t rows, int32_t width) noexcept nogil:
    cdef Py_ssize_t y
    for y in range(rows):
        left[y], right[y] = width - right[y], width - left[y]
