"""Rank and unrank with machine integers, in a box whose count fits 64 bits.

A side of a shape is open until a row has touched that side of the box, and closed from then on. An
open side moves outward or stays, and a closed one moves inward or stays. So the rows
`(left, right)` that may come next form a window: a range of lefts times a range of rights.

For each place y of a row, and each choice of the sides that are closed below it, a table holds the
number of ways to finish the shape if row y is `(left, right)`. It holds them summed in both
directions, so that four entries give the total for any window. A rank is the sum over the rows of
the ways that go on with a lesser row instead.
"""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport uint64_t

from convomino._shapes.geometry cimport NE, NW, SE, SW
from convomino._shapes.storage cimport new_side, numbers_in

from convomino._integers import checked_rank, integer
from convomino._shapes.polyomino import Polyomino

cdef enum:  # the closed sides, as bits
    WEST = 1
    EAST = 2
    BOTH = 3

cdef enum:
    MOST_ENTRIES = 1 << 18  # 2 MB, which are filled in about the time of a few big-integer ranks


cdef struct Window:
    # The next row has first_left <= left < stop_left and first_right <= right < stop_right.
    int first_left, stop_left, first_right, stop_right
    int closed


def small_box(corners, width, height):
    """The index of the shapes that fill these corners of this box, or None if it is not small."""
    try:
        return SmallBox(corners, width, height)
    except OverflowError:
        return None


