"""The measures and moves of geometry.pxd for one shape, given as the two sides of a `Polyomino`."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int64_t
from libc.stdlib cimport llabs
from libc.string cimport memset

from convomino._shapes.degree cimport Point
from convomino._shapes.geometry cimport (
    TRANSPOSE,
    Shape,
    write_canonical,
    write_column_sums,
    write_image,
    write_row_sums,
)
from convomino._shapes.scans cimport DEGREE, scan_of
from convomino._shapes.storage cimport height_of, new_side, numbers_in, shape_in

from convomino import _limits
from convomino._memory import check_memory


@cython.binding(True)
def scan(polyomino, int which):
    """One of the scans of scans.pxd. It serves as a method of `Polyomino`."""
    cdef bytes left = polyomino._left_bytes, right = polyomino._right_bytes, front = b""
    cdef Py_ssize_t height = height_of(left, right)
    if which == DEGREE:
        check_memory(height * sizeof(Point), "the degree of convexity", "choose a smaller shape")
        front = PyBytes_FromStringAndSize(NULL, height * sizeof(Point))
    return scan_of(which, numbers_in(left), numbers_in(right), height, <Point *><char *>front)


def row_sums(bytes left, bytes right):
    cdef Shape shape = shape_in(left, right)
    return _sums(shape, shape.height, write_row_sums)


def column_sums(bytes left, bytes right):
    cdef Shape shape = shape_in(left, right)
    return _sums(shape, shape.width, write_column_sums)


cdef tuple _sums(Shape shape, Py_ssize_t lines, void (*write)(Shape, int64_t *) noexcept nogil):
    # A sum takes 8 bytes here, in the list and in the tuple, and 32 as an int.
    check_memory(56 * <int64_t>lines, "the tuple of sums", "use Batch([p]).left and .right")
    cdef bytes room = PyBytes_FromStringAndSize(NULL, lines * sizeof(int64_t))
    cdef int64_t *sums = <int64_t *>PyBytes_AS_STRING(room)
    write(shape, sums)
    return tuple([sums[i] for i in range(lines)])


def boundary(bytes left, bytes right):
    """The word over NESW that goes up the west side, then down the east side, and closes."""
    cdef Shape shape = shape_in(left, right)
    cdef int64_t length = _trace(shape, NULL)
    check_memory(2 * length, "the boundary", "work with the rows")
    cdef bytes word = PyBytes_FromStringAndSize(NULL, length)
    _trace(shape, PyBytes_AS_STRING(word))
    return word.decode("ascii")


cdef inline int64_t _trace(Shape shape, char *word) noexcept:
    """The length of the boundary. Its letters go into `word`, unless that is NULL."""
    cdef Py_ssize_t y
    cdef int64_t length = 0, x = shape.left[0]
    for y in range(shape.height):
        length = _walk(word, length, shape.left[y] - x, c"N")
        x = shape.left[y]
    for y in range(shape.height - 1, -1, -1):
        length = _walk(word, length, shape.right[y] - x, c"S")
        x = shape.right[y]
    return _walk(word, length, shape.left[0] - x, 0)


cdef inline int64_t _walk(char *word, int64_t length, int64_t east, char then) noexcept:
    """Add so many steps east (or west) and the letter `then`, if any. Returns the new length."""
    if word != NULL:
        memset(word + length, c"E" if east > 0 else c"W", llabs(east))
        if then:
            word[length + llabs(east)] = then
    return length + llabs(east) + (then != 0)


def moved(bytes left, bytes right, int move):
    """The sides of the shape after one of the moves of geometry.pxd."""
    cdef Shape shape = shape_in(left, right)
    new_left, new_right = _sides_for_image(shape, shape.width if move & TRANSPOSE else shape.height)
    write_image(shape, move, numbers_in(new_left), numbers_in(new_right))
    return new_left, new_right


def canonical(bytes left, bytes right):
    cdef Shape shape = shape_in(left, right)
    new_left, new_right = _sides_for_image(shape, min(shape.width, shape.height))
    write_canonical(shape, numbers_in(new_left), numbers_in(new_right))
    return new_left, new_right


cdef tuple _sides_for_image(Shape shape, Py_ssize_t height):
    if height != shape.height:  # the columns become the rows
        _limits.WIDTH.check(shape.height, "the width of the turned shape")
        check_memory(8 * <int64_t>height, "the columns of the shape", "work with the rows")
    return new_side(height), new_side(height)
