# The guide for families with an open side. Their rows are short, so few tops are common, and each
# of those has a *plan*: the next row of each slice.
#
# A plan is a move for each *bunch* of slices, followed by a list of *stretches* of slices. Where
# the slices of a bunch differ, it has LENGTHS times the number of a stretch from which to look on.
# A top with only its east side closed uses the plan of its mirror image.

from libc.string cimport memcpy

cdef enum:
    BUNCH_BITS = 9
    BUNCHES = 1 << BUNCH_BITS

    # A *phase* is the closed sides and the length of a top row. A *move* is the phase of the next
    # row, plus PHASES times the step of its middle. The move 0 says to ask the tables.
    LENGTH_BITS = 5
    LENGTHS = 1 << LENGTH_BITS
    PHASE_BITS = LENGTH_BITS + 2
    PHASES = 1 << PHASE_BITS

    CERTAIN_BITS = 32  # the chance to come to a top is an integer out of 2^32
    RARE_BITS = 15  # tops with less chance than 2^-15 get no plan
    COARSEST_BITS = 6  # the precision for the rarest tops that get one

cdef struct Stretch:
    uint16_t last
    int16_t move


cdef inline int phase_of(int corners, int64_t length) noexcept nogil:
    return (corners & SOUTH) << LENGTH_BITS | <int>length


cdef inline Top top_of(const Rule *rule, int closed, int64_t length, int64_t cells) noexcept nogil:
    """Length 0 is the ground. If only the east side is closed, the top is seen in a mirror."""
    return Top(0, max(length, 1), cells, 0, 0, rule.corners | (SW if closed == SE else closed))


cdef inline int step_to(Top top, Top row) noexcept nogil:
    """How far the middle of the row moves east, in half cells."""
    return <int>(row.left + row.right - top.left - top.right)


