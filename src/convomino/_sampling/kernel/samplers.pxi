# The samplers. An attempt first settles its box, then adds its marks, and then makes its rows.

cdef enum Corners:
    CONVEX = 0
    DIRECTED = SW
    PARALLELOGRAM = SW | NE
    STACK = SW | SE
    FERRERS = SW | SE | NW

cdef struct Plan:  # what is worked out once for a set of shapes, and never changed
    Corners corners
    Py_ssize_t semiperimeter, height  # the height is 0 if it varies
    WordPlan words[2]
    bint by_groups, is_tall  # see grouped_walks.pxi
    StackHeights stack_heights


@cython.final
cdef class Kernel:
    """A sampler of the convex polyominoes that fill some corners and have this semiperimeter.

    They also have this height, unless it is 0. Several threads may use one kernel at once.
    """

    cdef Plan plan
    cdef Py_ssize_t bits_size, tallies_size

    def __cinit__(self, corners, semiperimeter, height):
        corners, semiperimeter, height = map(operator.index, (corners, semiperimeter, height))
        if corners not in (CONVEX, DIRECTED, PARALLELOGRAM, STACK, FERRERS):
            raise ValueError(f"there is no compiled sampler for the corners {corners}")
        if not 2 <= semiperimeter <= 2**30:  # marks must fit int32
            raise ValueError("the semiperimeter for sampling must be 2 to 2^30")
        if not 0 <= height < semiperimeter:
            raise ValueError("the height must be 0, or else positive and below the semiperimeter")
        self.plan.corners = corners
        self.plan.semiperimeter, self.plan.height = semiperimeter, height
        cdef int64_t longest_dense = 0
        cdef WordPlan word
        if self.plan.height:
            plan_box(&self.plan)
        else:
            plan_perimeter(&self.plan)
            longest_dense = 2 * self.plan.semiperimeter - 2
        for word in self.plan.words:
            if word.method == SPARSE:
                self.tallies_size = max(self.tallies_size, count_segments(&word))
            else:
                longest_dense = max(longest_dense, word.length)
        self.bits_size = max(longest_dense // 64, GROUP_WORDS * MOST_GROUPED_ONES) + STREAMS

    def fill(
        self,
        bit_generator,
        int32_t[::1] left not None,
        int32_t[::1] right not None,
        int64_t[::1] ends not None,
        Py_ssize_t row,
        stop,
    ):
        """Draw a shape for each of the `ends`, with its rows from `row` on, and note where it ends.

        Returns the number of attempts, or 0 if the rows ran out. If heights vary, rows after the
        last shape may be overwritten too. No other thread may be using `bit_generator`.
        """
        cdef Py_ssize_t attempts, rows = min(left.shape[0], right.shape[0]), shapes = ends.shape[0]
        cdef Py_ssize_t height = self.plan.height
        if row < 0:
            raise ValueError("the first row must not be negative")
        if not 0 < shapes <= (rows - row) // max(height, 1):
            return 0
        if height:  # another thread may be writing the rows that follow
            rows = row + shapes * height
        cdef Output output = Output(&left[0], &right[0], &ends[0], row, rows, shapes)
        cdef Workspace work
        capsule = bit_generator.capsule
        seed_generator(&work.rng, <bitgen_t *>PyCapsule_GetPointer(capsule, "BitGenerator"))
        work.stop = <void *>stop
        work.bits = <uint64_t *>PyMem_RawMalloc(8 * self.bits_size)
        work.tallies = <uint32_t *>PyMem_RawMalloc(4 * self.tallies_size)
        cdef size_t groups_size = max(sizeof(Walks), sizeof(Stocks))
        cdef char *room = <char *>PyMem_RawMalloc(64 + 4 * BUFFER_SIZE + groups_size)
        try:
            if not (work.bits and work.tallies and room):
                raise MemoryError
            work.buffer = <int32_t *>(room + (-<size_t>room & 63))  # vectors are aligned
            work.groups = work.buffer + <int>BUFFER_SIZE
            with nogil:
                attempts = fill_output(&work, &self.plan, &output)
        finally:
            PyMem_RawFree(work.bits)
            PyMem_RawFree(work.tallies)
            PyMem_RawFree(room)
        return attempts


cdef void plan_box(Plan *plan) noexcept:
    cdef int64_t s = plan.semiperimeter, h = plan.height, w = s - h
    if plan.corners == CONVEX:  # the second word is for walks that do not start in the corner
        plan.is_tall = 1 < w and 6 * w <= h and 20 <= h and suits_group(2 * s - 4, 2 * w - 2)
        plan.words[0] = plan_word(2 * s - 4, 2 * h - 2)
        plan.by_groups = plan.is_tall or (h > 1 and plan.words[0].method == GROUPED)
        if h > 1:
            plan.words[1] = plan_word(2 * s - 5, 2 * h - 3)
    elif plan.corners == PARALLELOGRAM:
        plan.words[0], plan.words[1] = plan_word(s - 1, h - 1), plan_word(s - 1, h)
    elif plan.corners == STACK:
        plan.words[0] = plan_word(s + h - 3, 2 * h - 2)
    else:
        plan.words[0] = plan_word(s - 2, h - 1)


cdef int plan_perimeter(Plan *plan) except -1:
    cdef int64_t s = plan.semiperimeter, mode
    if plan.corners == DIRECTED:
        plan.words[0] = plan_dense_word(2 * s - 4, s - 2, 2 * s - 4)
    elif plan.corners == PARALLELOGRAM:
        plan.words[0] = plan_dense_word(2 * s - 2, s, 2 * s - 2)
    elif plan.corners == STACK:
        plan.stack_heights = plan_stack_heights(s - 2)
        mode = plan.stack_heights.mode
        plan.words[0] = plan_dense_word(s - 2 + mode, 2 * mode, 2 * s - 4)
    return 0


cdef Py_ssize_t fill_output(Workspace *work, const Plan *plan, Output *output) except -1 nogil:
    """Returns the number of attempts, or 0 if the rows ran out."""
    cdef Py_ssize_t s = plan.semiperimeter, start = 0, length = 0
    cdef Py_ssize_t made = 0, attempts = 0, row = output.row
    cdef int accepted
    cdef Stocks *stocks = <Stocks *>work.groups
    cdef bint is_short = plan.corners == CONVEX and 60 <= s <= LONGEST_SHORT_WORD // 2
    is_short &= not plan.height or plan.words[0].method != SPARSE
    stocks.of_word[0].unused = stocks.of_word[1].unused = 0
    work.height = plan.height
    while made < output.shapes:
        work.is_first = not made
        if made and plan.by_groups:
            output.row, output.ends, output.shapes = row, output.ends + 1, output.shapes - 1
            return attempts + fill_by_groups(work, output, work.width, work.height, plan.is_tall)
        if not plan.height:
            length = draw_word_and_height(work, plan, &start)
        elif plan.corners == CONVEX:
            start = draw_start(&work.rng, s - plan.height, plan.height)
        work.width, work.room = s - work.height, output.end_row - row
        if work.height > work.room:
            return 0
        work.left, work.right = output.left + row, output.right + row
        if is_short and work.height >= 16:  # it needs rows to fill a vector
            accepted = write_short_walk(work, plan, start, length)
        else:
            add_all_marks(work, plan, start, length)
            accepted = write_rows(work, plan.corners, start)
        output.ends[made] = row + work.height
        row += accepted * work.height  # no branch: a rejected attempt is simply written over
        made += accepted
        attempts += 1
    return attempts


cdef inline int write_short_walk(
    Workspace *work, const Plan *plan, Py_ssize_t start, Py_ssize_t length
) except -1 nogil:
    """The next two functions in one, for the dense word of an S-walk whose marks fit 16 bits."""
    cdef uint16_t *marks = <uint16_t *>work.buffer
    prefetch_rows(work.left, work.right, min(work.height, 256))
    if plan.height:
        draw_dense_word(work, &plan.words[start > 0])
        length = plan.words[start > 0].length
    marks[0] = marks[1] = 0
    marks += 1
    write_short_marks(work.bits, length, marks + (start > 0))
    marks[2 * work.height - 2] = 2 * work.width - 2
    return short_convex_rows(work, marks, start)


cdef inline int add_all_marks(
    Workspace *work, const Plan *plan, Py_ssize_t start, Py_ssize_t length
) except -1 nogil:
    """Add the marks of one attempt. By perimeter, its word of this length is in `work.bits`."""
    cdef Corners corners = plan.corners
    cdef Py_ssize_t w = work.width, h = work.height
    cdef bint has_end_mark = corners == CONVEX or corners == DIRECTED
    cdef bint rises_first = start > 0 or not has_end_mark  # by a V that the word leaves out
    work.buffer[0] = 0
    work.next, work.flushed = work.buffer + rises_first, 0
    work.split = h if corners == PARALLELOGRAM else 0 if corners == FERRERS else h - 1
    if not plan.height:
        add_marks(work, length, 0)
    else:
        add_word(work, plan.words, start > 0, 0)
        if corners == DIRECTED or corners == PARALLELOGRAM:
            add_word(work, plan.words, rises_first, w - 1 + rises_first)
    if has_end_mark:
        add_mark(work, 2 * w - 2)
    return 0


cdef inline int write_rows(Workspace *work, Corners corners, Py_ssize_t start) except -1 nogil:
    """Turn the marks into rows, and return whether those are a polyomino."""
    cdef int32_t *west
    cdef int32_t *east
    locate_marks(work, &west, &east)
    if corners == CONVEX:
        return convex_rows(work, west, east, start)
    if corners == DIRECTED:
        directed_rows(work, west, east)
    elif corners == PARALLELOGRAM:
        parallelogram_rows(work, west, east)
    else:
        stack_rows(work, west if corners == STACK else NULL, east)
    return True


cdef inline Py_ssize_t draw_start(Generator *rng, int64_t w, int64_t h) noexcept nogil:
    """The start of a uniform S-walk in a box: 0 has weight w + h - 2, and every other one h - 1.

    So pick any cell of the box but (0, 0), and take its x, or 0 if it is in the bottom row.
    """
    cdef uint64_t fraction, x = 0, y = 0
    while not x | y and w * h > 1:
        fraction = random_fraction(rng, w * h)
        x = next_digit(&fraction, w)
        y = next_digit(&fraction, h)
    return x * (y > 0)


cdef inline Py_ssize_t draw_word_and_height(
    Workspace *work, const Plan *plan, Py_ssize_t *start
) except -1 nogil:
    """For a shape of any height, set `work.bits` and `work.height`. Returns the word's length."""
    cdef Py_ssize_t s = plan.semiperimeter
    cdef WordPlan word = plan.words[0]
    if plan.corners == CONVEX:
        start[0] = draw_walk(work, s)
        return 2 * s - 4 - (start[0] > 0)
    if plan.corners == FERRERS:  # every word is a diagram
        toss_coins(work, s - 2, 1, 1)
        work.height = count_ones(work.bits, s - 2) + 1
        return s - 2
    if plan.corners == STACK:
        work.height = draw_stack_height(&work.rng, &plan.stack_heights)
        word.length, word.ones = s + work.height - 3, 2 * work.height - 2
        draw_dense_word(work, &word)
        return word.length
    draw_balanced_word(work, &word)  # it is two words in one, which must agree on the height
    complement(work.bits, word.length // 2)
    work.height = count_ones(work.bits, word.length // 2) + 1
    return word.length


cdef inline Py_ssize_t draw_walk(Workspace *work, Py_ssize_t s) except -1 nogil:
    """Draw the word of a uniform S-walk of semiperimeter s, set the height, and return the start.

    This is the map from a number q and fair coins of "No wasted bit" in docs/methods/paths.md.
    The letters that it inserts are written over coins, which spares shifting the others.
    """
    cdef uint64_t *bits = work.bits
    cdef Py_ssize_t n = 2 * s - 5, length = n, start = 1, ones
    cdef int64_t q = 1 + <int64_t>below(&work.rng, 2 * <int64_t>s + 3) if s >= 4 else n + 1
    if q > n:
        length, start = n + 1, 0
    toss_coins(work, length, 1, 1)
    if 1 < q < n:
        ones = count_ones(bits, q - 2)
        set_bit(bits, q - 2, (q - 1 - ones) & 1)  # an even number of H's, and then the marked H
        set_bit(bits, q - 1, 0)
        start += (q - 1 - ones) // 2
    elif q <= n:
        set_bit(bits, 0, 0)
        set_bit(bits, n - 2, q == 1)
    work.height = 1
    if length:
        ones = count_ones(bits, length - 1)
        set_bit(bits, length - 1, (length - ones) & 1)  # an even number of H's in all
        work.height += (ones + 1 + (start > 0)) // 2
    return start
