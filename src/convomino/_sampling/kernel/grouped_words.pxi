# Words with few V's, drawn 32 at a time, one in each lane of a `Group`.
#
# Each V draws a place among the H's and the earlier V's. There are two ways from the places to the
# marks, and the whole group shares each instruction of either: insertion takes quadratic time,
# and sorting less.

cdef enum:
    MOST_GROUPED_ONES = 512  # a power of 2, for sorting
    LONGEST_PAIRED_WORD = 36  # up to here, 16 random bits give two places
    LONGEST_BYTE_WORD = 256  # up to here, places and marks fit a byte


cdef inline bint suits_insertion(int64_t length, int64_t ones) noexcept nogil:
    return ones <= 48 or (length <= LONGEST_BYTE_WORD and ones * ones <= 3000 + 16 * length)


cdef bint suits_group(int64_t length, int64_t ones) noexcept:
    """Whether that is the fastest method. Sorting is slow if many V's must be copied."""
    if length > LONGEST_SHORT_WORD or ones > MOST_GROUPED_ONES:
        return False
    return suits_insertion(length, ones) or ones * max(ones, 90) <= 30 * length


cdef uint32_t draw_group(
    Workspace *work, Group *marks, Py_ssize_t zeros, Py_ssize_t ones, const Group *rises_first
) noexcept nogil:
    """Draw the marks of uniform words, and return a bit for each lane that holds one.

    Where `rises_first` is not 0, the word starts with a V.
    """
    cdef uint32_t drawn = UINT32_MAX
    cdef bint inserts = suits_insertion(zeros + ones, ones), any_rejected = False
    cdef int part
    if zeros + ones <= LONGEST_PAIRED_WORD:
        drawn = draw_pairs_of_places(work, marks, zeros, ones)
    else:
        any_rejected = draw_places(work, marks, zeros, ones)
    for part in range(PARTS if rises_first else 0):  # the last V is put in front
        marks[ones - 1].parts[part] &= ~short_greater(rises_first.parts[part], short_splat(0))
    if any_rejected or not inserts:
        settle_places(work, marks, zeros, ones, REJECTED - 1 if inserts else zeros)
    if not inserts:
        sort_marks(marks, ones)
    elif zeros + ones <= LONGEST_BYTE_WORD:
        insert_letters(marks, ones, True)
    else:
        insert_letters(marks, ones, False)
    return drawn


cdef inline bint draw_places(
    Workspace *work, Group *places, Py_ssize_t zeros, Py_ssize_t ones
) noexcept nogil:
    """For each V, draw the number of letters before it. Returns whether any were REJECTED."""
    cdef const uint64_t *bits = work.bits
    cdef shorts place, greatest = short_splat(0)
    cdef Py_ssize_t count, part
    fair_bits(&work.rng, work.bits, ones * GROUP_WORDS)
    for count in range(ones):
        for part in range(PARTS):
            place = short_below(shorts_at(bits, count * PARTS + part), zeros + count + 1)
            places[count].parts[part], greatest = place, short_larger(greatest, place)
    return short_bits(short_greater(greatest, short_splat(REJECTED - 1))) != 0


cdef inline uint32_t draw_pairs_of_places(
    Workspace *work, Group *places, Py_ssize_t zeros, Py_ssize_t ones
) noexcept nogil:
    """The same, as two digits of one fraction. Returns a bit for each lane that rejected none."""
    cdef const uint64_t *bits = work.bits
    cdef shorts fraction, first, second, spare, is_short
    cdef Group shortfall
    cdef Py_ssize_t part, pair, bound, pairs = (ones + 1) // 2
    cdef uint32_t rejected = 0
    fair_bits(&work.rng, work.bits, pairs * GROUP_WORDS)
    for part in range(PARTS):
        shortfall.parts[part] = short_splat(0)
    for pair in range(pairs):
        bound = zeros + 2 * pair + 1
        first, second = short_splat(bound), short_splat(bound + 1)
        spare = short_splat(SPARES[bound * (bound + 1)])
        for part in range(PARTS):
            fraction = shorts_at(bits, pair * PARTS + part)
            places[2 * pair].parts[part] = short_high_product(fraction, first)
            places[2 * pair + 1].parts[part] = short_high_product(fraction * first, second)
            shortfall.parts[part] |= short_excess(spare, fraction * first * second)
    for part in range(PARTS):
        is_short = short_greater(shortfall.parts[part], short_splat(0))
        rejected |= short_bits(is_short) << part * SHORTS
    return ~rejected


cdef void settle_places(
    Workspace *work, Group *marks, size_t zeros, size_t ones, size_t most
) noexcept nogil:
    """Draw rejected places again, and replace each place past `most` by the mark that it copies.

    This is Pólya's urn: a place up to `zeros` is a mark, and zeros + 1 + j copies V number j.
    """
    cdef uint64_t unsettled[MOST_GROUPED_ONES >> 1]  # a bit for each place, two groups in a word
    cdef uint16_t *places = <uint16_t *>marks
    cdef uint16_t *before = <uint16_t *>work.bits
    cdef shorts limit = short_splat(most)
    cdef size_t pair, part, i, j, place, pairs = (ones + 1) // 2
    cdef uint64_t found
    memset(marks + ones, 0, (ones & 1) * sizeof(Group))
    for pair in range(pairs):
        found = 0
        for part in range(2 * PARTS):
            place = short_bits(short_greater((<shorts *>&marks[2 * pair])[part], limit))
            found |= <uint64_t>place << part * SHORTS
        unsettled[pair] = found
    # One list of them all is quicker than a loop for each word, whose end would be mispredicted.
    for j in range(write_short_marks(unsettled, 64 * pairs, before) - before):
        i = before[j] + j
        place = places[i]
        if place == REJECTED:
            place = places[i] = below(&work.rng, zeros + i // GROUP + 1)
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
