# Lower rows on which no representative of a symmetry class can stand, because a move would give each
# shape on them a better image. In rank order by area, exponentially many such shapes come first.

from convomino._shapes.geometry cimport FLIP, MIRROR, TRANSPOSE


cdef inline bint is_dead_end(
    const Rule *rule, const Top *top, int moves, int64_t west, int64_t east, int64_t bottom,
    int64_t height,
) noexcept nogil:
    """An unfinished shape spans the columns `west` to `east`, and its row 0 ends at `bottom`."""
    if moves >> TRANSPOSE and not (rule.width or rule.height):
        if ends_tall(rule, top, east - west, height):
            return True
    if not top.corners & SE:
        east += greatest_overhang(rule, top, 1)
    elif rule.width:
        west -= top.spare
    # The bottom row starts at least -west from the side of the box. In an image it may be nearer.
    if moves >> MIRROR & 1 and east - bottom < -west:
        return True
    return moves >> (MIRROR + FLIP) & 1 and top.corners & SW and east - (top.left + 1) < -west


cdef inline bint ends_tall(
    const Rule *rule, const Top *top, int64_t width, int64_t height
) noexcept nogil:
    """Whether every shape on these rows is higher than wide."""
    cdef int64_t length = top.right - top.left, rows
    cdef bint closed = top.corners & SOUTH == SOUTH
    if rule.semiperimeter:
        rows = rule.semiperimeter // 2 - height  # so many more make a square
        if rows >= top.spare:
            return False
        rows = min(rows, (length + top.spare) // 2)
        return closed or rows < 1 or top.cells > rows * (length + top.spare - rows)
    if closed:
        return top.cells > (width - height) * length
    return height + 1 > width + top.cells - 1
