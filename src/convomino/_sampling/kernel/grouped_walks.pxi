# Convex shapes in a small or an oblong box. 32 attempts are made and judged together, one in each
# lane of a group. In a tall box they are made with x and y swapped, so that the V's are few.

cdef enum:
    MOST_ROWS = (MOST_GROUPED_ONES >> 1) + 8  # of a walk, rounded up to whole vectors

cdef struct Walks:  # a group of S-walks
    Group start
    Group marks[MOST_GROUPED_ONES + 1]
    Group left[MOST_ROWS]
    Group right[MOST_ROWS]


cdef Py_ssize_t fill_by_groups(
    Workspace *work, Output *output, Py_ssize_t w, Py_ssize_t h, bint is_tall
) noexcept nogil:
    """Fill the output, which has room enough, and return the number of attempts."""
    cdef Walks *walks = <Walks *>work.groups
    cdef Py_ssize_t i, attempts = 0, needed = output.shapes, room = needed * h, rows
    cdef Py_ssize_t along = h if is_tall else w, across = w if is_tall else h
    cdef int32_t *left = output.left + output.row
    cdef int32_t *right = output.right + output.row
    cdef int32_t *spare = work.buffer
    cdef int64_t *ends = output.ends
    cdef int64_t end = output.row
    cdef uint32_t drawn, accepted, later
    for i in range(needed):
        end = ends[i] = end + h
    memset(spare, 0, 4 * (h + LANES) * is_tall)
    while needed:
        drawn = draw_walks(work, walks, along, across)
        accepted = later = drawn & find_rows(walks, along, across)
        if popcount(accepted) >= needed:
            for i in range(needed - 1):
                later &= later - 1
            drawn &= later ^ (later - 1)  # the lanes after the last shape were not needed
            accepted &= drawn
        rows = popcount(accepted) * h
        if is_tall:
            write_columns(walks, accepted, spare, left, right, w, h, room)
        elif rows + h + LANES <= room:
            write_lanes(walks.left, h, accepted, left)
            write_lanes(walks.right, h, accepted, right)
        else:
            write_lanes(walks.left, h, accepted, spare)
            memcpy(left, spare, 4 * rows)
            write_lanes(walks.right, h, accepted, spare)
            memcpy(right, spare, 4 * rows)
        left, right, room = left + rows, right + rows, room - rows
        needed, attempts = needed - popcount(accepted), attempts + popcount(drawn)
    return attempts


cdef inline uint32_t draw_walks(
    Workspace *work, Walks *walks, Py_ssize_t w, Py_ssize_t h
) noexcept nogil:
    """Draw uniform S-walks, and return a bit for each lane that holds one.

    The start is chosen as in `draw_start`, but a lane that fails to pick a cell stays empty.
    """
    cdef uint64_t bits[2][GROUP_WORDS]
    cdef shorts x, y, picked, zero = short_splat(0)
    cdef uint32_t drawn = 0
    cdef int part
    fair_bits(&work.rng, <uint64_t *>bits, 2 * GROUP_WORDS)
    for part in range(PARTS):
        x, y = short_below(shorts_at(bits[0], part), w), short_below(shorts_at(bits[1], part), h)
        picked = short_greater(x | y, zero)
        picked &= short_greater(short_splat(REJECTED), short_larger(x, y))
        drawn |= short_bits(picked) << part * SHORTS
        walks.start.parts[part] = x & short_greater(y, zero)
    # A walk that starts east of the corner goes up first.
    drawn &= draw_group(work, walks.marks, 2 * w - 2, 2 * h - 2, &walks.start)
    for part in range(PARTS):
        walks.marks[2 * h - 2].parts[part] = short_splat(2 * w - 2)
    return drawn


cdef inline uint32_t find_rows(Walks *walks, Py_ssize_t w, Py_ssize_t h) noexcept nogil:
    """Do what `convex_rows` does, in every lane. Returns a bit for each polyomino."""
    cdef Group *west = walks.marks
    cdef Group *east = &walks.marks[h - 1]
    cdef shorts width = short_splat(w), start, top, east_turn, valid, least, most
    cdef shorts west_before, east_before, west_mark, east_mark
    cdef uint32_t polyominoes = 0
    cdef Py_ssize_t y
    cdef int part
    for part in range(PARTS):
        start = walks.start.parts[part]
        top = short_larger(west[h - 2].parts[part], start)
        valid = ~short_greater(start, west[h - 1].parts[part]) & short_greater(width + start, top)
        east_turn = top + width - short_splat(1) - start
        west_before, east_before = start, east_turn
        least = most = east_turn - start
        for y in range(h):
            least = short_smaller(least, east_before - west_before)
            most = short_larger(most, east_before - west_before)
            west_mark, east_mark = west[y].parts[part], east[y].parts[part]
            walks.left[y].parts[part] = short_distance(west_before, west_mark, start)
            walks.right[y].parts[part] = width - short_distance(east_before, east_mark, east_turn)
            west_before, east_before = west_mark, east_mark
        valid &= ~cross(least, most, east_turn - start, w)
        polyominoes |= short_bits(valid) << part * SHORTS
    return polyominoes


cdef void write_columns(
    const Walks *walks, uint32_t accepted, int32_t *steps, int32_t *left, int32_t *right,
    Py_ssize_t w, Py_ssize_t h, Py_ssize_t room,
) noexcept nogil:
    """Write the shapes whose columns are the rows of the accepted walks. The `steps` are all 0."""
    while accepted:
        find_steps(walks, trailing_zeros(accepted), w, <uint32_t *>steps)
        add_up_steps(steps, left, right, h, room)
        left, right, room, accepted = left + h, right + h, room - h, accepted & (accepted - 1)


cdef inline void find_steps(
    const Walks *walks, size_t lane, Py_ssize_t w, uint32_t *steps
) noexcept nogil:
    """The rows of this walk are a shape's columns. Add what each row's ends are past those below.

    A step of the left end counts 1, and a step of the right end 2^16. The end of a column is a step
    of the left side if it lies west of where the shape touches the box, below or above.
    """
    cdef Py_ssize_t x, first = 0
    while walks.left[first].at[lane]:
        steps[walks.left[first].at[lane]] -= 1
        first += 1
    steps[0] += first * 0x10001
    for x in range(first, w):
        steps[walks.left[x].at[lane]] += 0x10000
    first = 0
    while first + 1 < w and walks.right[first].at[lane] <= walks.right[first + 1].at[lane]:
        steps[walks.right[first].at[lane]] += 1
        first += 1
    for x in range(first, w):
        steps[walks.right[x].at[lane]] -= 0x10000


cdef inline void add_up_steps(
    int32_t *steps, int32_t *left, int32_t *right, Py_ssize_t h, Py_ssize_t room
) noexcept nogil:
    """Write the rows, and set their steps to 0 again."""
    cdef lanes ends, total = splat(0)
    cdef Py_ssize_t y = 0
    while y < h:
        ends = running_sum(load(steps + y, LANES), &total)
        store(steps + y, splat(0), LANES)
        store(left + y, ends & splat(0xFFFF), room - y)
        store(right + y, ends >> 16, room - y)
        y += LANES
