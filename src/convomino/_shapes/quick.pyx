"""The quick way from rows, cells or a grid to the two sides of a `Polyomino`.

Each function returns None unless its input is a convex polyomino in the plainest form. The caller
then takes the general way, which reads any form and can say what is wrong.
"""

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport INT32_MAX, INT32_MIN, int32_t
from libc.string cimport memset

from convomino._shapes.geometry cimport is_convex
from convomino._shapes.storage cimport new_side, numbers_in

cdef enum:
    FAR = 1 << 29  # differences of coordinates up to here fit int32 with room to spare


def from_rows(rows):
    """From a list or tuple of pairs `(left, right)`."""
    sides = _unzip(rows)
    return sides and _at_origin(sides[0], sides[1])


def from_cells(cells):
    """From a list or tuple of pairs `(x, y)`. A cell may be given twice."""
    if (coordinates := _unzip(cells)) is None:
        return None
    cdef const int32_t *xs = numbers_in(coordinates[0])
    cdef const int32_t *ys = numbers_in(coordinates[1])
    cdef Py_ssize_t i, y, count = len(coordinates[0]) // 4, south = ys[0], north = ys[0]
    for i in range(count):
        south, north = min(south, ys[i]), max(north, ys[i])
    cdef Py_ssize_t height = north - south + 1
    if height > count:
        return None

    cdef bytes left = new_side(height), right = new_side(height), first = new_side(height)
    cdef int32_t *lefts = numbers_in(left)
    cdef int32_t *rights = numbers_in(right)
    cdef int32_t *firsts = numbers_in(first)
    for y in range(height):
        lefts[y], rights[y] = INT32_MAX, INT32_MIN
    for i in range(count):
        y = ys[i] - south
        lefts[y], rights[y] = min(lefts[y], xs[i]), max(rights[y], xs[i] + 1)

    # Number the places within the rows, and see that the cells take them all.
    cdef Py_ssize_t places = 0
    for y in range(height):
        if lefts[y] >= rights[y] or rights[y] - lefts[y] > count - places:
            return None
        firsts[y] = places
        places += rights[y] - lefts[y]
    cdef bytes tally = new_side(places)
    cdef int32_t *taken = numbers_in(tally)
    memset(taken, 0, places * sizeof(int32_t))
    for i in range(count):
        y = ys[i] - south
        taken[firsts[y] + (xs[i] - lefts[y])] = True
    for i in range(places):
        if not taken[i]:
            return None
    return _at_origin(left, right)


def from_grid(bytes grid, Py_ssize_t width):
    """From lines of so many bytes, top line first, in which any byte but 0 is a cell."""
    if not 0 < width <= min(len(grid), FAR):
        return None
    cdef Py_ssize_t line, start, stop, x, lines = len(grid) // width, height = 0, gap = 0
    cdef bytes left = new_side(lines), right = new_side(lines)
    cdef const char *cells
    for line in range(lines - 1, -1, -1):
        cells, start, stop = <const char *>grid + line * width, 0, width
        while start < stop and not cells[start]:
            start += 1
        while start < stop and not cells[stop - 1]:
            stop -= 1
        for x in range(start, stop):
            if not cells[x]:
                return None
        if start == stop:
            gap = height  # an empty line is a margin unless it has rows both below and above it
        elif gap:
            return None
        else:
            numbers_in(left)[height], numbers_in(right)[height] = start, stop
            height += 1
    return _at_origin(left[: 4 * height], right[: 4 * height]) if height else None


cdef tuple _unzip(pairs):
    """The first and the second numbers of some pairs of plain ints, as two bytes of int32."""
    cdef tuple items = _as_tuple(pairs), pair
    if items is None or not 0 < len(items) < FAR:
        return None
    cdef bytes firsts = new_side(len(items)), seconds = new_side(len(items))
    cdef Py_ssize_t i
    for i in range(len(items)):
        pair = _as_tuple(items[i])
        if pair is None or len(pair) != 2:
            return None
        if not (_read(pair[0], numbers_in(firsts) + i) and _read(pair[1], numbers_in(seconds) + i)):
            return None
    return firsts, seconds


cdef inline tuple _as_tuple(value):
    # A list is copied, since another thread could change it.
    return tuple(value) if type(value) is tuple or type(value) is list else None


cdef inline bint _read(value, int32_t *number) except -1:
    cdef int overflow
    if type(value) is not int:
        return False
    cdef long long wide = PyLong_AsLongLongAndOverflow(value, &overflow)
    number[0] = <int32_t>wide
    return not overflow and -FAR < wide < FAR


cdef tuple _at_origin(bytes left, bytes right):
    """These new sides, moved in place so that the box starts at x = 0, if they are convex."""
    cdef int32_t *lefts = numbers_in(left)
    cdef int32_t *rights = numbers_in(right)
    cdef Py_ssize_t y, height = len(left) // 4
    cdef int32_t west = lefts[0]
    if not is_convex(lefts, rights, height):
        return None
    for y in range(height):
        west = min(west, lefts[y])
    for y in range(height):
        lefts[y] -= west
        rights[y] -= west
    return left, right
