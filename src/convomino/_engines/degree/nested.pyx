"""L-convex shapes in a box and by perimeter. docs/methods/degree.md says why they are uniform."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memset

import numpy as np

from convomino._sampling.words cimport Words, below, check_interrupt, next_word, seeded

cdef enum:  # letters; bit 0 tells those that limit the next letter, and bit 1 those that add a row
    LEFT, RIGHT, TOP, BOTTOM


cdef inline bint passes(Words *words, int64_t m, int64_t r, int64_t i, bint up) noexcept nogil:
    """A coin for a step between i and i + 1, with the ratio of their weights in `two_sided`."""
    cdef uint64_t more = (r - i) * (m + i + 1), fewer = (i + 1) * (r + i + 1)
    return below(words, fewer) < more if up else below(words, more) < fewer


cdef int64_t two_sided(Words *words, int64_t m, int64_t r) noexcept nogil:
    """A number i up to r, with a chance in proportion to C(r, i) C(m + i, r + i)."""
    cdef int64_t mode = 0, high = r, i, wanted
    while mode < high:
        i = (mode + high) // 2
        if (r - i) * (m + i + 1) > (i + 1) * (r + i + 1):
            mode = i + 1
        else:
            high = i
    while True:
        i, wanted = mode, below(words, r + 1)
        while i < wanted and passes(words, m, r, i, True):
            i += 1
        while i > wanted and passes(words, m, r, i - 1, False):
            i -= 1
        if i == wanted:
            return i


cdef void share_out(Words *source, int64_t stars, int64_t bars, int32_t *cuts) noexcept nogil:
    """Shuffle stars and bars. `cuts[k]` becomes the number of stars before bar k, from k = 1."""
    cdef int64_t k = 0, seen = 0, i, place, is_bar
    cdef Words words = source[0]
    if bars * bars < stars:  # put in one bar after the other, each at any place in the line
        for k in range(bars):
            place, i = below(&words, stars + k + 1), k
            while i and cuts[i] + i > place:
                cuts[i + 1], i = cuts[i], i - 1
            cuts[i + 1] = <int32_t>(place - i)
    else:
        for i in range(stars + bars, 0, -1):
            is_bar = <int64_t>below(&words, i) < bars - k
            cuts[k + 1], k, seen = <int32_t>seen, k + is_bar, seen + 1 - is_bar
    cuts[0], cuts[bars + 1], source[0] = 0, 0, words


cdef void nest(
    Words *words, int64_t n, int64_t r, int32_t *starts, int32_t *ends, int32_t *cuts
) noexcept nogil:
    """Intervals 0 to r, of which the first is [0, n), and each is strictly within the one before.

    A step takes a cell and some spare ones from the start. Or it is two-sided: it takes that one
    cell from the end instead, and spare ones from there too.
    """
    cdef int64_t sided = two_sided(words, n - 1, r), k = 0, i, is_sided
    share_out(words, n - 1 - r, r + sided, cuts)
    starts[0], ends[0] = 0, <int32_t>n
    for i in range(r):
        is_sided = <int64_t>below(words, r - i) < sided
        starts[i + 1] = <int32_t>(starts[i] + (cuts[k + 1] - cuts[k]) + 1 - is_sided)
        ends[i + 1] = <int32_t>(ends[i] - is_sided * (cuts[k + 2] - cuts[k + 1] + 1))
        k, sided = k + 1 + is_sided, sided - is_sided


cdef void write_rows(
    int32_t[:, ::1] lines, int64_t r, int32_t *left, int32_t *right
) noexcept nogil:
    """Lines 0 and 1 hold the intervals of x, and lines 2 and 3 those of y."""
    cdef int64_t i, y, height = lines[3, 0], middle = lines[2, r]
    memset(left, 0, 4 * height)
    for i in range(r + 1):  # marks where each rectangle begins, which spares a branch for each
        left[lines[2, i]] = left[lines[3, i] - 1] = <int32_t>i
    i = 0
    for y in range(middle):
        i = max(i, left[y])
        left[y], right[y] = lines[0, r - i], lines[1, r - i]
    i = 0
    for y in range(height - 1, middle - 1, -1):
        i = max(i, left[y])
        left[y], right[y] = lines[0, r - i], lines[1, r - i]


@cython.final
cdef class InBox:
    """A shape is the union of r + 1 rectangles, each narrower and higher than the one before.

    A random word of so many `bits` gives as r the number of `bounds` below it. If it equals one of
    them, `settle` gives r, from more bits.
    """

    cdef int64_t width, height
    cdef const uint64_t[::1] bounds
    cdef int bits
    cdef object settle

    def __cinit__(self, width, height, bounds, bits, settle):
        self.width, self.height = width, height
        self.bounds, self.bits, self.settle = bounds, bits, settle

    def fill(
        self, bit_generator, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends,
        Py_ssize_t row, stop,
    ):
        """See `Kernel` in _sampling/__init__.py."""
        cdef Py_ssize_t shape = 0, room = min(len(left), len(right)), size = len(self.bounds)
        cdef int32_t[:, ::1] lines = np.empty((5, 2 * size + 3), np.int32)
        cdef Words words = seeded(bit_generator)
        cdef int64_t r, high, i, work = 0
        cdef uint64_t word
        with nogil:
            while shape < ends.shape[0] and 0 <= row <= room - self.height:
                if (work := work + self.height + min(self.width, size * size)) > 1 << 22:
                    with gil:
                        work = check_interrupt(stop)
                word, r, high = next_word(&words) >> (64 - self.bits), 0, size
                while r < high:
                    i = (r + high) // 2
                    r, high = (i + 1, high) if self.bounds[i] < word else (r, i)
                if r < size and self.bounds[r] == word:
                    with gil:
                        r = self.settle(word, bit_generator)
                nest(&words, self.width, r, &lines[0, 0], &lines[1, 0], &lines[4, 0])
                nest(&words, self.height, r, &lines[2, 0], &lines[3, 0], &lines[4, 0])
                write_rows(lines, r, &left[row], &right[row])
                row = ends[shape] = row + self.height
                shape += 1
        return shape * (shape == ends.shape[0])


cdef inline bint silver_coin(Words *words) noexcept nogil:
    """True with chance c = √2 - 1. That is (408 + c^9) / 985, so a tie takes nine more coins."""
    cdef uint64_t draw = below(words, 985)
    return draw < 408 if draw != 408 else all_silver(words, 9)


cdef bint all_silver(Words *words, int coins) noexcept nogil:
    while coins and silver_coin(words):
        coins -= 1
    return not coins


cdef bint spell(Words *source, uint8_t *word, int64_t length) noexcept nogil:
    """Try to draw the letters of a shape, and return whether that worked."""
    cdef Words words = source[0]
    cdef uint64_t letter = LEFT, fair = 0, turns, is_fresh = True
    cdef int64_t i
    for i in range(length):
        fair = fair >> 1 if i % 64 else next_word(&words)
        turns = silver_coin(&words)
        # After RIGHT or BOTTOM, the one letter of the other kind that may follow is forced.
        letter = letter ^ 3 if letter & turns else (letter & 1 ^ turns) | (fair & 1) << 1
        word[i] = <uint8_t>letter
        if is_fresh and letter != TOP:
            if letter == BOTTOM:
                break
            is_fresh = False
    source[0] = words
    if letter & 1:
        return letter == BOTTOM and not is_fresh
    return next_word(source) & 1 or silver_coin(source)


@cython.final
cdef class ByPerimeter:
    """A shape is a word: from a full row, shorten the row on one side, or add it on one side."""

    cdef int64_t length

    def __cinit__(self, semiperimeter):
        self.length = semiperimeter - 2

    def fill(
        self, bit_generator, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends,
        Py_ssize_t row, stop,
    ):
        """See `Kernel` in _sampling/__init__.py. Starting again counts as no new attempt."""
        cdef Py_ssize_t shape = 0, room = min(len(left), len(right))
        cdef uint8_t[::1] word = np.empty(self.length + 1, np.uint8)
        cdef Words words = seeded(bit_generator)
        cdef int64_t i, y, above, under, work = 0
        cdef int32_t west, east
        with nogil:
            while shape < ends.shape[0]:
                if (work := work + self.length + 1) > 1 << 22:
                    with gil:
                        work = check_interrupt(stop)
                if not spell(&words, &word[0], self.length):
                    continue
                above = under = 0
                for i in range(self.length):
                    above, under = above + (word[i] == TOP), under + (word[i] == BOTTOM)
                if not 0 <= row < room - above - under:
                    break
                west, east = 0, <int32_t>(self.length - above - under + 1)
                ends[shape] = row + above + under + 1
                above = under = y = row + under
                left[y], right[y] = west, east
                for i in range(self.length):
                    west, east = west + (word[i] == LEFT), east - (word[i] == RIGHT)
                    above, under = above + (word[i] == TOP), under - (word[i] == BOTTOM)
                    if word[i] & 2:
                        y = under if word[i] & 1 else above
                        left[y], right[y] = west, east
                row = ends[shape]
                shape += 1
        return shape * (shape == ends.shape[0])
