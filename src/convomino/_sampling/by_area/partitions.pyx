"""Ferrers diagrams and stacks of one area. Their columns are the parts of one partition or two.

Each part of size i weighs x^i, where x = 2^(-1/t). All coins are exact, in machine integers.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

import math

import numpy as np

from convomino._sampling.words cimport (
    Words, below, check_interrupt, next_word, seeded, trailing_zeros
)
from convomino._shapes.geometry cimport NW

cdef struct Parts:  # the different sizes, largest first, and how often each comes
    int64_t *sizes
    int64_t *counts
    Py_ssize_t different


cdef inline int64_t tosses(Words *words) noexcept nogil:
    """The number of tails before the first head."""
    cdef int64_t tails = 0
    cdef uint64_t word = next_word(words)
    while not word:
        word, tails = next_word(words), tails + 64
    return tails + trailing_zeros(word)


cdef inline bint power_coin(Words *words, uint64_t u, uint64_t t) noexcept nogil:
    """True with chance 2^(-u/t), for u < t, by von Neumann's series for exp(-u/t ln 2)."""
    cdef uint64_t k = 1
    # Since ln 2 is the sum of 2^-j / j, the second coin has that chance.
    while below(words, t * k) < u and not below(words, 1 + tosses(words)):
        k += 1
    return k & 1


cdef inline int64_t geometric(Words *words, int64_t t) noexcept nogil:
    """A number that is at least m with chance 2^(-m/t)."""
    cdef uint64_t u = below(words, t)
    while not power_coin(words, u, t):
        u = below(words, t)
    return t * tosses(words) + u


cdef inline bint add(Parts *parts, int64_t size, int64_t count, int64_t *cells) noexcept nogil:
    """Add parts that are no larger than the earlier ones, if there are cells enough."""
    cells[0] -= size * count
    if count and cells[0] >= 0:
        if not parts.different or parts.sizes[parts.different - 1] != size:
            parts.sizes[parts.different], parts.counts[parts.different] = size, 0
            parts.different += 1
        parts.counts[parts.different - 1] += count
    return cells[0] >= 0


cdef inline int64_t largest(const Parts *parts) noexcept nogil:
    return parts.sizes[0] if parts.different else 0


cdef void write_side(
    const Parts *parts, int32_t *side, int64_t height, int64_t start, int direction
) noexcept nogil:
    """In each row, go from `start` past the parts that reach that row."""
    cdef int64_t i, y, reached
    for i in range(parts.different + 1):
        reached = parts.sizes[i] if i < parts.different else 0
        for y in range(reached, height):
            side[y] = <int32_t>start
        if reached:
            start, height = start + direction * parts.counts[i], reached


@cython.final
cdef class Partitions:
    """It never changes, so several threads may use one."""

    cdef bint is_stack
    cdef int64_t area, t, octaves  # an octave is t sizes, over which the weight halves

    def __cinit__(self, int corners, area, octaves=3):
        """Tests lower the number of spare `octaves`, so that parts beyond them are common."""
        self.is_stack, self.area = not corners & NW, area
        # The mean area is then the one wanted. That changes only the time.
        t = max(math.isqrt(area * 292 // (2000 if self.is_stack else 1000)), 1)
        self.t, self.octaves = t, t.bit_length() + octaves

    cdef bint draw(self, Words *words, Parts *parts, int64_t least, int64_t *cells) noexcept nogil:
        """Draw the parts of at least this size, or return False to start again."""
        cdef int64_t t = self.t, size, u, octave, top, _
        cdef uint64_t live
        parts.different = 0
        while <int64_t>below(words, <uint64_t>1 << self.octaves) < 2 * t:
            u = below(words, t)
            size = (self.octaves + tosses(words)) * t + u
            if parts.different and size > parts.sizes[parts.different - 1]:
                return False
            if not (power_coin(words, u, t) and add(parts, size, 1, cells)):
                return False
        # A size has a part only if as many coins as its octave's number show heads.
        for octave in range(self.octaves - 1, -1, -1):
            for top in range((octave + 1) * t - 1, octave * t - 1, -64):
                live = ~<uint64_t>0 >> max(63 - (top - octave * t), 0)
                for _ in range(octave):
                    live &= next_word(words)
                while live:
                    size, live = top - trailing_zeros(live), live & (live - 1)
                    if size < least:
                        break
                    if not add(parts, size, (octave * t + geometric(words, t)) // size, cells):
                        return False
        return True

    cdef bint attempt(self, Words *words, Parts *west, Parts *east) noexcept nogil:
        cdef int64_t cells = self.area
        if self.is_stack and not self.draw(words, west, 1, &cells):
            return False
        if not (self.draw(words, east, 2, &cells) and geometric(words, self.t) >= cells):
            return False
        add(east, 1, cells, &cells)
        if self.is_stack and largest(west) < largest(east):
            west[0], east[0] = east[0], west[0]
        return largest(west) != largest(east)

    def fill(
        self, bit_generator, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends,
        Py_ssize_t row, stop,
    ):
        """See `Kernel` in _sampling/__init__.py. Starting again counts as no new attempt."""
        cdef Py_ssize_t shape = 0, room = min(len(left), len(right))
        cdef int64_t[:, ::1] lists = np.empty((4, math.isqrt(2 * self.area) + 1), np.int64)
        cdef Parts west = Parts(&lists[0, 0], &lists[1, 0], 0)
        cdef Parts east = Parts(&lists[2, 0], &lists[3, 0], 0)
        cdef Words words = seeded(bit_generator)
        cdef int64_t i, height, columns, work = 0
        with nogil:
            while shape < ends.shape[0]:
                if (work := work + self.t) > 1 << 18:  # some hundredths of a second
                    with gil:
                        work = check_interrupt(stop)
                if not self.attempt(&words, &west, &east):
                    continue
                height, columns = max(largest(&west), largest(&east)), 0
                if not 0 <= row <= room - height:
                    break
                for i in range(west.different):
                    columns += west.counts[i]
                write_side(&west, &left[row], height, columns, -1)
                write_side(&east, &right[row], height, columns, 1)
                row = ends[shape] = row + height
                shape += 1
        return shape * (shape == ends.shape[0])
