# Uniformly random words of a given length with a given number of ones, which are the V's.

cdef enum Method:
    GROUPED  # few ones in a short word: see grouped_words.pxi
    DENSE  # an array of bits
    SPARSE  # so few ones that only their positions are drawn

cdef struct WordPlan:
    Method method
    Py_ssize_t length, ones
    # For the dense method, which every plan allows:
    bint inverted  # whether the zeros are the rarer letter, so that the complement is drawn
    uint32_t density, precision  # the coins give the rarer letter with chance density/2^precision
    int digits  # the number of positions that one random fraction yields
    # For the sparse method:
    int shift  # a segment has 2^shift letters

cdef struct Stock:  # a group of words that were drawn together, and are used one by one
    int32_t marks[(GROUP + 2) * MOST_GROUPED_ONES]  # a word after another, and some to spare
    int unused

cdef struct Stocks:  # for the two words of a shape
    Group drawn[MOST_GROUPED_ONES]
    Stock of_word[2]


cdef WordPlan plan_word(int64_t length, int64_t ones) noexcept:
    """Choose the fastest method. Only integers decide, so a seed gives the same word everywhere."""
    cdef WordPlan word = plan_dense_word(length, ones, length)
    if suits_group(length, ones):
        word.method = GROUPED
    elif length > ones * (48 if length < 1 << 22 else 12):  # bits must not outweigh a huge result
        word.method = SPARSE
        while (ones if ones > 64 else 16) << word.shift <= 16 * length:  # 64 ones fit one segment
            word.shift += 1
    return word


cdef WordPlan plan_dense_word(int64_t length, int64_t ones, int64_t longest) noexcept:
    """A plan for the dense method that stays valid if the length changes, up to `longest`."""
    cdef WordPlan word = WordPlan(DENSE, length, ones, 2 * ones > length, 0, 0, 1, 0)
    cdef int64_t rare = min(ones, length - ones), density, precision, cost
    cdef int64_t least = dense_cost(length, rare, 0, 0)
    cdef uint64_t outcomes = longest
    while word.digits < 9 and outcomes <= (<uint64_t>1 << 58) // max(longest, 1):
        outcomes *= longest  # up to 2^58, a random fraction is seldom rejected
        word.digits += 1
    for precision in range(1, 21):
        density = (rare << precision) // max(length, 1) | 1
        cost = dense_cost(length, rare, density, precision)
        if cost < least:
            least, word.density, word.precision = cost, density, precision
    return word


