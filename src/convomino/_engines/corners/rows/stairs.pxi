# The guide for stacks and Ferrers diagrams. Their rows are long, and plans for all the common tops
# would not fit into the cache. So it goes by single steps, with two thresholds for each top: the
# west side moves in cell by cell until it stops, then the east side does, and the row is placed.

cdef extern from * nogil:
    bint unlikely(bint)  # Cython's hint to the compiler, which then keeps registers for the rest

cdef struct Thresholds:  # a choice is certain for the slices below its threshold
    uint16_t west_moves, east_stops


cdef inline void chance_of_step(
    Tables tables, int64_t length, int64_t cells, bint west, Natural *ways, Natural *first
) noexcept nogil:
    """The `ways` to go on at a side's turn. In the `first` of them, west moves or east stops."""
    cdef Top top = Top(0, length, cells, 0, 0, tables.rule.corners)
    cdef Natural further_east = Natural(NULL, 0)
    if not top.corners & NW:
        further_east = tables.ways(Top(1, length, cells, 0, 0, top.corners))
    set_sum(ways, tables.ways(top), Natural(NULL, 0))
    if west:
        first[0] = further_east
    else:
        subtract(ways, further_east)
        first[0] = tables.ways(placed(&tables.rule, &top, 0, length))


cdef bint exact_step(
    Tables tables, int64_t length, int64_t cells, bint west, uint32_t slice, const Job *job
) noexcept nogil:
    cdef Natural first
    chance_of_step(tables, length, cells, west, job.scratch + 1, &first)
    draw_in_slice(job.scratch, job.scratch[1], slice, job.rng)
    return is_less(job.scratch[0], first)


@cython.final
cdef class Stairs(Guide):
    cdef Thresholds *thresholds  # by cells and length
    cdef Py_ssize_t stride  # from one number of cells to the next
    cdef uint32_t doubt  # so many slices from a threshold on need the tables

    def __cinit__(self, Tables tables not None, int precision=SLICE_BITS):
        cdef Py_ssize_t cells, length, area = tables.rule.area
        cdef int grain = SLICES >> precision
        self.stride, self.doubt = area | 1, grain + 1  # an even stride could crowd the cache
        self.nbytes = area * self.stride * sizeof(Thresholds)
        self.thresholds = <Thresholds *>resized(NULL, self.nbytes)
        cdef Scratch scratch = Scratch(1, tables.largest + 2)
        for cells in tracked(range(1, area), "guide by area"):
            for length in range(1, area - cells + 1):
                self.thresholds[cells * self.stride + length] = Thresholds(
                    threshold(tables, length, cells, True, scratch.numbers) & -grain,
                    threshold(tables, length, cells, False, scratch.numbers) & -grain,
                )

    def __dealloc__(self):
        PyMem_RawFree(self.thresholds)

    cdef bint write(self, Tables tables, Job job) noexcept nogil:
        """A branch on the outcome of a step would often be mispredicted, so there is none."""
        cdef const Thresholds *here
        cdef uint16_t slices[<int>DRAWS]
        cdef Py_ssize_t shape, y, cells, length, left
        cdef Py_ssize_t row = job.row, drawn = DRAWS, stride = self.stride
        cdef int64_t west, east  # the slices less their thresholds: negative means "yes"
        cdef int64_t west_moves, is_placed  # -1 or 0
        cdef int64_t west_done  # SLICES, which is past any threshold, once west has stopped; or 0
        cdef uint64_t doubt = self.doubt
        cdef Top top
        for shape in range(job.shapes):
            if row == job.room:
                return False
            set_uniform(job.scratch, tables.ways(ground(&tables.rule)), job.rng)
            top = bottom_row(tables, job.scratch, NULL)
            left, length, cells, west_done = 0, top.right, top.cells, 0
            job.left[row], job.right[row] = 0, <int32_t>length
            row, here = row + 1, self.thresholds + cells * stride + length
            while cells and length > 1:
                if row == job.room:
                    return False
                if unlikely(drawn == DRAWS):
                    draw_slices(slices, job.rng)
                    drawn = 0
                west = west_done + slices[drawn] - here.west_moves
                east = <int64_t>slices[drawn + 1] - here.east_stops
                if unlikely(<uint64_t>west < doubt) and not west_done:
                    west = -<int>exact_step(tables, length, cells, True, slices[drawn], &job)
                if unlikely(<uint64_t>east < doubt):
                    east = -<int>exact_step(tables, length, cells, False, slices[drawn + 1], &job)
                drawn += 2
                west_moves, is_placed = west >> 63, (east & ~west) >> 63
                job.left[row], job.right[row] = <int32_t>left, <int32_t>(left + length)
                here += ((1 - length * stride) & is_placed) - 1
                row, cells = row - is_placed, cells - (length & is_placed)
                left, length = left - west_moves, length + ~is_placed
                west_done = SLICES & ~(west_moves | is_placed)
            if row + cells > job.room:
                return False
            for y in range(row, row + cells):  # what is left is a column
                job.left[y], job.right[y] = <int32_t>left, <int32_t>(left + 1)
            row += cells
            job.ends[shape] = row
        return True


cdef inline uint16_t threshold(
    Tables tables, int64_t length, int64_t cells, bint west, Natural *ways
) noexcept nogil:
    cdef Natural first
    chance_of_step(tables, length, cells, west, ways, &first)
    return <uint16_t>min(slices_within(first, ways[0]), SLICES - 1)
