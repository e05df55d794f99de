# From a word to its marks. A word has the letters H and V, stored as the bits 0 and 1. The mark
# of a V is the number of H's before it.

cdef enum:
    BUFFERED = 8192  # beyond this number, marks are moved from the buffer into the result
    CHUNK = 4096  # the most marks that are added before that number is checked again
    BUFFER_SIZE = BUFFERED + CHUNK + 16  # a multiple of 16

cdef struct Output:  # the arrays that one call of the kernel fills
    int32_t *left
    int32_t *right
    int64_t *ends
    Py_ssize_t row, end_row  # the rows that may be written
    Py_ssize_t shapes


cdef struct Workspace:  # everything else that it changes
    Generator rng
    void *stop  # a threading.Event, or None
    uint64_t *bits  # a dense word, or 16 bits for each place of a group of words
    void *groups  # room for `Walks` or `Stocks`, which are too large for a thread's stack
    uint32_t *tallies  # the number of V's in each segment of a sparse word
    int32_t *buffer  # the marks that have not been flushed
    int32_t *next  # where in the buffer the next mark goes
    Py_ssize_t flushed  # the number of marks that have been moved into the result
    # The current shape. Its west side comes from the first `height` marks, and its east side
    # from as many, starting with mark number `split`.
    Py_ssize_t width, height, split
    bint is_first  # then it may be the only one that is wanted, and no group is drawn for it
    int32_t *left
    int32_t *right
    Py_ssize_t room  # rows that may be written there, so that a last vector can be stored whole

cdef int32_t MARKS_IN_BYTE[256][8]
cdef int32_t ZEROS_IN_BYTE[256]
cdef uint16_t SHORT_BYTE[256][2][8]  # the same two in 16 bits, with the second in every lane
cdef uint8_t ONES_IN_BYTE[256]


cdef void tabulate_bytes() noexcept:
    cdef int byte, bit, ones
    for byte in range(256):
        ones = 0
        for bit in range(8):
            if byte >> bit & 1:
                MARKS_IN_BYTE[byte][ones] = SHORT_BYTE[byte][0][ones] = bit - ones
                ones += 1
        ONES_IN_BYTE[byte], ZEROS_IN_BYTE[byte] = ones, 8 - ones
        for bit in range(8):
            SHORT_BYTE[byte][1][bit] = 8 - ones


tabulate_bytes()


cdef int listen(Workspace *work) except -1 with gil:
    """A huge shape calls this now and then, to hear Ctrl-C or `stop`."""
    return check_interrupt(<object>work.stop)


cdef int flush_marks(Workspace *work) except -1 nogil:
    """Move the buffered marks into the result, where they will be turned into rows in place."""
    cdef Py_ssize_t first = work.flushed, end = first + (work.next - work.buffer)
    cdef Py_ssize_t east = max(first, work.split)
    if first < work.height:
        memcpy(work.left + first, work.buffer, 4 * (min(end, work.height) - first))
    if east < end:
        memcpy(work.right + (east - work.split), work.buffer + (east - first), 4 * (end - east))
    work.flushed, work.next = end, work.buffer
    return listen(work) if first >> 22 != end >> 22 else 0


cdef inline void add_mark(Workspace *work, int32_t mark) noexcept nogil:
    work.next[0] = mark
    work.next += 1


cdef int add_marks(Workspace *work, Py_ssize_t length, int32_t earlier) except -1 nogil:
    """Add the marks of the word in `work.bits`, which comes after `earlier` H's.

    Each byte writes eight marks, and the next byte overwrites those that were not real.
    """
    cdef const uint64_t *bits = work.bits
    cdef lanes zeros = splat(earlier), in_byte
    cdef Py_ssize_t i, j, _, start = 0, stop, size = (length + 63) >> 6
    cdef int32_t *marks
    cdef uint64_t letters, byte
    while start < size:
        marks, stop = work.next, min(start + CHUNK // 64, size)
        for i in range(start, stop):
            letters = bits[i]
            for _ in range(8):
                byte = letters & 255
                letters >>= 8
                for j in range(8 // LANES):
                    in_byte = load(&MARKS_IN_BYTE[byte][j * LANES], LANES)
                    store(marks + j * LANES, zeros + in_byte, LANES)
                marks += popcount(byte) if FAST_POPCOUNT else ONES_IN_BYTE[byte]
                zeros += splat(ZEROS_IN_BYTE[byte])
        work.next, start = marks, stop
        if marks - work.buffer > BUFFERED:
            flush_marks(work)
    return 0


cdef inline uint16_t *write_short_marks(
    const uint64_t *bits, Py_ssize_t length, uint16_t *marks
) noexcept nogil:
    """As `add_marks`, in half the bits, for a word of up to LONGEST_SHORT_WORD letters.

    Returns the end of the marks. Up to eight numbers after them change too.
    """
    cdef narrow zeros, in_byte, more
    cdef size_t i, j, k, byte
    memset(&zeros, 0, sizeof(zeros))
    for i in range((length + 31) >> 5):
        for k in range(4):
            byte = (<const uint8_t *>bits)[(4 * i + k) ^ 7 * PY_BIG_ENDIAN]
            for j in range(8 // NARROW):
                memcpy(&in_byte, &SHORT_BYTE[byte][0][j * NARROW], sizeof(narrow))
                in_byte += zeros
                memcpy(marks + j * NARROW, &in_byte, sizeof(narrow))
            memcpy(&more, SHORT_BYTE[byte][1], sizeof(narrow))
            zeros += more
            marks += popcount(byte) if FAST_POPCOUNT else ONES_IN_BYTE[byte]
    return marks


cdef inline int locate_marks(Workspace *work, int32_t **west, int32_t **east) except -1 nogil:
    """Point `west` and `east` at the marks of the two sides, once all have been added."""
    if work.flushed:
        west[0], east[0] = work.left, work.right
        return flush_marks(work)
    west[0], east[0] = work.buffer, work.buffer + work.split
    return 0
