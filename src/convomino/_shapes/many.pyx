"""The measures and moves of geometry.pxd for all the shapes in the arrays of a `Batch`.

Each checks memory, makes its result, and then fills it without the GIL.
"""

cimport cython
from cpython.type cimport PyType_GenericNew
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memcmp, memcpy

from convomino._shapes.degree cimport Point
from convomino._shapes.geometry cimport (
    TRANSPOSE,
    Shape,
    is_convex,
    number,
    shape_of,
    write_canonical,
    write_column_sums,
    write_image,
    write_row_sums,
)
from convomino._shapes.scans cimport DEGREE, scan_of

import numpy as np

from convomino import _limits
from convomino._memory import check_memory

cdef enum:
    CANONICAL = -1  # in place of a move
    CHUNK = 16  # copying a fixed number of rows is quicker than copying fewer

_CURE = "work on a slice of the batch at a time"


@cython.final
cdef class Shapes:
    """A view of the three arrays of a batch, which must not change while it is in use."""

    cdef const int32_t[::1] left, right
    cdef const int64_t[::1] offsets
    cdef Py_ssize_t count, tallest

    def __cinit__(
        self,
        const int32_t[::1] left not None,
        const int32_t[::1] right not None,
        const int64_t[::1] offsets not None,
    ):
        self.tallest = _greatest_height(offsets, left.shape[0], right.shape[0])
        self.left, self.right, self.offsets = left, right, offsets
        self.count = offsets.shape[0] - 1

    cdef inline Shape at(self, Py_ssize_t i) noexcept nogil:
        cdef Py_ssize_t first = self.offsets[i]
        return shape_of(&self.left[first], &self.right[first], self.offsets[i + 1] - first)

    cdef Py_ssize_t widest(self) noexcept:
        if self.count == 0:
            return 0
        with nogil:
            return shape_of(&self.left[0], &self.right[0], self.right.shape[0]).width

    def scan(self, int which):
        """One of the scans of scans.pxd, for every shape."""
        cdef Py_ssize_t i, first, size = (self.tallest * (which == DEGREE) + 1) * sizeof(Point)
        check_memory(8 * self.count + size, "a measure of every shape", _CURE)
        result = np.empty(self.count, np.int64)
        cdef int64_t[::1] values = result
        cdef uint8_t[::1] front = np.empty(size, np.uint8)
        with nogil:
            for i in range(self.count):
                first = self.offsets[i]
                values[i] = scan_of(
                    which, &self.left[first], &self.right[first], self.offsets[i + 1] - first,
                    <Point *>&front[0],
                )
        return result

    def chosen(self, const int64_t[::1] indices not None):
        """The arrays of the batch that has the shapes with these indices."""
        cdef Py_ssize_t i, count = indices.shape[0], rows = 0, first, height, y
        offsets = np.empty(count + 1, np.int64)
        cdef int64_t[::1] starts = offsets
        cdef const int64_t *sources = &self.offsets[0]
        with nogil:
            for i in range(count):
                if not 0 <= indices[i] < self.count:
                    raise IndexError("an index is out of range")
                starts[i], rows = rows, rows + sources[indices[i] + 1] - sources[indices[i]]
            starts[count] = rows
        check_memory(8 * rows, "the selection", "select fewer shapes at a time")
        left, right = np.empty(rows + CHUNK, np.int32), np.empty(rows + CHUNK, np.int32)
        cdef int32_t[::1] lefts = left, rights = right
        with nogil:
            for i in range(count):
                first, y, height = sources[indices[i]], starts[i], starts[i + 1] - starts[i]
                if height <= CHUNK <= self.left.shape[0] - first:
                    memcpy(&lefts[y], &self.left[first], 4 * CHUNK)
                    memcpy(&rights[y], &self.right[first], 4 * CHUNK)
                else:
                    memcpy(&lefts[y], &self.left[first], 4 * height)
                    memcpy(&rights[y], &self.right[first], 4 * height)
        return left[:rows], right[:rows], offsets

    def find(self, bytes left not None, bytes right not None):
        """The index of the first shape that has these sides of a `Polyomino`, or -1."""
        cdef Py_ssize_t i, first, size = min(len(left), len(right))
        for i in range(self.count):
            first = self.offsets[i]
            if 4 * (self.offsets[i + 1] - first) == size and not (
                memcmp(&self.left[first], <char *>left, size)
                or memcmp(&self.right[first], <char *>right, size)
            ):
                return i
        return -1

    def objects(self, type kind not None, Py_ssize_t first, Py_ssize_t most):
        """A list of the shapes from `first` on, as objects of this `kind`, which is `Polyomino`."""
        cdef Py_ssize_t i, row, size
        cdef list shapes = []
        for i in range(max(first, 0), min(first + most, self.count)):
            row, size = self.offsets[i], 4 * (self.offsets[i + 1] - self.offsets[i])
            shape = PyType_GenericNew(kind, None, None)
            shape._left_bytes = (<const char *>&self.left[row])[:size]
            shape._right_bytes = (<const char *>&self.right[row])[:size]
            shapes.append(shape)
        return shapes

    def row_sums(self):
        return self.sums(self.tallest, write_row_sums)

    def column_sums(self):
        return self.sums(self.widest(), write_column_sums)

    cdef sums(self, lines, void (*write)(Shape, int64_t *) noexcept nogil):
        check_memory(8 * lines * self.count, "the array of sums", _CURE)
        result = np.zeros((self.count, lines), np.int64)
        cdef int64_t[:, ::1] sums = result
        cdef Py_ssize_t i
        with nogil:
            for i in range(self.count):
                write(self.at(i), &sums[i, 0])
        return result

    def moved(self, unsigned char move):
        """The arrays of the batch after one of the moves of geometry.pxd."""
        return self.images(move)

    def canonical(self):
        return self.images(CANONICAL)

    cdef tuple images(self, int move):
        offsets = self.offsets_of_images(move)
        rows = int(offsets[self.count])
        check_memory(8 * rows, "the rows of the moved shapes", _CURE)
        left, right = np.empty(rows, np.int32), np.empty(rows, np.int32)
        cdef int32_t[::1] lefts = left, rights = right
        cdef const int64_t[::1] firsts = offsets
        cdef Py_ssize_t i
        with nogil:
            for i in range(self.count):
                if move == CANONICAL:
                    write_canonical(self.at(i), &lefts[firsts[i]], &rights[firsts[i]])
                else:
                    write_image(self.at(i), move, &lefts[firsts[i]], &rights[firsts[i]])
        return left, right, offsets

    cdef offsets_of_images(self, int move):
        if move != CANONICAL and not move & TRANSPOSE:
            return self.offsets.base
        _limits.WIDTH.check(self.tallest, "the width of a turned shape")
        check_memory(8 * self.count, "the offsets of the moved shapes", _CURE)
        result = np.zeros(self.count + 1, np.int64)
        cdef int64_t[::1] offsets = result
        cdef Py_ssize_t i, height
        cdef Shape shape
        with nogil:
            for i in range(self.count):
                shape = self.at(i)
                height = min(shape.width, shape.height) if move == CANONICAL else shape.width
                offsets[i + 1] = offsets[i] + height
        return result


