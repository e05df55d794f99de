# The sampler. It holds the GIL only to start and to end.
#
# By area alone, a *guide* spares it nearly all long numbers. The ways to go on are cut into 2^16
# equal *slices*, and 16 random bits choose one. If the whole slice leads to one choice, the guide
# knows it. If not, the sampler draws a point of the slice and asks the tables. Either way each
# choice has exactly its due chance. A guide tells apart only the first `precision` bits of a
# slice's number; tests lower that, to have the sampler ask the tables often.

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int16_t, uint16_t

cdef enum:
    SLICE_BITS = 16
    SLICES = 1 << SLICE_BITS
    DRAWS = 128  # slices are drawn so many at a time

cdef struct Job:
    int32_t *left
    int32_t *right
    int64_t *ends
    Py_ssize_t row, room, shapes
    Words *rng
    Natural *scratch  # two numbers
    uint32_t *rows  # room for `Guide.spare_rows`


cdef inline void draw_slices(uint16_t *slices, Words *rng) noexcept nogil:
    cdef int i, j
    cdef uint64_t word
    cdef Words words = rng[0]
    for i in range(DRAWS // 4):
        word = next_word(&words)
        for j in range(4):
            slices[4 * i + j] = <uint16_t>(word >> SLICE_BITS * j)
    rng[0] = words


cdef inline void enter_slice(Natural *point, Natural ways, uint32_t slice) noexcept nogil:
    """A way is 2^16 points, and a slice is `ways` points. Turn a slice's point into its way."""
    add_multiple(point, ways, slice)
    shift_down(point, SLICE_BITS)


cdef inline void draw_in_slice(
    Natural *way, Natural ways, uint32_t slice, Words *rng
) noexcept nogil:
    set_uniform(way, ways, rng)
    enter_slice(way, ways, slice)


cdef inline uint32_t slices_within(Natural first, Natural ways) noexcept nogil:
    """How many whole slices the `first` of the `ways` have, or perhaps one less."""
    if not is_less(first, ways):
        return SLICES
    cdef Py_ssize_t dropped = max(bit_length(ways) - (63 - SLICE_BITS), 0)
    cdef uint64_t rounded_up = bits_from(ways, dropped) + (dropped > 0)
    return <uint32_t>((bits_from(first, dropped) << SLICE_BITS) // rounded_up)


cdef class Guide:
    """The plainest guide knows nothing: it draws a uniform rank, and finds its shape."""

    cdef readonly size_t nbytes
    cdef size_t spare_rows  # that it needs room for, beside those of the result

    cdef bint write(self, Tables tables, Job job) noexcept nogil:
        """Draw the shapes, and return whether there was room for them."""
        cdef Py_ssize_t shape, first, row = job.row
        cdef int64_t west
        cdef Top top
        for shape in range(job.shapes):
            top, first, west = ground(&tables.rule), row, 0
            set_uniform(job.scratch, tables.ways(top), job.rng)
            while top.cells:
                if row == job.room:
                    return False
                top = drawn_row(tables, top, job.scratch)
                job.left[row], job.right[row] = <int32_t>top.left, <int32_t>top.right
                row, west = row + 1, min(west, top.left)
            move_east(job.left + first, job.right + first, row - first, -west)
            job.ends[shape] = row
        return True


@cython.final
cdef class Kernel:
    cdef Tables tables
    cdef Guide guide

    def __cinit__(self, Tables tables not None, Guide guide not None):
        self.tables, self.guide = tables, guide

    def fill(
        self, bit_generator, int32_t[::1] left, int32_t[::1] right, int64_t[::1] ends,
        Py_ssize_t row, stop,
    ):
        """See `Kernel` in _sampling/__init__.py. A block is too short to be worth stopping."""
        cdef Py_ssize_t room = min(len(left), len(right))
        if not (0 <= row < room and len(ends)):
            return 0
        cdef Scratch scratch = Scratch(2, self.tables.largest + 2)
        cdef Words words = seeded(bit_generator)
        cdef bytes rows = PyBytes_FromStringAndSize(NULL, 4 * self.guide.spare_rows)
        cdef Job job = Job(
            &left[0], &right[0], &ends[0], row, room, len(ends), &words, scratch.numbers,
            <uint32_t *><char *>rows,
        )
        cdef bint fits
        with nogil:
            fits = self.guide.write(self.tables, job)
        return job.shapes if fits else 0
