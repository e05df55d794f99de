# The measures and moves of one shape, each written once. All are inline and need no GIL.
#
# They give right answers for the rows of a convex polyomino whose box starts at x = 0. For any
# other rows, of which there must be at least one, they still keep within their arrays.

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

ctypedef fused number:
    int32_t
    int64_t

cdef struct Shape:
    # Row y holds the cells with left[y] <= x < right[y]. The bottom row is row 0.
    const int32_t *left
    const int32_t *right
    Py_ssize_t height
    Py_ssize_t width

cdef enum:  # the bits of `Corners`
    SW = 1
    SE = 2
    NW = 4
    NE = 8

# A move is one of the eight symmetries of the square, as a sum of these bits. A move without
# TRANSPOSE is called a reflection here, although 0 does nothing and MIRROR + FLIP is the half turn.
cdef enum:
    MIRROR = 1  # swap left and right
    FLIP = 2  # swap top and bottom
    TRANSPOSE = 4  # swap x and y, before either of the others


cdef inline Shape shape_of(
    const int32_t *left, const int32_t *right, Py_ssize_t height
) noexcept nogil:
    cdef Py_ssize_t y
    cdef int32_t width = 1
    for y in range(height):
        width = max(width, right[y])
    return Shape(left, right, height, width)


cdef inline bint is_convex(
    const number *left, const number *right, Py_ssize_t height
) noexcept nogil:
    """Whether these rows, which may lie anywhere, are a convex polyomino."""
    cdef Py_ssize_t y
    cdef bint faulty = left[0] >= right[0], west_closed = False, east_closed = False
    for y in range(1, height):
        faulty |= (left[y] >= right[y]) | (left[y] >= right[y - 1]) | (left[y - 1] >= right[y])
        # A side that has once moved inward must not move outward again.
        faulty |= west_closed & (left[y] < left[y - 1])
        faulty |= east_closed & (right[y] > right[y - 1])
        west_closed |= left[y] > left[y - 1]
        east_closed |= right[y] < right[y - 1]
    return not faulty


# Measures

cdef inline int64_t area_of(Shape shape) noexcept nogil:
    cdef Py_ssize_t y
    cdef uint64_t area = 0
    for y in range(shape.height):
        area += <uint32_t>shape.right[y] - <uint32_t>shape.left[y]
    return area


cdef inline int corners_of(Shape shape) noexcept nogil:
    """The corners of the box that are cells."""
    cdef Py_ssize_t top = shape.height - 1
    return (
        SW * (shape.left[0] == 0)
        + SE * (shape.right[0] == shape.width)
        + NW * (shape.left[top] == 0)
        + NE * (shape.right[top] == shape.width)
    )


cdef inline void write_row_sums(Shape shape, int64_t *sums) noexcept nogil:
    cdef Py_ssize_t y
    for y in range(shape.height):
        sums[y] = <int64_t>shape.right[y] - shape.left[y]


cdef inline void write_column_sums(Shape shape, int64_t *sums) noexcept nogil:
    cdef Py_ssize_t y
    memset(sums, 0, shape.width * sizeof(int64_t))
    for y in range(shape.height):
        _add_from(sums, shape.width, shape.left[y], 1)
        _add_from(sums, shape.width, shape.right[y], -1)
    _add_up(sums, shape.width, 0)


cdef inline void _add_from(number *steps, Py_ssize_t width, uint32_t x, int step) noexcept nogil:
    """Note a step that `_add_up` will add to column x and to all that are east of it."""
    # A column past the box gets no step. A branch for that would often be mispredicted.
    steps[min(x, <uint32_t>(width - 1))] += step * (x < <uint32_t>width)


cdef inline void _add_up(number *steps, Py_ssize_t width, uint64_t total) noexcept nogil:
    cdef Py_ssize_t x
    for x in range(width):
        total += steps[x]
        steps[x] = <number>total


# Moves

cdef inline Shape write_transpose(Shape shape, int32_t *bottom, int32_t *top) noexcept nogil:
    """The shape with x and y swapped. Its rows, which are the columns, go into these arrays.

    Each array needs room for `shape.width` numbers, and the height must fit int32.
    """
    cdef Py_ssize_t y, width = shape.width, last = shape.height - 1
    cdef int32_t west = shape.left[0], east = shape.right[0]
    memset(bottom, 0, width * sizeof(int32_t))
    memset(top, 0, width * sizeof(int32_t))
    if shape.height > 32:  # loops of uneven lengths then do less work, though they are mispredicted
        _trace_columns(shape, bottom, top)
        return Shape(bottom, top, width, shape.height)
    # Row y is at or above the bottom of just those columns that the rows up to y reach.
    for y in range(shape.height):
        west, east = min(west, shape.left[y]), max(east, shape.right[y])
        _add_from(bottom, width, west, -1)
        _add_from(bottom, width, east, 1)
    west, east = shape.left[last], shape.right[last]
    for y in range(last, -1, -1):
        west, east = min(west, shape.left[y]), max(east, shape.right[y])
        _add_from(top, width, west, 1)
        _add_from(top, width, east, -1)
    _add_up(bottom, width, shape.height)
    _add_up(top, width, 0)
    return Shape(bottom, top, width, shape.height)


