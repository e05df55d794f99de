# Random words one at a time, for samplers whose steps depend on each other.

from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdint cimport uint64_t

cdef extern from "numpy/random/bitgen.h" nogil:
    ctypedef struct bitgen_t:
        void *state
        uint64_t (*next_uint64)(void *state) noexcept nogil
        double (*next_double)(void *state) noexcept nogil

cdef extern from "convomino/_sampling/kernel/bits.h" nogil:
    int trailing_zeros(uint64_t x)  # x must not be 0
    uint64_t high_product(uint64_t a, uint64_t b)  # the upper 64 bits of the product
    void prefetch(const void *address)  # a hint that this memory will soon be needed

cdef struct Words:  # the generator SFC64, inline, since a call to NumPy's costs more than a step
    uint64_t a, b, c, counter


cdef inline Words seeded(bit_generator) except *:
    cdef bitgen_t *source = <bitgen_t *>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")
    cdef Words words
    words.a = source.next_uint64(source.state)
    words.b = source.next_uint64(source.state)
    words.c = source.next_uint64(source.state)
    words.counter = 1
    return words


cdef inline uint64_t next_word(Words *words) noexcept nogil:
    cdef uint64_t word = words.a + words.b + words.counter
    words.counter += 1
    words.a = words.b ^ words.b >> 11
    words.b = words.c + (words.c << 3)
    words.c = (words.c << 24 | words.c >> 40) + word
    return word


cdef inline uint64_t below(Words *words, uint64_t bound) noexcept nogil:
    """One of 0, ..., bound - 1, without bias, by Lemire's method."""
    cdef uint64_t word = next_word(words)
    while word * bound < bound and word * bound < (0 - bound) % bound:
        word = next_word(words)
    return high_product(word, bound)


cdef inline int check_interrupt(stop) except -1:
    """Raise if Ctrl-C was pressed, or if the event `stop` is set."""
    PyErr_CheckSignals()
    if stop is not None and stop.is_set():
        raise InterruptedError("sampling was stopped")
    return 0
