# The guide for stacks and Ferrers diagrams. Their rows are long, and plans for all the common tops
# would not fit into the cache. So it goes by single steps, with two thresholds for each top: the
# west side moves in cell by cell until it stops, then the east side does, and the row is placed.
# Several shapes take each step together, in loops that the compiler turns into vector instructions.

cdef enum:
    CLIMBS = 16  # shapes that are made together
    BOTTOM_BITS = 12  # so many bits of a slice choose the bottom row
    BEYOND = 4 * SLICES  # added to a slice, it is past every threshold and every doubt

cdef struct Climbs:  # unfinished shapes
    uint32_t place[CLIMBS]  # where in `Job.rows` the next row goes
    uint32_t row[CLIMBS]  # that row so far: 2^16 times its left end, plus its length
    uint32_t cells[CLIMBS]  # that are still to be placed
    uint32_t west_done[CLIMBS]  # BEYOND once the west side has stopped in this row, or else 0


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
    # By cells and length: below which slice the west side moves, plus 2^16 times that below which
    # the east side stops.
    cdef uint32_t *thresholds
    cdef Py_ssize_t stride  # from one number of cells to the next
    cdef uint32_t doubt  # so many slices from a threshold on need the tables
    cdef uint16_t bottoms[1 << BOTTOM_BITS]  # the bottom row's length, or 0 to ask the tables

    def __cinit__(self, Tables tables not None, int precision=SLICE_BITS):
        cdef Py_ssize_t cells, length, area = tables.rule.area
        cdef int grain = SLICES >> precision
        self.stride, self.doubt = area | 1, grain + 1  # an even stride could crowd the cache
        self.spare_rows = CLIMBS * (area + 1)
        self.nbytes = area * self.stride * 4
        self.thresholds = <uint32_t *>resized(NULL, self.nbytes)
        self.thresholds[0] = 0  # finished shapes look here
        cdef Scratch scratch = Scratch(1, tables.largest + 2)
        for cells in tracked(range(1, area), "guide by area"):
            for length in range(1, area - cells + 1):
                self.thresholds[cells * self.stride + length] = (
                    (threshold(tables, length, cells, True, scratch.numbers) & -grain)
                    + ((threshold(tables, length, cells, False, scratch.numbers) & -grain) << 16)
                )
        cdef int bunch, slices = max(grain, SLICES >> BOTTOM_BITS)
        for bunch in range(0, SLICES, SLICES >> BOTTOM_BITS):
            length = bottom_at(tables, bunch & -slices, scratch.numbers)
            if bunch + slices < SLICES:
                length *= length == bottom_at(tables, (bunch & -slices) + slices, scratch.numbers)
                self.bottoms[bunch >> (SLICE_BITS - BOTTOM_BITS)] = length

    def __dealloc__(self):
        PyMem_RawFree(self.thresholds)

    cdef bint write(self, Tables tables, Job job) noexcept nogil:
        cdef Climbs climbs
        cdef Py_ssize_t i, y, first, height, together, shape = 0, row = job.row
        cdef int32_t left
        while shape < job.shapes:
            together = CLIMBS if shape else 1  # the first is often the only one that is wanted
            if shape:
                self.climb(tables, &climbs, CLIMBS, &job)
            else:
                self.climb(tables, &climbs, 1, &job)
            for i in range(min(together, job.shapes - shape)):
                first, left = i * (tables.rule.area + 1), climbs.row[i] >> 16
                height = climbs.place[i] - first
                if row + height + climbs.cells[i] > job.room:
                    return False
                for y in range(height):
                    job.left[row + y] = job.rows[first + y] >> 16
                    job.right[row + y] = (job.rows[first + y] >> 16) + <uint16_t>job.rows[first + y]
                row += height
                for y in range(row, row + climbs.cells[i]):  # what is left is a column
                    job.left[y], job.right[y] = left, left + 1
                row = job.ends[shape + i] = row + climbs.cells[i]
            shape += together
        return True

    cdef inline uint32_t draw_bottom(self, Tables tables, const Job *job) noexcept nogil:
        cdef uint32_t slice = next_word(job.rng) >> (64 - SLICE_BITS)
        if self.bottoms[slice >> (SLICE_BITS - BOTTOM_BITS)]:
            return self.bottoms[slice >> (SLICE_BITS - BOTTOM_BITS)]
        draw_in_slice(job.scratch, tables.ways(ground(&tables.rule)), slice, job.rng)
        return bottom_row(tables, job.scratch, NULL).right

    cdef inline void climb(
        self, Tables tables, Climbs *result, int count, const Job *job
    ) noexcept nogil:
        """Start so many shapes, and go on until each has no cells left or is one cell wide."""
        cdef Climbs climbs
        cdef uint16_t drawn[<int>DRAWS]
        cdef const uint16_t *slices = drawn + DRAWS  # those of the west sides, and then the east
        cdef uint32_t here[CLIMBS]
        cdef int32_t west[CLIMBS]  # the slices less their thresholds: negative means "yes"
        cdef int32_t east[CLIMBS]
        cdef int32_t going[CLIMBS]  # this and the flags below are -1 for yes and 0 for no
        cdef int32_t any_going, any_doubt, west_moves, is_placed, doubt = self.doubt
        cdef uint32_t length, cells, stride = self.stride
        cdef int i
        for i in range(count):
            climbs.place[i] = i * (tables.rule.area + 1) + 1
            climbs.row[i] = job.rows[climbs.place[i] - 1] = self.draw_bottom(tables, job)
            climbs.cells[i], climbs.west_done[i] = tables.rule.area - climbs.row[i], 0
        while True:
            if slices == drawn + DRAWS:
                draw_slices(drawn, job.rng)
                slices = drawn
            any_going = any_doubt = 0
            for i in range(count):
                length, cells = climbs.row[i] & 0xFFFF, climbs.cells[i]
                going[i] = -((length != 1) & (cells != 0))
                here[i], any_going = (cells * stride + length) & going[i], any_going | going[i]
            if not any_going:
                break
            for i in range(count):
                here[i], job.rows[climbs.place[i]] = self.thresholds[here[i]], climbs.row[i]
            for i in range(count):
                west[i] = slices[i] + climbs.west_done[i] - (here[i] & 0xFFFF)
                east[i] = slices[count + i] - (here[i] >> 16)
                any_doubt |= going[i] & (~west[i] & west[i] - doubt | ~east[i] & east[i] - doubt)
            for i in range(count if any_doubt < 0 else 0):
                length, cells = climbs.row[i] & 0xFFFF, climbs.cells[i]
                if going[i] and 0 <= west[i] < doubt:
                    west[i] = -<int>exact_step(tables, length, cells, True, slices[i], job)
                if going[i] and 0 <= east[i] < doubt:
                    east[i] = -<int>exact_step(tables, length, cells, False, slices[count + i], job)
            for i in range(count):
                west_moves = west[i] >> 31 & going[i]
                is_placed = east[i] >> 31 & going[i] & ~west_moves
                climbs.place[i] -= is_placed
                climbs.cells[i] -= climbs.row[i] & 0xFFFF & is_placed
                climbs.row[i] += (0x10000 & west_moves) + (going[i] ^ is_placed)
                climbs.west_done[i] = BEYOND & ~(west_moves | is_placed)
            slices += 2 * count
        result[0] = climbs


cdef inline int64_t bottom_at(Tables tables, uint32_t slice, Natural *way) noexcept nogil:
    """The length of the bottom row at the first point of a slice."""
    way.size = 0
    enter_slice(way, tables.ways(ground(&tables.rule)), slice)
    return bottom_row(tables, way, NULL).right


cdef inline uint32_t threshold(
    Tables tables, int64_t length, int64_t cells, bint west, Natural *ways
) noexcept nogil:
    cdef Natural first
    chance_of_step(tables, length, cells, west, ways, &first)
    return min(slices_within(first, ways[0]), SLICES - 1)
