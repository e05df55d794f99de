# From marks to rows, a vector at a time. docs/methods/sampling.md derives each formula.
#
# The marks of a huge shape lie where its rows go, so each is read before its row is written.
# Lanes beyond the top row hold garbage, which the next shape overwrites.


cdef inline lanes distance_from_side(lanes before, lanes marks, lanes turn) noexcept nogil:
    """How far each row is from a side that the walk touches after `turn` H's.

    Rows below that place are `turn - mark` away, and rows above it `mark before - turn`.
    """
    return larger(before - turn, splat(0)) + larger(turn - marks, splat(0))


cdef inline void prefetch_rows(const int32_t *left, const int32_t *right, size_t h) noexcept nogil:
    """Have the place of these rows brought into the cache, while other work goes on."""
    cdef size_t line
    for line in range((h + 15) // 16):
        prefetch(left + 16 * line)
        prefetch(right + 16 * line)


cdef inline lanes beyond_top(Py_ssize_t rows) noexcept nogil:
    """A mask of all lanes but the first `rows`."""
    return greater(lane_numbers(), splat(rows - 1))


cdef struct Turns:  # the numbers of H's after which an S-walk touches the W side and the E side
    int64_t west, east
    bint in_order  # whether it touches the N side between the two


cdef inline Turns turns_of(int64_t w, int64_t start, int64_t before, int64_t after) noexcept nogil:
    """The last two numbers are the marks of the V's number h - 2 and h - 1, counted from 0."""
    cdef int64_t top = max(before, start)  # H's up to the N side
    return Turns(start, top + w - 1 - start, (after >= start) & (top < w + start))


cdef inline bint convex_rows(
    Workspace *work, const int32_t *west, const int32_t *east, Py_ssize_t start
) noexcept nogil:
    """Write the rows of an S-walk, and return whether they are a polyomino."""
    cdef Py_ssize_t y = 0, w = work.width, h = work.height, room = work.room
    cdef int32_t *lefts = work.left
    cdef int32_t *rights = work.right
    cdef Turns turns = turns_of(w, start, west[h - 2] if h > 1 else 0, west[h - 1])
    cdef lanes west_turn = splat(turns.west), east_turn = splat(turns.east)
    cdef lanes west_before = shift_in(west_turn, load(west, room))
    cdef lanes east_before = shift_in(east_turn, load(east, room))
    cdef lanes left, right, slant, crossed = splat(0), any_crossed = crossed
    while y < h:
        slant = (east_before - east_turn) - (west_before - west_turn)
        any_crossed |= crossed
        crossed = greater(slant, splat(w - 1)) | greater(splat(1 - w), slant)
        left = distance_from_side(west_before, load(west + y, room - y), west_turn)
        right = splat(w) - distance_from_side(east_before, load(east + y, room - y), east_turn)
        if y + LANES < h:  # a second load is cheaper than a shift
            west_before = load(west + y + LANES - 1, room - y - LANES + 1)
            east_before = load(east + y + LANES - 1, room - y - LANES + 1)
        store(lefts + y, left, room - y)
        store(rights + y, right, room - y)
        y += LANES
    any_crossed |= crossed & ~beyond_top(h - (y - LANES))
    return turns.in_order & (lane_bits(any_crossed) == 0)


cdef inline shorts short_distance(shorts before, shorts marks, shorts turn) noexcept nogil:
    """As `distance_from_side`."""
    return short_excess(before, turn) | short_excess(turn, marks)


cdef inline bint short_convex_rows(
    Workspace *work, const uint16_t *west, Py_ssize_t start
) noexcept nogil:
    """As `convex_rows`, from marks of 16 bits. There must be a 0 before them."""
    cdef Py_ssize_t y = 0, w = work.width, h = work.height, half, at
    cdef const uint16_t *east = west + h - 1
    cdef int32_t *lefts = work.left
    cdef int32_t *rights = work.right
    cdef Turns turns = turns_of(w, start, west[h - 2], west[h - 1])
    cdef shorts west_turn = short_splat(turns.west), east_turn = short_splat(turns.east)
    cdef shorts left, right, apart, least = east_turn - west_turn, most = least
    while y < h:
        at = min(y, h - <Py_ssize_t>SHORTS) - 1  # the last vector ends at the top
        apart = short_load(east + at) - short_load(west + at)
        least, most = short_smaller(least, apart), short_larger(most, apart)
        left = short_distance(short_load(west + at), short_load(west + at + 1), west_turn)
        right = short_distance(short_load(east + at), short_load(east + at + 1), east_turn)
        for half in range(SHORTS // LANES):
            store(lefts + at + 1 + half * LANES, widen(left, half), LANES)
            store(rights + at + 1 + half * LANES, widen(short_splat(w) - right, half), LANES)
        y += SHORTS
    return turns.in_order & (not short_bits(cross(least, most, east_turn - west_turn, w)))


cdef inline shorts cross(shorts least, shorts most, shorts between, Py_ssize_t w) noexcept nogil:
    """A mask of the walks whose marks on the two sides get w closer, or farther, than the turns."""
    return short_greater(short_larger(between - least, most - between), short_splat(w - 1))


cdef inline void directed_rows(
    Workspace *work, const int32_t *west, const int32_t *east
) noexcept nogil:
    """Write the rows that two paths stand for: push them apart by as much as they have crossed."""
    cdef Py_ssize_t y = 0, h = work.height, room = work.room
    cdef int32_t *lefts = work.left
    cdef int32_t *rights = work.right
    cdef lanes steps = splat(work.width - 1), upper, lower, unfolded, folded
    cdef lanes push = splat(0), lower_before = push, unfolded_before = push
    while y < h:
        upper = smaller(load(west + y, room - y), steps)
        lower = load(east + y, room - y) - steps
        push = larger(last_lane(push), running_maximum(upper - shift_in(lower_before, lower)))
        unfolded = lower + push
        folded = steps + steps - shift_in(unfolded_before, unfolded)
        store(lefts + y, upper - push, room - y)
        store(rights + y, smaller(smaller(unfolded, steps), folded) + splat(1), room - y)
        lower_before, unfolded_before = lower, unfolded
        y += LANES


cdef inline void parallelogram_rows(
    Workspace *work, const int32_t *west, const int32_t *east
) noexcept nogil:
    """Apply the cycle lemma: read both sides backward, as cycles, from their widest gap."""
    cdef Py_ssize_t w = work.width, h = work.height, y = last_widest_row(west, east, h, work.room)
    cdef int64_t x0 = west[y], x1 = east[y]
    mirror(west, work.left, y + 1, x0)
    mirror(west + y + 1, work.left + y + 1, h - y - 1, x0 + w)
    mirror(east, work.right, y, x1 + 1)
    mirror(east + y, work.right + y, h - y, x1 + w)


cdef inline lanes gaps(
    const int32_t *west, const int32_t *east, Py_ssize_t rows, Py_ssize_t room
) noexcept nogil:
    """east - west in the first `rows` lanes, and the least integer in the others."""
    cdef lanes gap = load(east, room) - load(west, room)
    return gap if rows >= LANES else gap ^ (gap ^ splat(INT32_MIN)) & beyond_top(rows)


cdef inline Py_ssize_t last_widest_row(
    const int32_t *west, const int32_t *east, Py_ssize_t h, Py_ssize_t room
) noexcept nogil:
    cdef lanes widest = splat(INT32_MIN)
    cdef Py_ssize_t y = 0
    cdef uint32_t found = 0
    while y < h:
        widest = larger(widest, gaps(west + y, east + y, h - y, room - y))
        y += LANES
    widest = last_lane(running_maximum(widest))
    while not found:
        y -= LANES
        found = lane_bits(backward(~greater(widest, gaps(west + y, east + y, h - y, room - y))))
    return y + LANES - 1 - trailing_zeros(found)


cdef inline void mirror(
    const int32_t *source, int32_t *target, Py_ssize_t count, int64_t origin
) noexcept nogil:
    """target = origin - source[::-1]. It works inward from both ends, so they may be one array."""
    cdef Py_ssize_t low = 0, high = count
    cdef lanes first, last, origins = splat(origin)
    while high - low >= LANES:
        first, last = load(source + low, LANES), load(source + high - LANES, LANES)
        store(target + low, origins - backward(last), LANES)
        store(target + high - LANES, origins - backward(first), LANES)
        low, high = low + LANES, high - LANES
    while low < high:
        high -= 1
        target[low], target[high] = origin - source[high], origin - source[low]
        low += 1


cdef inline void stack_rows(
    Workspace *work, const int32_t *west, const int32_t *east
) noexcept nogil:
    """The marks say how far each side has moved inward. Without `west`, the left side stays."""
    cdef Py_ssize_t y = 0, h = work.height, room = work.room
    cdef int32_t *lefts = work.left
    cdef int32_t *rights = work.right
    cdef lanes origin = splat(work.width) + splat(east[0])
    while y < h:
        store(lefts + y, load(west + y, room - y) if west else splat(0), room - y)
        store(rights + y, origin - load(east + y, room - y), room - y)
        y += LANES