def are_convex(
    const number[::1] left not None,
    const number[::1] right not None,
    const int64_t[::1] offsets not None,
):
    """For each shape, wherever it lies, whether its rows are a convex polyomino."""
    _greatest_height(offsets, left.shape[0], right.shape[0])
    result = np.empty(offsets.shape[0] - 1, np.uint8)
    cdef uint8_t[::1] convex = result
    cdef Py_ssize_t i, first
    with nogil:
        for i in range(convex.shape[0]):
            first = offsets[i]
            convex[i] = is_convex(&left[first], &right[first], offsets[i + 1] - first)
    return result.view(np.bool_)


cdef Py_ssize_t _greatest_height(const int64_t[::1] offsets, lefts, rights) except -1:
    """It also makes sure that the offsets cut so many lefts and rights into shapes with rows."""
    cdef Py_ssize_t i, count = offsets.shape[0] - 1
    cdef int64_t tallest = 0
    if count < 0 or offsets[0] != 0 or not offsets[count] == lefts == rights:
        raise ValueError("offsets must start at 0 and end at the length of both left and right")
    with nogil:
        for i in range(count):
            if offsets[i + 1] <= offsets[i]:
                raise ValueError(f"offsets must increase, but shape {i} has no rows")
            tallest = max(tallest, offsets[i + 1] - offsets[i])
    return tallest
