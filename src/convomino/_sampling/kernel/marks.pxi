# From the bits of a word to its marks. A one is the letter V and a zero is H, and the mark of a V
# is the number of H's before it: where the walk is, unfolded, when it changes rows.

cdef enum:
    HELD = 8192  # marks are held in the cache up to this number, and then spill into the result
    CHUNK = 4096  # the most marks that arrive between two looks at that number

cdef struct Desk:  # what one thread works with
    bitgen_t *rng
    void *stop  # a threading.Event, or None
    uint64_t *bits
    uint32_t *tallies
    int32_t *held
    int32_t *next  # where the next mark goes
    Py_ssize_t spilled
    # The shape in hand. Its west side comes from the first `height` marks, and its east side
    # from as many, starting with mark number `split`.
    Py_ssize_t width, height, split
    int32_t *left
    int32_t *right

cdef int32_t MARKS_IN_BYTE[256][8]
cdef int32_t ZEROS_IN_BYTE[256]
cdef uint8_t ONES_IN_BYTE[256]


cdef void tabulate_bytes() noexcept:
    cdef int byte, bit
    for byte in range(256):
        for bit in range(8):
            if byte >> bit & 1:
                MARKS_IN_BYTE[byte][ONES_IN_BYTE[byte]] = ZEROS_IN_BYTE[byte]
                ONES_IN_BYTE[byte] += 1
            else:
                ZEROS_IN_BYTE[byte] += 1


tabulate_bytes()


cdef int heed_interrupt(Desk *desk) except -1 with gil:
    """Called now and then within one huge shape."""
    PyErr_CheckSignals()
    if <object>desk.stop is not None and (<object>desk.stop).is_set():
        raise InterruptedError("sampling was stopped")
    return 0


cdef int spill(Desk *desk) except -1 nogil:
    """Move the held marks to the result, where they will be turned into rows in place."""
    cdef Py_ssize_t first = desk.spilled, end = first + (desk.next - desk.held)
    cdef Py_ssize_t east = max(first, desk.split)
    if first < desk.height:
        memcpy(desk.left + first, desk.held, 4 * (min(end, desk.height) - first))
    if east < end:
        memcpy(desk.right + (east - desk.split), desk.held + (east - first), 4 * (end - east))
    desk.spilled, desk.next = end, desk.held
    return heed_interrupt(desk) if first >> 22 != end >> 22 else 0


cdef inline void add_mark(Desk *desk, int32_t mark) noexcept nogil:
    desk.next[0] = mark
    desk.next += 1


cdef inline int add_marks(Desk *desk, Py_ssize_t length, int32_t earlier) except -1 nogil:
    """Add the marks of the word in `desk.bits`, which comes after `earlier` H's."""
    cdef const uint64_t *bits = desk.bits
    cdef lanes zeros = splat(earlier)
    cdef Py_ssize_t i, start = 0, stop, size = (length + 7) >> 3
    cdef int32_t *marks
    cdef uint8_t byte
    while start < size:
        marks, stop = desk.next, min(start + CHUNK // 8, size)
        for i in range(start, stop):
            byte = byte_at(bits, i)
            store(marks, add(zeros, load(MARKS_IN_BYTE[byte], 8)), 8)
            marks += ONES_IN_BYTE[byte]
            zeros = add(zeros, splat(ZEROS_IN_BYTE[byte]))
        desk.next, start = marks, stop
        if marks - desk.held > HELD:
            spill(desk)
    return 0


cdef inline int gather_marks(Desk *desk, int32_t **west, int32_t **east) except -1 nogil:
    """Find where the marks of the two sides are, now that all have been added."""
    if desk.spilled:
        west[0], east[0] = desk.left, desk.right
        return spill(desk)
    west[0], east[0] = desk.held, desk.held + desk.split
    return 0