cdef inline void _trace_columns(Shape shape, int32_t *bottom, int32_t *top) noexcept nogil:
    """Note the height of each corner of the boundary in its column, and fill the rest."""
    cdef Py_ssize_t y, west = 0, east = 0, height = shape.height, width = shape.width
    cdef uint32_t last = width - 1
    while west < height and shape.left[west]:
        bottom[min(<uint32_t>shape.left[west] - 1, last)] = west + 1
        west += 1
    while east < height and shape.right[east] != width:
        bottom[min(<uint32_t>shape.right[east], last)] = east + 1
        east += 1
    for y in range(west, height):
        top[min(<uint32_t>shape.left[y], last)] = y + 1
    for y in range(east, height):
        top[min(<uint32_t>shape.right[y] - 1, last)] = y + 1
    # The bottoms rise from the bottom row outward, and the tops from the sides to the top row.
    cdef Py_ssize_t south = min(<uint32_t>shape.left[0], last)
    cdef Py_ssize_t north = min(<uint32_t>shape.left[height - 1], last)
    _keep_rising(bottom + south, south + 1, -1)
    _keep_rising(bottom + south, width - south, 1)
    _keep_rising(top, north + 1, 1)
    _keep_rising(top + last, width - north, -1)


cdef inline void _keep_rising(int32_t *numbers, Py_ssize_t count, int step) noexcept nogil:
    cdef int32_t highest = 0
    cdef Py_ssize_t i
    for i in range(count):
        highest = max(highest, numbers[i * step])
        numbers[i * step] = highest


cdef inline uint64_t row_key(Shape shape, int reflection, Py_ssize_t y) noexcept nogil:
    """Row y of a reflection of the shape, as `left << 32 | right`. Keys compare as rows do."""
    cdef Py_ssize_t source = shape.height - 1 - y if reflection & FLIP else y
    cdef uint32_t left = shape.left[source], right = shape.right[source], width = shape.width
    if reflection & MIRROR:
        left, right = width - right, width - left
    return <uint64_t>left << 32 | right


cdef inline int compare(Shape a, int a_reflection, Shape b, int b_reflection) noexcept nogil:
    """-1, 0 or 1 as a reflection of `a` has lesser, equal or greater rows than one of `b`.

    The two shapes must have the same height.
    """
    cdef Py_ssize_t y
    cdef uint64_t a_row, b_row
    for y in range(a.height):
        a_row, b_row = row_key(a, a_reflection, y), row_key(b, b_reflection, y)
        if a_row != b_row:
            return (a_row > b_row) - (a_row < b_row)
    return 0


cdef inline int least_reflection(Shape shape, int allowed) noexcept nogil:
    """Of the reflections whose bits are set in `allowed`, the first that has the least rows."""
    cdef uint64_t bottom, least = <uint64_t>-1
    cdef int reflection, best = 0
    for reflection in range(4):
        if allowed >> reflection & 1:
            bottom = row_key(shape, reflection, 0)
            if bottom == least and compare(shape, reflection, shape, best) < 0:
                best = reflection
            best, least = best ^ (best ^ reflection) & -(bottom < least), min(bottom, least)
    return best


cdef inline void write_image(Shape shape, int move, int32_t *left, int32_t *right) noexcept nogil:
    """Write the rows of the shape after a move. A reflection may overwrite the shape's own rows."""
    cdef Py_ssize_t y, opposite
    cdef uint64_t low, high
    if move & TRANSPOSE:
        shape = write_transpose(shape, left, right)
    for y in range((shape.height + 1) // 2):
        opposite = shape.height - 1 - y
        low, high = row_key(shape, move, y), row_key(shape, move, opposite)
        left[y], right[y] = <int32_t>(low >> 32), <int32_t>low
        left[opposite], right[opposite] = <int32_t>(high >> 32), <int32_t>high


cdef inline void write_canonical(Shape shape, int32_t *left, int32_t *right) noexcept nogil:
    """Of the images that are at least as wide as high, write the one with the least rows."""
    cdef Shape transpose
    cdef int reflection, other
    if shape.width < shape.height:
        shape = write_transpose(shape, left, right)
    reflection = least_reflection(shape, 15)
    if shape.width == shape.height:
        transpose = write_transpose(shape, left, right)
        other = least_reflection(transpose, 15)
        if compare(transpose, other, shape, reflection) < 0:
            shape, reflection = transpose, other
    write_image(shape, reflection, left, right)
