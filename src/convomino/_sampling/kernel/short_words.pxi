# Words of up to 64 letters: draw a uniform rank, and look its word up 16 letters at a time.

cdef uint64_t BINOMIALS[65][65]
cdef uint16_t PIECES[1 << 16]  # all words of 16 letters: by their ones, and then by value
cdef uint32_t FIRST_PIECE[17]  # with so many ones

# For each piece but the last, and each number of ones that are left: the first rank at which the
# piece has 0, 1, ..., 16 of them.
ctypedef uint64_t Thresholds[3][33][17]


cdef void tabulate_pieces() noexcept:
    cdef int n, k
    cdef uint32_t place[17]
    for n in range(65):
        BINOMIALS[n][0] = 1
        for k in range(1, n + 1):
            BINOMIALS[n][k] = BINOMIALS[n - 1][k - 1] + BINOMIALS[n - 1][k]
    for k in range(17):
        FIRST_PIECE[k] = place[k] = FIRST_PIECE[k - 1] + BINOMIALS[16][k - 1] if k else 0
    for n in range(1 << 16):
        PIECES[place[popcount(n)]] = n
        place[popcount(n)] += 1


tabulate_pieces()


cdef void tabulate_thresholds(Thresholds thresholds, int length) noexcept:
    cdef int piece, ones, j
    cdef uint64_t rank
    for piece in range((length - 1) // 16):
        for ones in range(33):
            rank = 0
            for j in range(17):
                thresholds[piece][ones][j] = rank
                if j <= ones:
                    rank += BINOMIALS[16][j] * BINOMIALS[length - 16 * (piece + 1)][ones - j]


cdef inline uint64_t short_word(
    bitgen_t *rng, Thresholds thresholds, int length, int ones
) noexcept nogil:
    """For at most 32 ones."""
    cdef uint64_t bits = 0, rank = below(rng, BINOMIALS[length][ones]), rest, choices
    cdef const uint64_t *first
    cdef size_t piece = 0, j
    while <int>(16 * piece + 16) < length:
        first = &thresholds[piece][ones][0]
        j = 8 * (first[8] <= rank)  # bisection, without branches
        j += 4 * (first[j + 4] <= rank)
        j += 2 * (first[j + 2] <= rank)
        j += first[j + 1] <= rank
        j += first[16] <= rank
        rank, choices = rank - first[j], BINOMIALS[16][j]
        rest = rank // choices if rank >> 32 else <uint32_t>rank // <uint32_t>choices  # for speed
        bits |= <uint64_t>PIECES[FIRST_PIECE[j] + rank - rest * choices] << 16 * piece
        rank, ones, piece = rest, ones - j, piece + 1
    return bits | <uint64_t>PIECES[FIRST_PIECE[ones] + rank] << 16 * piece
