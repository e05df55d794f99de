# The compiled part of the measures. As in geometry.pxd, rows that are no shape do no harm.

from libc.stdint cimport int32_t, int64_t, uint32_t

from convomino._shapes.degree cimport Point, degree_of
from convomino._shapes.geometry cimport (
    FLIP, MIRROR, TRANSPOSE, Shape, area_of, compare, corners_of, shape_of
)

cdef enum:  # as in measures.py. A move is added to KEPT_BY.
    WIDTH, HEIGHT, AREA, CORNERS, DEGREE, BENDS, SITES, SOUTH, NORTH, WEST, EAST, KEPT_BY


cdef inline int64_t scan_of(
    int scan, const int32_t *left, const int32_t *right, Py_ssize_t height, Point *front
) noexcept nogil:
    """Only DEGREE needs the `front`."""
    cdef Shape shape = Shape(left, right, height, 0)  # the width is found where it is needed
    if scan == HEIGHT:
        return height
    if scan == AREA:
        return area_of(shape)
    if scan == DEGREE:
        return degree_of(shape, front)
    if scan == BENDS:
        return 4 + 2 * _steps(shape)
    if scan == SOUTH or scan == NORTH:
        height = (height - 1) * (scan == NORTH)
        return <int64_t>right[height] - left[height]
    if scan == WEST:
        return _rows_at(left, height, 0)
    shape = shape_of(left, right, height)
    if scan == WIDTH:
        return shape.width
    if scan == CORNERS:
        return corners_of(shape)
    if scan == SITES:  # the cell in each step touches two edges of the boundary
        return 2 * (shape.width + height) - _steps(shape)
    if scan == EAST:
        return _rows_at(right, height, shape.width)
    return _is_kept(shape, scan - KEPT_BY)


cdef inline int64_t _steps(Shape shape) noexcept nogil:
    """How often the west or the east side moves from one row to the next."""
    cdef Py_ssize_t y
    cdef uint32_t steps = 0  # there are fewer than twice the width
    for y in range(1, shape.height):
        steps += (shape.left[y] != shape.left[y - 1]) + (shape.right[y] != shape.right[y - 1])
    return steps


cdef inline int64_t _rows_at(const int32_t *side, Py_ssize_t height, int32_t x) noexcept nogil:
    cdef int64_t y, rows = 0
    for y in range(height):
        rows += side[y] == x
    return rows


cdef inline bint _is_kept(Shape shape, int move) noexcept nogil:
    """A move that turns rows into columns keeps a shape if it takes their ends into the shape."""
    if not move & TRANSPOSE:
        return compare(shape, move, shape, 0) == 0
    cdef int64_t row, end, x, y, last = shape.height - 1
    if shape.width != shape.height:
        return False
    for row in range(shape.height):
        x = last - row if move & MIRROR else row
        for end in range(2):
            y = shape.right[row] - <int64_t>1 if end else shape.left[row]
            y = last - y if move & FLIP else y
            if not (0 <= y <= last and shape.left[y] <= x < shape.right[y]):
                return False
    return True
