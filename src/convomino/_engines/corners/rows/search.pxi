# The search for the next row, which rank, unrank and sampling share.
#
# It goes through the shapes from the last to the first, since a row can start far to the west but
# seldom does. `later` is the number of shapes that come after the one in question and have the
# same rows so far. To rank, the search is led by the `goal` and adds to `later` what it passes.
# To unrank, the goal is NULL: it is led by `later`, and takes from it what it passes.


cdef inline bint holds(
    Natural block, Natural *later, const Top *goal, bint has_goal
) noexcept nogil:
    """Whether the shape is among the last `block` of those that remain. If not, pass these."""
    if goal:
        if not has_goal:
            add(later, block)
        return has_goal
    if is_less(later[0], block):
        return True
    subtract(later, block)
    return False


cdef inline Top next_row(Tables tables, Top top, Natural *later, const Top *goal) noexcept nogil:
    cdef const Rule *rule = &tables.rule
    if is_ground(rule, &top):
        return bottom_row(tables, later, goal)
    cdef int64_t goal_left = goal.left if goal else 0, goal_right = goal.right if goal else 0

    # The rows that start further east are those that could lie on a top row with one cell less.
    cdef Top row, shorter = top
    shorter.corners |= SW
    while not top.corners & NW:
        shorter.left += 1
        if not holds(tables.ways(shorter), later, goal, goal_left >= shorter.left):
            break
        top = shorter

    cdef int64_t right, left = top.left
    cdef int tail = HALF_TAIL if top.corners & SW else OPEN_TAIL
    cdef bint starts_here
    while True:
        right, starts_here = top.right, goal_left == left
        if not top.corners & SE:
            row = placed(rule, &top, left, right)
            if holds(tables.look_up(tail, row), later, goal, starts_here and goal_right >= right):
                return row_of_tail(tables, tail, row, later, goal)
            right -= 1
        while right > top.left and not top.corners & NE:
            row = placed(rule, &top, left, right)
            if holds(tables.ways(row), later, goal, starts_here and goal_right == right):
                return row
            right -= 1
        left -= 1


cdef inline Top bottom_row(Tables tables, Natural *later, const Top *goal) noexcept nogil:
    cdef int64_t length = 1, too_long = tables.bottoms.count + 1, middle
    cdef Natural longer
    while too_long - length > 1:
        middle = (length + too_long) // 2
        longer = tables.number(&tables.bottoms, middle)
        if (goal.right >= middle) if goal else is_less(later[0], longer):
            length = middle
        else:
            too_long = middle
    holds(tables.number(&tables.bottoms, too_long), later, goal, False)
    cdef Top top = ground(&tables.rule)
    return placed(&tables.rule, &top, 0, length)


cdef inline Top row_of_tail(
    Tables tables, int tail, Top row, Natural *later, const Top *goal
) noexcept nogil:
    """The shape has this row, or one that sticks out further to the east. Find which."""
    cdef Top longer = lengthened(&tables.rule, row)
    while holds(tables.look_up(tail, longer), later, goal, goal and goal.right > row.right):
        row, longer = longer, lengthened(&tables.rule, longer)
    return row


cdef inline Top mirrored(Top top) noexcept nogil:
    """Only for the family with no corners."""
    top.left, top.right = -top.right, -top.left
    top.corners = SW * (top.corners & SE != 0) | SE * (top.corners & SW != 0)
    return top


cdef Top drawn_row(Tables tables, Top top, Natural *later) noexcept nogil:
    """As in unranking, but in another order, which a sampler is free to choose.

    Rank order tries every east end for each step to the west. This order looks at each end once.
    """
    cdef const Rule *rule = &tables.rule
    if top.corners & SW or is_ground(rule, &top):
        return next_row(tables, top, later, NULL)
    if top.corners & SE:
        return mirrored(next_row(tables, mirrored(top), later, NULL))

    cdef Top row = placed(rule, &top, top.left, top.right)
    if holds(tables.look_up(BOTH_TAIL, row), later, NULL, False):  # both sides stay open
        while not holds(tables.look_up(OPEN_TAIL, row), later, NULL, False):
            row = mirrored(lengthened(rule, mirrored(row)))
        return row_of_tail(tables, OPEN_TAIL, row, later, NULL)
    cdef Top shorter = Top(top.left + 1, top.right, top.cells, top.spare, top.rows, SW)
    if holds(tables.ways(shorter), later, NULL, False):  # the west side closes
        return next_row(tables, shorter, later, NULL)
    cdef int64_t right = top.right
    while True:  # only the east side closes
        right -= 1
        row = mirrored(placed(rule, &top, top.left, right))
        if holds(tables.look_up(HALF_TAIL, row), later, NULL, False):
            return mirrored(row_of_tail(tables, HALF_TAIL, row, later, NULL))