@cython.final
cdef class Plans(Guide):
    """Tops with equal plans share one. With many cells left they all do, and fit into the cache."""

    cdef uint32_t *places  # in `plans`, by phase and cells; at 0 is a plan that knows no row
    cdef Py_ssize_t stride  # from one phase to the next
    cdef int16_t *plans
    cdef size_t used, capacity  # of `plans`

    def __cinit__(self, Tables tables not None, int precision=SLICE_BITS):
        self.stride = tables.rule.area + 1
        cdef Py_ssize_t tops = PHASES * self.stride
        self.places = <uint32_t *>resized(NULL, 4 * tops)
        memset(self.places, 0, 4 * tops)
        cdef Scratch scratch = Scratch(2, tables.largest + 2)
        cdef int32_t[::1] room = array("i", bytes(sizeof(Stretch) << precision))
        cdef Stretch *stretches = <Stretch *>&room[0]
        cdef dict known = {}
        self.keep(stretches, extended(stretches, 0, SLICES, 0), known)

        cdef uint64_t[::1] chances = array("Q", bytes(8 * tops))  # in the order of `places`
        chances[tables.rule.area] = <uint64_t>1 << CERTAIN_BITS
        cdef uint64_t chance
        cdef Py_ssize_t cells, here, image, weight
        cdef int phase, closed, length, grain, count
        cdef Top top
        for cells in tracked(range(tables.rule.area, 0, -1), "guide by area"):
            for phase in range(<int>PHASES):
                closed, length = phase // LENGTHS, phase % LENGTHS
                here = phase * self.stride + cells
                image = phase_of(SE, length) * self.stride + cells if closed == SW else here
                chance = chances[here] + chances[image] * (closed == SW)
                if closed == SE or chance >> (CERTAIN_BITS - RARE_BITS) == 0:
                    continue
                # The rarer a top is, the less it matters how often its plan fails.
                weight = word_length(chance >> (CERTAIN_BITS - RARE_BITS))
                grain = SLICES >> min(precision, weight + COARSEST_BITS - 1)
                top = top_of(&tables.rule, closed, length, cells)
                count = survey(tables, top, grain, stretches, scratch.numbers)
                self.places[here] = <uint32_t>self.keep(stretches, count, known)
                self.places[image] = self.places[here]
                self.pass_on(chance, stretches, count, &chances[cells])
        self.nbytes = 4 * tops + 2 * self.capacity

    def __dealloc__(self):
        PyMem_RawFree(self.places)
        PyMem_RawFree(self.plans)

    cdef void pass_on(
        self, uint64_t chance, const Stretch *stretches, int count, uint64_t *chances
    ) noexcept:
        """Share out a top's chance. `chances` points at phase 0 with the top's cells."""
        cdef int i, phase, first = 0
        for i in range(count):
            phase = stretches[i].move & (PHASES - 1)
            if phase:
                chances[phase * self.stride - phase % LENGTHS] += (
                    chance * (stretches[i].last + 1 - first) >> SLICE_BITS
                )
            first = stretches[i].last + 1

    cdef int64_t keep(self, const Stretch *stretches, int count, dict known) except -1:
        """The place of the plan with these stretches."""
        key = (<const char *>stretches)[: count * sizeof(Stretch)]
        if key in known:
            return known[key]
        cdef size_t place = self.used
        self.used += BUNCHES + 2 * count
        if self.used > self.capacity:
            self.capacity = self.used + self.used // 4
            self.plans = <int16_t *>resized(self.plans, 2 * self.capacity)
        cdef int bunch, i = 0, slices = SLICES // BUNCHES
        for bunch in range(<int>BUNCHES):
            while stretches[i].last < bunch * slices:
                i += 1
            if stretches[i].move and stretches[i].last >= (bunch + 1) * slices - 1:
                self.plans[place + bunch] = stretches[i].move
            else:
                self.plans[place + bunch] = <int16_t>min(i * LENGTHS, 2**15 - LENGTHS)
        memcpy(self.plans + place + BUNCHES, stretches, count * sizeof(Stretch))
        known[key] = place
        return place

    cdef bint write(self, Tables tables, Job job) noexcept nogil:
        cdef const uint32_t *places = self.places
        cdef const int16_t *plans = self.plans
        cdef const int16_t *plan
        cdef const Stretch *stretch
        cdef uint16_t slices[<int>DRAWS]
        cdef Py_ssize_t shape, first, cells, length
        cdef Py_ssize_t row = job.row, drawn = DRAWS, stride = self.stride
        cdef int move, closed, step, left, west, middle  # twice the middle of the top row
        cdef int mirror  # -1 once the east side has closed first, and 0 until then
        cdef uint32_t slice
        cdef Top top, above
        for shape in range(job.shapes):
            cells, first, middle = stride - 1, row, 1
            length = closed = west = mirror = 0
            plan = plans + places[cells]
            while cells:
                if row == job.room:
                    return False
                if drawn == DRAWS:
                    draw_slices(slices, job.rng)
                    drawn = 0
                slice = slices[drawn]
                drawn += 1
                move = plan[slice >> (SLICE_BITS - BUNCH_BITS)]
                if not move & (LENGTHS - 1):
                    stretch = <const Stretch *>(plan + BUNCHES) + (move >> LENGTH_BITS)
                    while stretch.last < slice:
                        stretch += 1
                    move = stretch.move
                if move:
                    length, closed = move & (LENGTHS - 1), move >> LENGTH_BITS & SOUTH
                    cells, step = cells - length, move >> PHASE_BITS
                    plan = plans + places[(move & (PHASES - 1)) * stride + cells]
                else:
                    top = top_of(&tables.rule, closed, length, cells)
                    draw_in_slice(job.scratch, tables.ways(top), slice, job.rng)
                    above = drawn_row(tables, top, job.scratch)
                    length, closed = above.right - above.left, above.corners & SOUTH
                    cells, step, plan = above.cells, step_to(top, above), plans
                    if length < LENGTHS:
                        plan += places[phase_of(closed, length) * stride + cells]
                middle += (step ^ mirror) - mirror
                mirror |= -(closed == SE)
                left = <int>(middle - length) >> 1
                job.left[row], job.right[row] = left, <int32_t>(left + length)
                row, west = row + 1, min(west, left)
            if not tables.rule.corners & SW:
                move_east(job.left + first, job.right + first, row - first, -west)
            job.ends[shape] = row
        return True


cdef int survey(
    Tables tables, Top top, int grain, Stretch *stretches, Natural *scratch
) noexcept nogil:
    """Find the stretches of slices that have one next row each, and return how many there are.

    They begin and end at multiples of `grain`. Those between them get the move 0.
    """
    cdef Natural ways = tables.ways(top)
    cdef Natural *later = scratch
    cdef Natural *end = scratch + 1  # of the ways that have the same next row
    cdef int first = 0, stop, count = 0, move
    cdef int64_t length
    cdef Top row
    while first < SLICES:
        later.size = 0
        enter_slice(later, ways, first)
        set_sum(end, later[0], Natural(NULL, 0))
        row = drawn_row(tables, top, later)
        subtract(end, later[0])
        add(end, tables.ways(row))
        stop = <int>slices_within(end[0], ways) & -grain
        if stop > first:
            move, length = 0, row.right - row.left
            if length < LENGTHS:
                move = step_to(top, row) * PHASES + phase_of(row.corners, length)
            count, first = extended(stretches, count, stop, move), stop
        if first < SLICES:  # here the next row changes
            first += grain
            count = extended(stretches, count, first, 0)
    return count


cdef inline int extended(Stretch *stretches, int count, int stop, int move) noexcept nogil:
    """Give this move to the slices up to `stop`, and return the new number of stretches."""
    count += not (count and stretches[count - 1].move == move)
    stretches[count - 1] = Stretch(<uint16_t>(stop - 1), <int16_t>move)
    return count
