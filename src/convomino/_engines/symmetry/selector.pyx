"""Picks out the shapes that represent their classes."""

cimport cython
from cpython.mem cimport PyMem_RawFree, PyMem_RawRealloc
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from convomino._shapes.geometry cimport (
    FLIP,
    MIRROR,
    TRANSPOSE,
    Shape,
    compare,
    corners_of,
    least_reflection,
    row_key,
    shape_of,
    write_transpose,
)

import numpy as np

cdef struct Columns:  # room for the two sides of a shape
    int32_t *numbers
    Py_ssize_t most


@cython.final
cdef class Selector:
    """It never changes, so several threads may use one."""

    cdef uint8_t moves[16]
    cdef bint side_is_fixed
    cdef Py_ssize_t width

    def __cinit__(self, moves, Py_ssize_t width, bint side_is_fixed):
        """`moves[c]` has bit m set if move m keeps in the set a member that fills the corners c.

        The width is that of every member, or 0. If the width or the height is fixed, only a square
        stays in the set when it is transposed.
        """
        self.moves = list(moves)
        self.side_is_fixed, self.width = side_is_fixed, width

    def is_first(
        self,
        const int32_t[::1] left not None,
        const int32_t[::1] right not None,
        const int64_t[::1] offsets not None,
    ):
        """For each member in the arrays of a batch, whether no move gives one before it."""
        result = np.empty(offsets.shape[0] - 1, np.uint8)
        cdef uint8_t[::1] mask = result
        cdef Py_ssize_t i, first, rows = min(left.shape[0], right.shape[0])
        cdef Columns columns = Columns(NULL, 0)
        cdef Shape shape
        try:
            with nogil:
                for i in range(mask.shape[0]):
                    first = offsets[i]
                    if not 0 <= first < offsets[i + 1] <= rows:
                        raise ValueError("the offsets must rise, and lie within the rows")
                    shape = Shape(&left[first], &right[first], offsets[i + 1] - first, self.width)
                    if not self.width:
                        shape = shape_of(shape.left, shape.right, shape.height)
                    mask[i] = self.represents(shape, &columns)
        finally:
            PyMem_RawFree(columns.numbers)
        return result.view(np.bool_)

    def make_first(
        self,
        int32_t[::1] left not None,
        int32_t[::1] right not None,
        int64_t[::1] ends not None,
        Py_ssize_t row,
    ):
        """Replace each shape that a kernel has written by the representative of its class.

        The moves must not depend on the corners. No shape gets higher, so all stay in the arrays.
        """
        cdef Py_ssize_t i, first = row, rows = min(left.shape[0], right.shape[0])
        cdef Columns columns = Columns(NULL, 0)
        cdef Shape shape
        try:
            with nogil:
                for i in range(ends.shape[0]):
                    if not 0 <= first < ends[i] <= rows:
                        raise ValueError("the ends must rise, and lie within the rows")
                    shape = Shape(&left[first], &right[first], ends[i] - first, self.width)
                    if not self.width:
                        shape = shape_of(shape.left, shape.right, shape.height)
                    first = ends[i]
                    row = ends[i] = row + self.write_first(shape, &columns, &left[row], &right[row])
        finally:
            PyMem_RawFree(columns.numbers)

    cdef inline Py_ssize_t write_first(
        self, Shape shape, Columns *columns, int32_t *left, int32_t *right
    ) except -1 nogil:
        """Write the representative, perhaps over the shape, and return its height."""
        cdef int reflection, other, upright = self.moves[0] & 15
        cdef int transposed = self.moves[0] >> TRANSPOSE
        cdef Shape best = shape
        _reserve(columns, shape.height)
        if shape.width < shape.height and not self.side_is_fixed:
            best = write_transpose(shape, columns.numbers, columns.numbers + shape.width)
            reflection = least_reflection(best, transposed)
        else:
            reflection = least_reflection(shape, upright)
        if shape.width == shape.height and _may_precede(shape, transposed, reflection):
            best = write_transpose(shape, columns.numbers, columns.numbers + shape.width)
            other = least_reflection(best, transposed)
            if compare(best, other, shape, reflection) < 0:
                reflection = other
            else:
                best = shape
        if best.left == shape.left:
            best.left, best.right = columns.numbers, columns.numbers + shape.height
            memcpy(<void *>best.left, shape.left, 4 * shape.height)
            memcpy(<void *>best.right, shape.right, 4 * shape.height)
        _write_side(best, reflection, False, left)
        _write_side(best, reflection, True, right)
        return best.height

    cdef inline int represents(self, Shape shape, Columns *columns) except -1 nogil:
        """Whether no image of this member that is also a member comes before it."""
        cdef int reflection, moves = self.moves[corners_of(shape)]
        cdef int transposed = moves >> TRANSPOSE  # the reflections that may follow a transposition
        if transposed and shape.width < shape.height and not self.side_is_fixed:
            return False
        for reflection in range(1, 4):
            if moves >> reflection & 1 and compare(shape, reflection, shape, 0) < 0:
                return False
        if shape.width != shape.height:
            return True

        # The bottom row nearly always decides, and needs no transposition.
        cdef int order, tied = 0
        for reflection in range(4):
            if transposed >> reflection & 1:
                order = _compare_foot(shape, reflection, shape.left[0], shape.right[0])
                if order < 0:
                    return False
                tied |= (order == 0) << reflection
        if not tied:
            return True
        _reserve(columns, shape.width)
        cdef Shape transpose = write_transpose(shape, columns.numbers, columns.numbers + shape.width)
        for reflection in range(4):
            if tied >> reflection & 1 and compare(transpose, reflection, shape, 0) < 0:
                return False
        return True


