# Which rows may lie on which. Sides are *open* until they first move inward, and then *closed*.

cimport cython
from libc.stdint cimport int32_t, int64_t

cdef enum:  # the bits of `Corners`
    SW = 1  # the west side is closed
    SE = 2  # the east side is closed
    NW = 4  # the west side never moves inward
    NE = 8  # the east side never moves inward
    SOUTH = 3

cdef struct Rule:  # a `Size`, and the corners to fill
    int64_t area, width, height, semiperimeter
    int corners
    int column_cost, row_cost  # what a new column and a new row take from `spare`: 0 or 1
    int rows_count  # what a new row takes from `rows`

cdef struct Top:  # all that matters of the rows so far
    int64_t left, right  # of the top row; the bottom row starts at 0
    int64_t cells  # still to be placed
    int64_t spare  # the width or semiperimeter still to be used, or 0 if neither is given
    int64_t rows  # still to be placed, or 0 if the height is not given
    int corners  # those of the rule, and a southern one for each side that has closed


cdef Rule rule_of(corners, size) except *:
    area, width, height, semiperimeter = size
    return Rule(
        area, width, height, semiperimeter, corners,
        column_cost=width + semiperimeter > 0, row_cost=semiperimeter > 0, rows_count=height > 0,
    )


cdef inline Top ground(const Rule *rule) noexcept nogil:
    """A cell below the shape. The bottom row starts on it, and may stick out to the east."""
    cdef int64_t spare = rule.width + rule.semiperimeter - rule.column_cost
    return Top(0, 1, rule.area, spare, rule.height, rule.corners)


cdef inline bint is_ground(const Rule *rule, const Top *top) noexcept nogil:
    return top.cells == rule.area


cdef inline Top placed(
    const Rule *rule, const Top *top, int64_t left, int64_t right
) noexcept nogil:
    """What is left once the row [left, right) lies on `top`."""
    cdef int64_t columns = max(top.left - left, 0) + max(right - top.right, 0)
    return Top(
        left,
        right,
        top.cells - (right - left),
        top.spare - rule.column_cost * columns - rule.row_cost,
        top.rows - rule.rows_count,
        top.corners | SW * (left > top.left) | SE * (right < top.right),
    )