@cython.final
cdef class SmallBox:
    """The shapes that fill certain corners of a box, in the order of their rows.

    It never changes, so threads may share it.
    """

    cdef int corners, width, height
    cdef int line  # the length of a line of a table
    cdef uint64_t *tables
    cdef readonly uint64_t count

    def __cinit__(self, int corners, width, height):
        width, height = integer(width, "width", least=1), integer(height, "height", least=1)
        entries = 4 * height * (width + 1) * (width + 2)
        if entries > MOST_ENTRIES:
            raise OverflowError("the tables of this box would be too large")
        self.corners, self.width, self.height, self.line = corners, width, height, width + 2
        self.tables = <uint64_t *>PyMem_Calloc(entries, sizeof(uint64_t))
        if self.tables == NULL:
            raise MemoryError
        cdef int y, closed, always = WEST * (corners & SW != 0) + EAST * (corners & SE != 0)
        for y in range(self.height - 1, 0, -1):
            for closed in range(4):
                if closed & always == always:
                    self.fill(y, closed)
        self.fill(0, 0)
        self.count = self.ways(0, self.bottom())

    def __dealloc__(self):
        PyMem_Free(self.tables)

    def __reduce__(self):
        return SmallBox, (self.corners, self.width, self.height)

    cdef inline uint64_t *table(self, int y, int closed) noexcept:
        """Entry `[a * line + b]` sums the ways for all rows y with left < a and right < b."""
        return self.tables + (4 * y + closed) * (self.width + 1) * self.line

    cdef int fill(self, int y, int closed) except -1:
        """Make one table from those of the row above."""
        cdef uint64_t *sums = self.table(y, closed)
        cdef uint64_t ways, in_line
        cdef int left, right
        cdef bint overflow = False
        # Rows that no shape has would only make the sums overflow sooner.
        cdef Window window = self.bottom() if y == 0 else Window(0, self.width, 1, self.line - 1, 0)
        for left in range(self.width):
            in_line = 0
            for right in range(1, self.width + 1):
                if left < right and _holds(window, left, right):
                    ways = self.ways_above(y, closed, left, right)
                    in_line += ways
                    overflow |= in_line < ways
                sums[self.line + right + 1] = sums[right + 1] + in_line
                overflow |= sums[self.line + right + 1] < in_line
            sums += self.line
        if overflow:
            raise OverflowError("the count of this box does not fit 64 bits")
        return 0

    cdef inline uint64_t ways_above(self, int y, int closed, int left, int right) noexcept:
        """The ways to finish the shape once row y is `(left, right)`."""
        cdef Window window = self.after(closed, left, right)
        if y + 1 < self.height:
            return self.ways(y + 1, window)
        return (
            window.closed == BOTH
            and (left == 0 or not self.corners & NW)
            and (right == self.width or not self.corners & NE)
        )

    cdef inline uint64_t ways(self, int y, Window window) noexcept:
        """The ways to finish the shape with a row y from the window."""
        cdef const uint64_t *low = self.table(y, window.closed) + window.first_left * self.line
        cdef const uint64_t *high = self.table(y, window.closed) + window.stop_left * self.line
        return (
            high[window.stop_right] - high[window.first_right]
            - low[window.stop_right] + low[window.first_right]
        )

    cdef inline Window bottom(self) noexcept:
        """The rows that may be the bottom row."""
        cdef int stop_left = 1 if self.corners & SW else self.width
        return Window(0, stop_left, self.width if self.corners & SE else 1, self.width + 1, 0)

    cdef inline Window after(self, int closed, int left, int right) noexcept:
        """The rows that may lie on `(left, right)`, given the sides that were closed below it."""
        closed |= WEST * (left == 0) + EAST * (right == self.width)
        return Window(
            left if closed & WEST else 0,
            right if closed & WEST else left + 1,
            left + 1 if closed & EAST else right,
            right + 1 if closed & EAST else self.width + 1,
            closed,
        )

    cdef inline uint64_t before_left(self, int y, Window window, int left) noexcept:
        """The ways with a row y from the window that starts before `left`."""
        window.stop_left = left
        return self.ways(y, window)

    cdef inline uint64_t before_right(self, int y, Window window, int left, int right) noexcept:
        """The ways with a row y from the window that starts at `left` and ends before `right`."""
        window.first_left, window.stop_left, window.stop_right = left, left + 1, right
        return self.ways(y, window)

    def try_rank(self, shape):
        """The number of members that come before `shape`, or -1 for anything but a member."""
        if not isinstance(shape, Polyomino):
            return -1
        cdef bytes lefts = shape._left_bytes, rights = shape._right_bytes
        if not len(lefts) == len(rights) == 4 * self.height:
            return -1
        cdef Window window = self.bottom()
        cdef uint64_t rank = 0
        cdef int y, left = 0, right = 0
        for y in range(self.height):
            if y:
                window = self.after(window.closed, left, right)
            left, right = numbers_in(lefts)[y], numbers_in(rights)[y]
            if left >= right or not _holds(window, left, right):
                return -1
            rank += self.before_left(y, window, left) + self.before_right(y, window, left, right)
        if not self.ways_above(self.height - 1, window.closed, left, right):
            return -1
        return rank

    def rank(self, shape):
        """The number of members that come before this one."""
        rank = self.try_rank(shape)
        if rank < 0:
            raise ValueError("only a member has a rank")
        return rank

    def unrank(self, rank):
        """The member of this rank. Any other argument gets the error that a user should see."""
        cdef uint64_t rest = checked_rank(rank, self.count)
        cdef bytes lefts = new_side(self.height), rights = new_side(self.height)
        cdef Window window = self.bottom()
        cdef int y, left, right
        for y in range(self.height):
            left, right = window.first_left, window.first_right
            while self.before_left(y, window, left + 1) <= rest:
                left += 1
            rest -= self.before_left(y, window, left)
            while self.before_right(y, window, left, right + 1) <= rest:
                right += 1
            rest -= self.before_right(y, window, left, right)
            numbers_in(lefts)[y], numbers_in(rights)[y] = left, right
            window = self.after(window.closed, left, right)
        return Polyomino._from_bytes(lefts, rights)


cdef inline bint _holds(Window window, int left, int right) noexcept:
    return (
        window.first_left <= left < window.stop_left
        and window.first_right <= right < window.stop_right
    )
