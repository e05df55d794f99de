# Words with few V's, drawn 32 at a time, one in each lane of a `Group`.
#
# Each V draws a place among the H's and the earlier V's. There are two ways from the places to the
# marks, and the whole group shares each instruction of either: insertion takes quadratic time,
# and sorting less.

cdef enum:
    MOST_GROUPED_ONES = 512  # a power of 2, for sorting
    LONGEST_BYTE_WORD = 256  # up to here, places and marks fit a byte


cdef inline bint suits_insertion(int64_t length, int64_t ones) noexcept nogil:
    return ones <= 48 or (length <= LONGEST_BYTE_WORD and ones * ones <= 3000 + 16 * length)


cdef bint suits_group(int64_t length, int64_t ones) noexcept:
    """Whether that is the fastest method. Sorting is slow if many V's must be copied."""
    if length > LONGEST_SHORT_WORD or ones > MOST_GROUPED_ONES:
        return False
    return suits_insertion(length, ones) or ones * max(ones, 90) <= 30 * length


cdef void draw_group(
    Workspace *work, Group *marks, Py_ssize_t zeros, Py_ssize_t ones, const Group *rises_first
) noexcept nogil:
    """Draw the marks of uniform words. Where `rises_first` is not 0, the word starts with a V."""
    cdef Generator *rng = &work.rng
    cdef uint64_t *bits = work.bits
    cdef shorts place, greatest = short_splat(0)
    cdef Py_ssize_t count, part
    fair_bits(rng, bits, ones * GROUP_WORDS)
    for count in range(ones):
        for part in range(PARTS):
            place = short_below(shorts_at(bits, count * PARTS + part), zeros + count + 1)
            marks[count].parts[part], greatest = place, short_larger(greatest, place)
    for part in range(PARTS if rises_first else 0):  # the last V is put in front
        marks[ones - 1].parts[part] &= ~short_greater(rises_first.parts[part], short_splat(0))
    if not suits_insertion(zeros + ones, ones):
        settle_places(rng, marks, zeros, ones, zeros)
        sort_marks(marks, ones)
        return
    if short_bits(short_greater(greatest, short_splat(REJECTED - 1))):
        settle_places(rng, marks, zeros, ones, REJECTED - 1)
    if zeros + ones <= LONGEST_BYTE_WORD:
        insert_letters(marks, ones, True)
    else:
        insert_letters(marks, ones, False)


cdef void settle_places(
    Generator *rng, Group *marks, size_t zeros, size_t ones, size_t most
) noexcept nogil:
    """Draw rejected places again, and replace each place past `most` by the mark that it copies.

    This is Pólya's urn: a place up to `zeros` is a mark, and place zeros + 1 + j copies V number j.
    """
    cdef uint64_t unsettled[MOST_GROUPED_ONES >> 1]  # a bit for each place, two groups in a word
    cdef uint16_t *places = <uint16_t *>marks
    cdef shorts limit = short_splat(most)
    cdef size_t pair, part, i, place, pairs = (ones + 1) // 2
    cdef uint64_t found
    memset(marks + ones, 0, (ones & 1) * sizeof(Group))
    for pair in range(pairs):
        found = 0
        for part in range(2 * PARTS):
            place = short_bits(short_greater((<shorts *>&marks[2 * pair])[part], limit))
            found |= <uint64_t>place << part * SHORTS
        unsettled[pair] = found
    for pair in range(pairs):
        found = unsettled[pair]
        while found:
            i, found = 2 * GROUP * pair + trailing_zeros(found), found & (found - 1)
            place = places[i]
            if place == REJECTED:
                place = places[i] = below(rng, zeros + i // GROUP + 1)
                if place <= most:
                    continue
            places[i] = places[(place - zeros - 1) * GROUP + i % GROUP]


cdef inline shorts at_least(shorts x, shorts least, bint in_bytes) noexcept nogil:
    return byte_larger(x, least) if in_bytes else short_larger(x, least)


cdef inline shorts clamp(shorts x, shorts least, shorts most, bint in_bytes) noexcept nogil:
    return at_least(byte_smaller(x, most) if in_bytes else short_smaller(x, most), least, in_bytes)


cdef inline shorts count_down(shorts x, bint in_bytes) noexcept nogil:
    """One less. Bytes stop at 0, which does no harm, since no mark is below that."""
    return byte_excess(x, short_splat(0x101)) if in_bytes else x - short_splat(1)


cdef inline void insert_letters(Group *marks, Py_ssize_t ones, bint in_bytes) noexcept nogil:
    """Turn the places of the V's into the marks of the finished words.

    If a new V became number j, its mark would be `place - j`. Clamped between the old marks j - 1
    and j, that is the new mark j. One pass inserts two V's, which halves the loads and stores.
    """
    cdef Group first, second, old_before, middle_before
    cdef shorts old, middle, new, low = short_splat(0xFF)
    cdef Py_ssize_t count, j
    cdef int part, parts = PARTS >> in_bytes
    for j in range(ones * in_bytes):  # two places share each lane, which halves the work
        for part in range(parts):
            marks[j].parts[part] |= marks[j].parts[parts + part] << 8
    for count in range(ones & 1, ones, 2):  # the mark of a lone V is its place
        for part in range(parts):
            first.parts[part] = marks[count].parts[part]
            second.parts[part] = marks[count + 1].parts[part]
            old_before.parts[part] = middle_before.parts[part] = short_splat(0)
        for j in range(count):
            for part in range(parts):
                old = marks[j].parts[part]
                middle = clamp(first.parts[part], old_before.parts[part], old, in_bytes)
                new = clamp(second.parts[part], middle_before.parts[part], middle, in_bytes)
                marks[j].parts[part] = new
                old_before.parts[part], middle_before.parts[part] = old, middle
                first.parts[part] = count_down(first.parts[part], in_bytes)
                second.parts[part] = count_down(second.parts[part], in_bytes)
        for part in range(parts):  # the two last marks have no old one above them
            middle = at_least(first.parts[part], old_before.parts[part], in_bytes)
            new = second.parts[part]
            marks[count].parts[part] = clamp(new, middle_before.parts[part], middle, in_bytes)
            marks[count + 1].parts[part] = at_least(count_down(new, in_bytes), middle, in_bytes)
    for j in range(ones * in_bytes):
        for part in range(parts):
            marks[j].parts[parts + part] = marks[j].parts[part] >> 8
            marks[j].parts[part] &= low


cdef void write_lanes(
    const Group *groups, Py_ssize_t count, uint32_t wanted, int32_t *target
) noexcept nogil:
    """Write the numbers in the wanted lanes, a lane after another. count + LANES more may change.

    Every lane is written, so there is no branch, and one that is not wanted is written over. So
    is what a vector holds past the last group, since the last groups go first.
    """
    cdef lanes numbers[LANES]
    cdef lanes pairs[LANES]
    cdef Py_ssize_t i, j, k, y = (count - 1) & -<Py_ssize_t>LANES
    cdef int32_t *to
    cdef uint32_t rest
    while y >= 0:
        to, rest = target + y, wanted
        for i in range(PAIRS // LANES):
            for j in range(LANES):
                numbers[j] = groups[y + j].pairs[i]
            transpose(numbers, pairs)
            for j in range(LANES):
                for k in range(2):
                    store(to, pairs[j] >> 16 * (k ^ PY_BIG_ENDIAN) & splat(0xFFFF), LANES)
                    to, rest = to + (rest & 1) * count, rest >> 1
        y -= LANES
