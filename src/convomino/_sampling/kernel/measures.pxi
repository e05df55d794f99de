# What statistics need to know of each shape, in one pass over its rows.


def measure(
    const int32_t[::1] left,
    const int32_t[::1] right,
    const int64_t[::1] offsets,
    int64_t[::1] areas,
    int64_t[::1] widths,
    int64_t[:, ::1] edges,
):
    """Note each shape's area and width, and count the directed and the parallelogram shapes.

    A grid of probes lies over each shape's box, each at the centre of its share of it. `edges` has
    the grid's rows and one more column, and gains 1 where a run of covered probes starts and -1
    where it has ended.
    """
    cdef Py_ssize_t shape, j, y, first, height, directed = 0, parallelograms = 0
    cdef Py_ssize_t rows = edges.shape[0], columns = edges.shape[1] - 1
    cdef int64_t area
    cdef int32_t width
    cdef double row_step, column_step, column_shift, nudge = 0.25 / rows
    with nogil:
        for shape in range(areas.shape[0]):
            first, height = offsets[shape], offsets[shape + 1] - offsets[shape]
            area = width = 0
            for y in range(first, first + height):
                area += <uint32_t>(right[y] - left[y])
                width = max(width, right[y])
            areas[shape], widths[shape] = area, width
            directed += left[first] == 0
            parallelograms += (left[first] == 0) & (right[first + height - 1] == width)
            # These are exact integer divisions: each quotient is nudged half a unit of its
            # denominator off the integers, which is far more than doubles can be wrong by.
            row_step, column_step = 2 * nudge * height, <double>columns / width
            column_shift = 0.5 - 0.25 / width
            for j in range(rows):
                y = first + <Py_ssize_t>((2 * j + 1) * row_step + nudge)
                edges[j, <Py_ssize_t>(left[y] * column_step + column_shift)] += 1
                edges[j, <Py_ssize_t>(right[y] * column_step + column_shift)] -= 1
    return directed, parallelograms
