# cython: freethreading_compatible=True
"""Picks out the shapes that represent their classes."""

cimport cython
from cpython.mem cimport PyMem_RawFree, PyMem_RawRealloc
from libc.stdint cimport int32_t, int64_t, uint8_t

from convomino._shapes.geometry cimport (
    FLIP,
    MIRROR,
    TRANSPOSE,
    Shape,
    compare,
    corners_of,
    shape_of,
    write_transpose,
)

import numpy as np

cdef struct Columns:  # room for the transpose of a square shape, which few shapes need
    int32_t *numbers
    Py_ssize_t most


@cython.final
@cython.auto_pickle(False)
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
                order = _compare_foot(shape, reflection)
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


cdef inline int _compare_foot(Shape shape, int reflection) noexcept nogil:
    """Compare the bottom row of this reflection of the transpose with the shape's own.

    That row is the shape's first or last column, read from below or from above.
    """
    cdef const int32_t *side = shape.right if reflection & FLIP else shape.left
    cdef Py_ssize_t edge = shape.width if reflection & FLIP else 0
    cdef Py_ssize_t y, step = 1, start = shape.left[0], end = shape.right[0]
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