cdef int64_t dense_cost(int64_t length, int64_t rare, int64_t density, int64_t precision) noexcept:
    """Roughly the time of a dense word, in random words, if its coins have this chance."""
    cdef int64_t surplus = (length * density >> precision) - rare
    cdef int64_t deviation = <int64_t>sqrt(rare * (length - rare) // max(length, 1))  # exact
    cdef int64_t reach = max(2 * deviation - max(surplus, -surplus), 0)
    cdef int64_t by_luck = reach * reach // (10 * deviation + 1)  # flips to expect either way
    cdef int64_t removals = max(surplus, 0) + by_luck, additions = max(-surplus, 0) + by_luck
    cdef int64_t tries = removals * length // max(rare, 1)
    tries = min(tries + additions * length // max(length - rare, 1), <int64_t>1 << 50)
    return precision * (length // 64 + 4) + tries * (6 if length < 1 << 18 else 12)


cdef inline uint64_t low_bits(Py_ssize_t count) noexcept nogil:
    """A mask of `count` modulo 64 bits."""
    return ((<uint64_t>1) << (count & 63)) - 1


cdef inline Py_ssize_t count_ones(const uint64_t *bits, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i, ones = popcount(bits[length >> 6] & low_bits(length))
    for i in range(length >> 6):
        ones += popcount(bits[i])
    return ones


cdef inline void complement(uint64_t *bits, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(length >> 6):
        bits[i] = ~bits[i]
    bits[length >> 6] ^= low_bits(length)


cdef inline void set_bit(uint64_t *bits, Py_ssize_t i, uint64_t value) noexcept nogil:
    bits[i >> 6] = bits[i >> 6] & ~((<uint64_t>1) << (i & 63)) | value << (i & 63)


cdef int toss_coins(
    Workspace *work, Py_ssize_t length, uint32_t density, uint32_t precision
) except -1 nogil:
    """Fill `work.bits` with independent letters, each 1 with chance density/2^precision."""
    cdef Py_ssize_t done = 0, size = (length >> 6) + 1
    while True:
        biased_bits(&work.rng, work.bits + done, min(size - done, 1 << 20), density, precision)
        done += 1 << 20
        if done >= size:
            break
        listen(work)
    work.bits[length >> 6] &= low_bits(length)
    return 0


cdef int draw_dense_word(Workspace *work, const WordPlan *word) except -1 nogil:
    """Toss coins, and then flip uniformly chosen letters of the kind that there is too much of."""
    cdef uint64_t *bits = work.bits
    cdef uint64_t fraction, position, hit, length = word.length, outcomes = 1
    cdef int _, digits = word.digits
    toss_coins(work, length, word.density, word.precision)
    cdef Py_ssize_t rare = word.length - word.ones if word.inverted else word.ones
    cdef Py_ssize_t surplus = count_ones(bits, length) - rare
    cdef uint64_t wanted = surplus >> 63, flips = -surplus if surplus < 0 else surplus
    for _ in range(digits):
        outcomes *= length
    while flips:
        fraction = random_fraction(&work.rng, outcomes)
        for _ in range(digits):
            position = next_digit(&fraction, length)
            hit = (bits[position >> 6] ^ wanted) & (<uint64_t>1) << (position & 63)
            bits[position >> 6] ^= hit
            flips -= hit != 0
            if not flips:
                break
    if word.inverted:
        complement(bits, length)
    return 0


cdef inline int draw_balanced_word(Workspace *work, const WordPlan *word) except -1 nogil:
    """Draw a dense word of which about half is ones. A short one comes soonest by mere luck."""
    if word.length >= 64:
        return draw_dense_word(work, word)
    while True:
        work.bits[0] = random_word(&work.rng) & low_bits(word.length)
        if popcount(work.bits[0]) == word.ones:
            return 0


cdef int add_sparse_word(Workspace *work, const WordPlan *word, int32_t earlier) except -1 nogil:
    """Deal the ones out to segments, as from an urn, and then make each segment a uniform word.

    A segment expects at most 32 ones. Its chance of getting CHUNK is below 10^-6000.
    """
    cdef int64_t size = (<int64_t>1) << word.shift, segments = count_segments(word)
    cdef int64_t segment, position, zeros, dealt = 0
    memset(work.tallies, 0, 4 * segments)
    if segments == 1:
        work.tallies[0] = dealt = word.ones
    while dealt < word.ones:
        position = below(&work.rng, word.length)
        segment = position >> word.shift
        if position & (size - 1) >= work.tallies[segment]:  # its first places stand for the taken
            work.tallies[segment] += 1
            dealt += 1
            if dealt & 0xFFFFF == 0:
                listen(work)
    for segment in range(segments):
        zeros = min(size, word.length - segment * size) - work.tallies[segment]
        add_segment(work, zeros, work.tallies[segment], earlier)
        earlier += zeros
        if work.next - work.buffer > BUFFERED:
            flush_marks(work)
    return 0


cdef inline int64_t count_segments(const WordPlan *word) noexcept nogil:
    return ((<int64_t>word.length - 1) >> word.shift) + 1


cdef inline void add_segment(
    Workspace *work, int64_t zeros, Py_ssize_t ones, int32_t earlier
) noexcept nogil:
    """Add the marks of a uniform word by the rule of `insert_letters`, with a lane for each."""
    cdef int32_t *marks = work.next
    cdef lanes before, old, new
    cdef Py_ssize_t count, j
    for count in range(ones):
        if count % LANES == 0:
            store(marks + count, splat(INT32_MAX), LANES)  # marks that are not there yet
        before, j = splat(earlier), 0
        new = splat(earlier + below(&work.rng, zeros + count + 1)) - lane_numbers()
        while j <= count:
            old = load(marks + j, LANES)
            store(marks + j, larger(shift_in(before, old), smaller(old, new)), LANES)
            before, new, j = old, new - splat(LANES), j + LANES
    work.next += ones


cdef void restock(Workspace *work, const WordPlan *word, Stock *stock) noexcept nogil:
    cdef Group *marks = (<Stocks *>work.groups).drawn
    cdef uint32_t drawn = 0
    while not drawn:
        drawn = draw_group(work, marks, word.length - word.ones, word.ones, NULL)
    write_lanes(marks, word.ones, drawn, stock.marks)
    stock.unused = popcount(drawn)


cdef inline int add_word(
    Workspace *work, const WordPlan *words, int which, int32_t earlier
) except -1 nogil:
    """Add the marks of a random word, which comes after `earlier` H's."""
    cdef const WordPlan *word = words + which
    cdef Stock *stock = &(<Stocks *>work.groups).of_word[which]
    if word.method == SPARSE:
        return add_sparse_word(work, word, earlier)
    if word.method == DENSE or work.is_first:
        draw_dense_word(work, word)
        return add_marks(work, word.length, earlier)
    if not stock.unused:
        restock(work, word, stock)
    stock.unused -= 1
    cdef Py_ssize_t j = 0, ones = word.ones
    cdef const int32_t *source = stock.marks + stock.unused * ones
    cdef int32_t *marks = work.next
    while j < ones:
        store(marks + j, load(source + j, LANES) + splat(earlier), LANES)
        j += LANES
    work.next += ones
    return 0
