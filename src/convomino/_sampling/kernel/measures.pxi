# What statistics need to know of each shape.
#
# A shape's box is cut into a grid of equal parts, and the centre of each part is a probe. A probe
# on the line between two cells counts half for each, and on a corner a quarter for each of four.
# That rule has all the symmetries of the square, so the expected density has those of the family.

cdef enum:
    PROBES = 64  # at most, along each side
    KNOWN_WIDTHS = 256  # below this width, probes are looked up rather than computed
    ROW_KINDS = 512  # a box is small if it has room for at most so many pairs of ends of a row

cdef struct Grid:
    int rows, columns
    # For each row of probes and each `half_probes_before`: the halves of rows that start there,
    # less those that end there.
    int32_t ends[PROBES][2 * PROBES + 1]
    uint8_t known[KNOWN_WIDTHS][KNOWN_WIDTHS]  # `half_probes_before` by width and x, once it is met
    Py_ssize_t height  # of the last shape
    bint on_lines  # whether, at that height, some probes lie on the line between two rows
    int32_t lower[PROBES]  # the row of the shape that lies just below each row of probes
    int32_t upper[PROBES]  # and just above it, which is the same unless a line runs there
    uint32_t rows_seen[PROBES * ROW_KINDS]
    int32_t corners[16]  # the number of shapes that fill just these


def measure(
    const int32_t[::1] left not None,
    const int32_t[::1] right not None,
    const int64_t[::1] offsets not None,
    int64_t[::1] areas not None,
    int64_t[::1] widths not None,
    int32_t[:, ::1] edges not None,
    int32_t width=0,
):
    """Note each shape's area and width, and count the directed and the parallelogram shapes.

    `edges` has a row for each row of probes, bottom first, and one column more than there are
    columns of probes. The running sums along its rows grow by the number of shapes that cover
    each probe, rounded to the nearest integer, and to the even one of two that are equally near.
    If all shapes have one `width`, giving it saves time.
    """
    cdef Py_ssize_t shapes = areas.shape[0], rows = min(left.shape[0], right.shape[0])
    cdef Py_ssize_t i = 0, directed = 0, parallelograms = 0
    cdef int64_t first, end
    cdef Shape shape
    cdef int corners
    if not (1 <= edges.shape[0] <= PROBES and 2 <= edges.shape[1] <= PROBES + 1):
        raise ValueError(f"the grid must have 1 to {PROBES} probes along each side")
    if not shapes == widths.shape[0] == offsets.shape[0] - 1 < 1 << 28:
        raise ValueError("the offsets, areas and widths must be for the same shapes, below 2^28")
    cdef Grid *grid = <Grid *>PyMem_RawCalloc(1, sizeof(Grid))
    if not grid:
        raise MemoryError
    cdef Py_ssize_t height = edges.shape[0], columns = edges.shape[1] - 1
    grid.rows, grid.columns = height, columns
    with nogil:
        if width == columns and (width + 1) * (width + 1) <= ROW_KINDS and shapes:
            if offsets[0] == 0 and shapes * height <= rows:
                shape = Shape(&left[0], &right[0], height, width)
                i = count_rows(grid, shape, &offsets[0], shapes, &areas[0])
                widths[:i] = width
        while i < shapes:
            first, end = offsets[i], offsets[i + 1]
            if not 0 <= first < end <= rows or end - first > INT32_MAX:
                break
            shape = shape_of(&left[first], &right[first], end - first)
            areas[i], widths[i] = area_of(shape), shape.width
            grid.corners[corners_of(shape)] += 1
            probe_shape(grid, shape)
            i += 1
        for corners in range(16):
            directed += grid.corners[corners] * (corners & DIRECTED == DIRECTED)
            parallelograms += grid.corners[corners] * (corners & PARALLELOGRAM == PARALLELOGRAM)
        round_counts(grid, &edges[0, 0])
    PyMem_RawFree(grid)
    if i < shapes:
        raise ValueError(f"the offsets give shape {i} no rows, or rows that are out of range")
    return directed, parallelograms


