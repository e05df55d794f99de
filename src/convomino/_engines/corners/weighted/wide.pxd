# Numbers of at least 0 whose exponent cannot overflow. They are made of integers, so that every
# processor gives the same bits. Each operation rounds down, by less than 2^-60 of its result.

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from convomino._sampling.words cimport high_product

cdef struct Wide:  # mantissa times 2^(exponent - 62)
    uint64_t mantissa  # 0, or from 2^62 up to 2^63
    int64_t exponent  # a total has 2^60 added to it, so that 0 has the least; a factor has not


cdef inline Wide carried(uint64_t mantissa, int64_t exponent) noexcept nogil:
    return Wide(mantissa >> (mantissa >> 63), exponent + <int64_t>(mantissa >> 63))


cdef inline Wide times(Wide a, Wide factor) noexcept nogil:
    cdef uint64_t product = high_product(a.mantissa << 1, factor.mantissa << 1)
    return carried(product, a.exponent + factor.exponent)


cdef inline uint64_t aligned(Wide a, int64_t exponent) noexcept nogil:
    """The mantissa that `a` has under an exponent that is at least its own."""
    return a.mantissa >> min(exponent - a.exponent, 63)


cdef inline double share(Wide part, Wide total) noexcept nogil:
    """Their ratio, however small it is, or 0 below 2^-1022."""
    cdef uint64_t bits = <uint64_t>max(part.exponent - total.exponent + 1023, 0) << 52
    cdef double scale
    memcpy(&scale, &bits, sizeof(double))
    return scale * <int64_t>part.mantissa / <int64_t>(total.mantissa | 1)
