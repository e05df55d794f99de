# Sorting the numbers in each lane of some groups, by a network of comparisons without a branch.


cdef inline void order(shorts *low, shorts *high) noexcept nogil:
    low[0], high[0] = short_smaller(low[0], high[0]), short_larger(low[0], high[0])


cdef void sort_marks(Group *marks, size_t ones) noexcept nogil:
    """Batcher's bitonic sort, with eight numbers in registers at a time."""
    cdef shorts eight[8]
    cdef size_t i, j, first, part, span, size = 8
    while size < ones:
        size *= 2
    for i in range(ones, size):
        for part in range(PARTS):
            marks[i].parts[part] = short_splat(INT16_MAX)
    for first in range((ones + 7) // 8):
        for part in range(PARTS):
            for i in range(8):
                eight[i] = marks[8 * first + i].parts[part]
            for j in range(4):  # Batcher's odd-even merges, of pairs, of fours and of all
                order(eight + 2 * j, eight + 2 * j + 1)
            for j in range(4):
                order(eight + j + (j & 2), eight + j + (j & 2) + 2)
            for j in range(2):
                order(eight + 4 * j + 1, eight + 4 * j + 2)
            for j in range(4):
                order(eight + j, eight + j + 4)
            for j in range(2):
                order(eight + j + 2, eight + j + 4)
            for j in range(3):
                order(eight + 2 * j + 1, eight + 2 * j + 2)
            for i in range(8):
                marks[8 * first + i].parts[part] = eight[i]
    size = 8
    while size < ones:
        size = span = 2 * size
        merge_thrice(marks, ones, span, True)
        while span > 8:
            span = max(span // 8, 8)  # a level that comes twice does no harm
            merge_thrice(marks, ones, span, False)


cdef inline void merge_thrice(Group *marks, size_t ones, size_t span, bint folds) noexcept nogil:
    """In each span, order the pairs that are a half, a quarter and an eighth of it apart.

    A merge of two sorted halves `folds`: it first pairs numbers equally far from the middle.
    """
    cdef shorts eight[8]
    cdef shorts *lower
    cdef shorts *upper
    cdef size_t i, j, part, first = 0, step = span // 8
    while first + 4 * step * folds < ones:
        for i in range(step):
            for part in range(PARTS):
                lower = &marks[first + i].parts[part]
                upper = &marks[first + 4 * step + (step - 1 - i if folds else i)].parts[part]
                for j in range(4):
                    eight[j], eight[4 + j] = lower[j * step * PARTS], upper[j * step * PARTS]
                for j in range(4):
                    order(eight + j, eight + (7 - j if folds else 4 + j))
                for j in range(4):
                    order(eight + j + (j & 2), eight + j + (j & 2) + 2)
                for j in range(4):
                    order(eight + 2 * j, eight + 2 * j + 1)
                for j in range(4):
                    lower[j * step * PARTS], upper[j * step * PARTS] = eight[j], eight[4 + j]
        first += span
