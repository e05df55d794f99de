# Random bits, and exactly uniform integers made from them.
#
# Asking NumPy for each word would take longer than making a small shape. So the kernel runs four
# SFC64 generators side by side in vectors, and NumPy's generator only seeds them.

cdef enum:
    STREAMS = 4
    POOL = 32  # words that are made at a time for those who take them one by one
    GROUP_WORDS = 8  # words that hold 16 bits for each lane of a group
    LONGEST_SHORT_WORD = 20000  # the formulas for rows reach 1.5 times this, and must fit int16
    REJECTED = 0x7FFF

cdef uint16_t SPARES[LONGEST_SHORT_WORD + 1]  # what is left of 2^16 after division by the index

cdef struct Sfc64:  # the states of as many generators as a vector has lanes
    longs a, b, c, counter

cdef struct Generator:
    Sfc64 states[STREAMS]  # only the first STREAMS / LONGS are used
    uint64_t pool[POOL]
    Py_ssize_t in_pool


cdef void tabulate_spares() noexcept:
    cdef uint32_t bound
    for bound in range(1, LONGEST_SHORT_WORD + 1):
        SPARES[bound] = 0x10000 % bound


tabulate_spares()


cdef void seed_generator(Generator *rng, bitgen_t *source) noexcept nogil:
    cdef uint64_t seeds[4][STREAMS]
    cdef int stream, i, part
    for stream in range(STREAMS):
        for i in range(3):
            seeds[i][stream] = source.next_uint64(source.state)
        seeds[3][stream] = 1
    for part in range(STREAMS // LONGS):
        memcpy(&rng.states[part].a, &seeds[0][part * LONGS], sizeof(longs))
        memcpy(&rng.states[part].b, &seeds[1][part * LONGS], sizeof(longs))
        memcpy(&rng.states[part].c, &seeds[2][part * LONGS], sizeof(longs))
        memcpy(&rng.states[part].counter, &seeds[3][part * LONGS], sizeof(longs))
    rng.in_pool = 0


cdef inline longs next_words(Sfc64 *state) noexcept nogil:
    cdef longs words = state.a + state.b + state.counter
    state.counter += 1
    state.a = state.b ^ state.b >> 11
    state.b = state.c + (state.c << 3)
    state.c = (state.c << 24 | state.c >> 40) + words
    return words


cdef inline void biased_bits(
    Generator *rng, uint64_t *bits, Py_ssize_t count, uint32_t density, uint32_t precision
) noexcept nogil:
    """Fill `count` words, rounded up to a multiple of 4, with independent bits.

    Each bit is 1 with chance density/2^precision. The density is odd, or both are 0.
    """
    cdef Sfc64 state
    cdef longs words, coins
    cdef Py_ssize_t part, i
    cdef uint32_t digit
    if not precision:
        memset(bits, 0, 8 * count)
        return
    for part in range(STREAMS // LONGS):
        state = rng.states[part]
        for i in range((count + STREAMS - 1) // STREAMS):
            words = next_words(&state)
            for digit in range(1, precision):  # each halves the chance, and a digit 1 adds a half
                coins = next_words(&state)
                if density >> digit & 1:
                    words |= coins
                else:
                    words &= coins
            memcpy(bits + STREAMS * i + part * LONGS, &words, sizeof(longs))
        rng.states[part] = state


cdef void fair_bits(Generator *rng, uint64_t *bits, Py_ssize_t count) noexcept nogil:
    biased_bits(rng, bits, count, 1, 1)


cdef inline uint64_t random_word(Generator *rng) noexcept nogil:
    if not rng.in_pool:
        fair_bits(rng, rng.pool, POOL)
        rng.in_pool = POOL
    rng.in_pool -= 1
    return rng.pool[rng.in_pool]


cdef inline uint64_t random_fraction(Generator *rng, uint64_t outcomes) noexcept nogil:
    """A random fraction of 2^64 that is equally likely to lie in each of `outcomes` equal parts.

    Some parts hold one fraction more than others, and Lemire's method rejects that one.
    """
    cdef uint64_t fraction = random_word(rng), spare
    if fraction * outcomes < outcomes:
        spare = (0 - outcomes) % outcomes
        while fraction * outcomes < spare:
            fraction = random_word(rng)
    return fraction


cdef inline uint64_t next_digit(uint64_t *fraction, uint64_t base) noexcept nogil:
    """Remove and return the fraction's first digit in this base.

    The digits of a `random_fraction` are uniform and independent, as long as the product of their
    bases divides its number of outcomes.
    """
    cdef uint64_t digit = high_product(fraction[0], base)
    fraction[0] *= base
    return digit


cdef inline uint64_t below(Generator *rng, uint64_t bound) noexcept nogil:
    """One of 0, ..., bound - 1."""
    return high_product(random_fraction(rng, bound), bound)


cdef inline shorts short_below(shorts fractions, Py_ssize_t bound) noexcept nogil:
    """Turn 16 random bits in each lane into a number below `bound`, or into REJECTED.

    This too is Lemire's method. The bound is at most LONGEST_SHORT_WORD.
    """
    cdef shorts bounds = short_splat(bound)
    cdef shorts shortfall = short_excess(short_splat(SPARES[bound]), fractions * bounds)
    return short_high_product(fractions, bounds) | short_greater(shortfall, short_splat(0)) >> 1
