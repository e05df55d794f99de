"""Simulated annealing: adding and removing single cells, so that the sums come nearer."""

from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.math cimport exp
from libc.stdint cimport int32_t, int64_t, uint64_t

from convomino._sampling.words cimport bitgen_t


def anneal(
    int32_t[:, ::1] ends,
    Py_ssize_t height,
    const double[::1] sums,
    const double[::1] weights,
    double temperature,
    int64_t steps,
    bit_generator,
):
    """Try so many changes to the shape in `ends`, which stays a convex polyomino.

    The first `height` lines are the rows, and the columns follow. A line has the crossing lines
    from `ends[line, 0]` up to `ends[line, 1]`, and is empty if the two are equal. The first and the
    last of the rows and of the columns stay empty. A line's squared error counts times its weight.
    """
    cdef bitgen_t *rng = <bitgen_t *>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")
    cdef Py_ssize_t lines = ends.shape[0], line, cross, end, cross_end, change, inward
    cdef int64_t step
    cdef uint64_t word
    cdef double rise
    with nogil:
        for step in range(steps):
            word = rng.next_uint64(rng.state)
            line, end, change = (word >> 32) * lines >> 32, word & 1, <Py_ssize_t>(word & 2) - 1
            if length(ends, line) == 0:
                continue
            # The cell is where `line` and `cross` meet, and must be at an end of both.
            cross = ends[line, end] - (end if change < 0 else 1 - end)
            if change < 0:
                cross_end = line == ends[cross, 1] - 1
                if not cross_end and line != ends[cross, 0]:
                    continue
                # The cell's two neighbours must still be joined, and one cell must remain.
                inward = line + 1 - 2 * cross_end
                if length(ends, line) > 1 and length(ends, cross) > 1:
                    if not ends[inward, 0] <= cross + 1 - 2 * end < ends[inward, 1]:
                        continue
                elif length(ends, line) == length(ends, cross):
                    continue
            elif length(ends, cross):
                cross_end = line == ends[cross, 1]
                if not cross_end and line != ends[cross, 0] - 1:
                    continue
            elif cross == 0 or cross == height - 1 or cross == height or cross == lines - 1:
                continue
            else:
                ends[cross, 0], ends[cross, 1], cross_end = line, line, 1
            rise = weights[line] * (1 + 2 * change * (length(ends, line) - sums[line]))
            rise += weights[cross] * (1 + 2 * change * (length(ends, cross) - sums[cross]))
            if rise > 40 * temperature:  # which no double would accept
                continue
            if rise <= 0 or rng.next_double(rng.state) < exp(-rise / temperature):
                ends[line, end] += change if end else -change
                ends[cross, cross_end] += change if cross_end else -change


cdef inline Py_ssize_t length(int32_t[:, ::1] ends, Py_ssize_t line) noexcept nogil:
    return ends[line, 1] - ends[line, 0]
