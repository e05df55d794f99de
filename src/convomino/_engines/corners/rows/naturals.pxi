# Natural numbers of any size. GMP's would need the GIL, and several times the memory in a table.

from libc.stdint cimport uint32_t, uint64_t

from convomino._sampling.words cimport Words, next_word, seeded

cdef struct Natural:  # a view: whoever writes to it has seen to it that there is room
    uint64_t *limbs  # the digits in base 2^64, lowest first
    Py_ssize_t size  # the highest of them is not 0


cdef inline Natural trimmed(uint64_t *limbs, Py_ssize_t size) noexcept nogil:
    while size and not limbs[size - 1]:
        size -= 1
    return Natural(limbs, size)


cdef inline bint is_less(Natural a, Natural b) noexcept nogil:
    cdef Py_ssize_t i = a.size
    if a.size != b.size:
        return a.size < b.size
    while i and a.limbs[i - 1] == b.limbs[i - 1]:
        i -= 1
    return i and a.limbs[i - 1] < b.limbs[i - 1]


cdef inline void set_sum(Natural *total, Natural a, Natural b) noexcept nogil:
    """`total` may be `a` or `b`."""
    cdef Py_ssize_t i
    cdef uint64_t carry = 0, limb
    if a.size < b.size:
        a, b = b, a
    for i in range(b.size):
        limb = a.limbs[i] + b.limbs[i]
        total.limbs[i], carry = limb + carry, (limb < b.limbs[i]) | (limb + carry < limb)
    for i in range(b.size, a.size):
        limb = a.limbs[i] + carry
        total.limbs[i], carry = limb, limb < carry
    total.limbs[a.size], total.size = carry, a.size + <Py_ssize_t>carry


cdef inline void add(Natural *a, Natural b) noexcept nogil:
    set_sum(a, a[0], b)


cdef inline void subtract(Natural *a, Natural b) noexcept nogil:
    """`b` is at most `a`."""
    cdef Py_ssize_t i
    cdef uint64_t borrow = 0, limb
    for i in range(b.size):
        limb = a.limbs[i] - b.limbs[i]
        a.limbs[i], borrow = limb - borrow, (a.limbs[i] < b.limbs[i]) | (limb < borrow)
    i = b.size
    while borrow:
        borrow = a.limbs[i] == 0
        a.limbs[i] -= 1
        i += 1
    a[0] = trimmed(a.limbs, a.size)


cdef inline void add_multiple(Natural *a, Natural b, uint32_t factor) noexcept nogil:
    """Add `factor` times `b` to `a`, which is less than `b`."""
    cdef Py_ssize_t i
    cdef uint64_t carry = 0, limb, low, high
    for i in range(b.size):
        limb = a.limbs[i] if i < a.size else 0
        low = <uint64_t><uint32_t>b.limbs[i] * factor + <uint32_t>limb + carry
        high = (b.limbs[i] >> 32) * factor + (limb >> 32) + (low >> 32)
        a.limbs[i], carry = high << 32 | <uint32_t>low, high >> 32
    a.limbs[b.size] = carry
    a[0] = trimmed(a.limbs, b.size + 1)


cdef inline uint64_t bits_from(Natural a, Py_ssize_t first) noexcept nogil:
    """The 64 bits of `a` from bit number `first` up."""
    cdef Py_ssize_t i = first // 64, shift = first % 64
    cdef uint64_t low = a.limbs[i] if i < a.size else 0
    cdef uint64_t high = a.limbs[i + 1] if i + 1 < a.size else 0
    return low >> shift | high << 1 << (63 - shift)


cdef inline void shift_down(Natural *a, Py_ssize_t bits) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(a.size):
        a.limbs[i] = bits_from(a[0], 64 * i + bits)
    a[0] = trimmed(a.limbs, a.size)


cdef inline Py_ssize_t word_length(uint64_t word) noexcept nogil:
    """The number of binary digits."""
    cdef Py_ssize_t step = 32, length = 0
    while step:
        if word >> step:
            word, length = word >> step, length + step
        step //= 2
    return length + <Py_ssize_t>word


cdef inline Py_ssize_t bit_length(Natural a) noexcept nogil:
    """`a` is not 0."""
    return 64 * (a.size - 1) + word_length(a.limbs[a.size - 1])


cdef inline void set_uniform(Natural *a, Natural bound, Words *rng) noexcept nogil:
    """One of 0, ..., bound - 1: as many random bits as `bound` has, drawn anew if too large."""
    cdef Py_ssize_t i, unused = 64 * bound.size - bit_length(bound)
    while True:
        for i in range(bound.size):
            a.limbs[i] = next_word(rng)
        a.limbs[bound.size - 1] >>= unused
        a[0] = trimmed(a.limbs, bound.size)
        if is_less(a[0], bound):
            return


cdef object to_int(Natural a):
    data = bytearray(8 * a.size)
    cdef Py_ssize_t i
    for i in range(8 * a.size):  # byte by byte, for either byte order
        data[i] = a.limbs[i // 8] >> 8 * (i % 8) & 255
    return int.from_bytes(data, "little")


@cython.final
cdef class Scratch:
    """Room for `count` natural numbers of `size` limbs. They start as 0."""

    cdef Natural *numbers
    cdef Py_ssize_t count, size

    def __cinit__(self, Py_ssize_t count, Py_ssize_t size):
        cdef Py_ssize_t i
        self.count, self.size = count, size
        self.numbers = <Natural *>resized(NULL, count * (sizeof(Natural) + 8 * size))
        for i in range(count):
            self.numbers[i] = Natural(<uint64_t *>(self.numbers + count) + i * size, 0)

    def __dealloc__(self):
        PyMem_RawFree(self.numbers)

    cdef int load(self, number) except -1:
        """Make the first of them `number`."""
        cdef bytes data = number.to_bytes(8 * self.size, "little")
        cdef Py_ssize_t i
        cdef uint64_t *limbs = self.numbers.limbs
        memset(limbs, 0, len(data))
        for i in range(len(data)):
            limbs[i // 8] |= <uint64_t><unsigned char>data[i] << 8 * (i % 8)
        self.numbers[0] = trimmed(limbs, self.size)


cdef void *resized(void *block, size_t size) except NULL nogil:
    """`realloc`, which leaves `block` as it is if it fails."""
    block = PyMem_RawRealloc(block, size)
    if not block:
        with gil:
            raise MemoryError
    return block
