# A `Polyomino` keeps the left ends of its rows, and the right ends, as two bytes objects of int32.

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int32_t

from convomino._shapes.geometry cimport Shape, shape_of


cdef inline int32_t *numbers_in(bytes side) noexcept:
    return <int32_t *>PyBytes_AS_STRING(side)


cdef inline bytes new_side(Py_ssize_t height):
    """Room for one end of so many rows, to be filled before Python code can see it."""
    return PyBytes_FromStringAndSize(NULL, height * sizeof(int32_t))


cdef inline Py_ssize_t height_of(bytes left, bytes right) except -1:
    if len(left) != len(right) or len(left) < 4:
        raise ValueError("the two sides of a shape must have the same number of rows, at least one")
    return len(left) // 4


cdef inline Shape shape_in(bytes left, bytes right) except *:
    """The shape with these sides, which the caller must keep alive while it is in use."""
    cdef Py_ssize_t height = height_of(left, right)
    return shape_of(numbers_in(left), numbers_in(right), height)