cdef inline bint _may_precede(Shape shape, int transposed, int own) noexcept nogil:
    """Whether one of these reflections of the transpose may come before the shape's `own`."""
    cdef uint64_t bottom = row_key(shape, own, 0)
    cdef int reflection
    for reflection in range(4):
        if transposed >> reflection & 1:
            if _compare_foot(shape, reflection, bottom >> 32, <int32_t>bottom) <= 0:
                return True
    return False


cdef inline void _write_side(Shape shape, int reflection, bint east, int32_t *side) noexcept nogil:
    """Write one end of the rows of a reflection, in loops that can be vectorized."""
    cdef uint32_t mirror = -(reflection & MIRROR), origin = (shape.width + 1) & mirror
    cdef const int32_t *source = shape.right if east ^ (mirror & 1) else shape.left
    cdef Py_ssize_t y, height = shape.height
    if reflection & FLIP:
        for y in range(height):
            side[y] = origin + (source[height - 1 - y] ^ mirror)
    else:
        for y in range(height):
            side[y] = origin + (source[y] ^ mirror)


cdef inline int _compare_foot(
    Shape shape, int reflection, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """Compare the bottom row of this reflection of the transpose with the row `(start, end)`.

    That row is the shape's first or last column, read from below or from above.
    """
    cdef const int32_t *side = shape.right if reflection & FLIP else shape.left
    cdef Py_ssize_t edge = shape.width if reflection & FLIP else 0
    cdef Py_ssize_t y, step = 1
    if reflection & MIRROR:
        side, step = side + shape.height - 1, -1
    if not 0 <= start < end <= shape.height:  # no member has such a row
        return 0
    for y in range(start):
        if side[step * y] == edge:
            return -1
    if side[step * start] != edge:
        return 1
    if side[step * (end - 1)] != edge:
        return -1
    return end < shape.height and side[step * end] == edge


cdef inline int _reserve(Columns *columns, Py_ssize_t width) except -1 nogil:
    cdef void *larger
    if width > columns.most:
        larger = PyMem_RawRealloc(columns.numbers, 2 * width * sizeof(int32_t))
        if not larger:
            raise MemoryError
        columns.numbers, columns.most = <int32_t *>larger, width
    return 0
