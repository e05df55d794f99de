# What statistics need to know of each shape.
#
# A grid of probes lies over the shape's box, each at the centre of its part. Finding them takes
# integer divisions, which are done in doubles and are exact all the same: each quotient is nudged
# off the integers by half a unit of its denominator, far more than a double can be wrong by.

cdef enum:
    PROBES = 64  # at most, along each side
    KNOWN_WIDTHS = 256  # up to here, probes are looked up rather than computed


cdef inline int probes_before(int32_t x, double step, double nudge) noexcept nogil:
    """For `step` = columns/width and `nudge` = 1/2 - 1/(4 width)."""
    return <int>(x * step + nudge)


def measure(
    const int32_t[::1] left,
    const int32_t[::1] right,
    const int64_t[::1] offsets,
    int64_t[::1] areas,
    int64_t[::1] widths,
    int32_t[:, ::1] edges,
):
    """Note each shape's area and width, and count the directed and the parallelogram shapes.

    `edges` has the rows of the grid of probes and one more column. It gains 1 where a run of
    covered probes starts, and -1 where it has ended.
    """
    cdef Py_ssize_t shape, j, first, height, probed_height = 0, directed = 0, parallelograms = 0
    cdef int x, rows = edges.shape[0], columns = edges.shape[1] - 1
    cdef int32_t width
    cdef int32_t ys[PROBES]
    cdef uint8_t known[KNOWN_WIDTHS][KNOWN_WIDTHS]
    cdef const uint8_t *before
    cdef const int32_t *lefts
    cdef const int32_t *rights
    cdef int32_t *line
    cdef double step, nudge
    with nogil:
        for x in range(KNOWN_WIDTHS):
            known[x][x] = 0  # not filled in yet
        for shape in range(areas.shape[0]):
            first, height = offsets[shape], offsets[shape + 1] - offsets[shape]
            lefts, rights = &left[first], &right[first]
            areas[shape] = area_and_width(lefts, rights, height, &width)
            widths[shape] = width
            directed += lefts[0] == 0
            parallelograms += (lefts[0] == 0) & (rights[height - 1] == width)

            if height != probed_height:
                probed_height, step, nudge = height, 0.5 * height / rows, 0.25 / rows
                for x in range(rows):
                    ys[x] = <int32_t>((2 * x + 1) * step + nudge)
            line = &edges[0, 0]
            if width >= KNOWN_WIDTHS or not known[width][width]:
                step, nudge = <double>columns / width, 0.5 - 0.25 / width
                if width >= KNOWN_WIDTHS:
                    for j in range(rows):
                        line[probes_before(lefts[ys[j]], step, nudge)] += 1
                        line[probes_before(rights[ys[j]], step, nudge)] -= 1
                        line += columns + 1
                    continue
                for x in range(width + 1):
                    known[width][x] = probes_before(x, step, nudge)
            before = known[width]
            for j in range(rows):
                line[before[lefts[ys[j]]]] += 1
                line[before[rights[ys[j]]]] -= 1
                line += columns + 1
    return directed, parallelograms


cdef inline int64_t area_and_width(
    const int32_t *left, const int32_t *right, Py_ssize_t height, int32_t *width
) noexcept nogil:
    cdef Py_ssize_t y = 0
    cdef lanes rights, widest = splat(0), sums = widest
    cdef int64_t area = 0
    while y < height:
        rights = load(right + y, height - y)
        widest, sums = larger(widest, rights), add(sums, subtract(rights, load(left + y, height - y)))
        y += 8
    width[0] = first_lane(last_lane(running_maximum(widest)))
    if width[0] * <int64_t>height <= INT32_MAX:
        return lane_sum(sums)
    for y in range(height):  # the lanes may have overflowed
        area += <uint32_t>(right[y] - left[y])
    return area