cdef Py_ssize_t count_rows(
    Grid *grid, Shape shape, const int64_t *offsets, Py_ssize_t shapes, int64_t *areas
) noexcept nogil:
    """For shapes that follow each other in a small box, where each cell has one probe.

    Count how often each row comes at each height, and probe it only once. `shape` is the first.
    Returns the number of shapes before one that has another height.
    """
    cdef uint32_t left, right, area, ends = grid.columns + 1
    cdef Py_ssize_t y, made = 0
    cdef uint32_t *counts
    while made < shapes and offsets[made + 1] == offsets[made] + shape.height:
        area, counts = 0, grid.rows_seen
        for y in range(shape.height):
            left, right = shape.left[y], shape.right[y]
            area += right - left
            counts[(left * ends + right) % ROW_KINDS] += 1
            counts += ROW_KINDS
        areas[made], made = area, made + 1
        grid.corners[corners_of(shape)] += 1
        shape.left, shape.right = shape.left + shape.height, shape.right + shape.height
    for y in range(shape.height):
        for left in range(ends):
            for right in range(ends):
                area = 2 * grid.rows_seen[y * ROW_KINDS + left * ends + right]
                grid.ends[y][2 * left] += area
                grid.ends[y][2 * right] -= area
    return made


cdef inline int half_probes_before(int32_t x, double step, double nudge) noexcept nogil:
    """Twice the number of probes west of x, plus one if a probe lies at x.

    `step` is columns/width, and `nudge` 1/(4 width). The quotients are multiples of twice the
    nudge, which is far more than a double can be wrong by, so the result is exact.
    """
    return <int>(x * step + (0.5 - nudge)) + <int>(x * step + (0.5 + nudge))


cdef void find_probed_rows(Grid *grid, Py_ssize_t height) noexcept nogil:
    cdef int j, rows = grid.rows
    cdef double step = 0.5 * height / rows, nudge = 0.25 / rows  # exact, as above
    # An odd multiple of height/(2 rows) is an integer only if the height has more factors 2.
    grid.height, grid.on_lines = height, height & -height > rows & -rows
    for j in range(rows):
        grid.upper[j] = <int32_t>((2 * j + 1) * step + nudge)
    for j in range(rows if grid.on_lines else 0):
        grid.lower[j] = <int32_t>((2 * j + 1) * step - nudge)


cdef inline void probe_shape(Grid *grid, Shape shape) noexcept nogil:
    cdef int32_t x, width = shape.width
    if shape.height != grid.height:
        find_probed_rows(grid, shape.height)
    if width < KNOWN_WIDTHS and not grid.known[width][width]:
        for x in range(width + 1):
            grid.known[width][x] = half_probes_before(x, <double>grid.columns / width, 0.25 / width)
    probe_rows(grid, shape, grid.upper, 2 - grid.on_lines)
    if grid.on_lines:
        probe_rows(grid, shape, grid.lower, 1)


cdef inline void probe_rows(Grid *grid, Shape shape, const int32_t *ys, int halves) noexcept nogil:
    """Add row `ys[j]` to row j of the probes. Whatever it holds, all writes are inside the grid."""
    cdef Py_ssize_t j, start, stop, rows = grid.rows
    cdef uint32_t left, right, width = shape.width
    cdef double step = 0, nudge = 0
    cdef const uint8_t *known = grid.known[width % KNOWN_WIDTHS]
    if width >= KNOWN_WIDTHS:
        step, nudge = <double>grid.columns / width, 0.25 / width
    for j in range(rows):
        left, right = shape.left[ys[j]], shape.right[ys[j]]
        if width < KNOWN_WIDTHS:
            start, stop = known[left % KNOWN_WIDTHS], known[right % KNOWN_WIDTHS]
        else:
            start = half_probes_before(min(left, width), step, nudge)
            stop = half_probes_before(min(right, width), step, nudge)
        grid.ends[j][start] += halves
        grid.ends[j][stop] -= halves


cdef void round_counts(Grid *grid, int32_t *edges) noexcept nogil:
    """Add up the quarters at each probe, round them, and add the differences to `edges`."""
    cdef int32_t west, east, quarters, count, previous
    cdef int j, i
    for j in range(grid.rows):
        east = previous = 0
        for i in range(grid.columns):  # the halves just west of probe i, and just east of it
            west = east + grid.ends[j][2 * i]
            east = west + grid.ends[j][2 * i + 1]
            quarters = west + east
            count = (quarters + 1 + (quarters >> 2 & 1)) >> 2
            edges[i] += <uint32_t>(count - previous)
            previous = count
        edges[grid.columns] -= <uint32_t>previous
        edges += grid.columns + 1
