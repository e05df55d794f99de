# What C, Python and NumPy provide.

cimport cython
from cpython.mem cimport PyMem_RawCalloc, PyMem_RawFree, PyMem_RawMalloc
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.math cimport sqrt
from libc.stdint cimport (
    INT16_MAX, INT32_MAX, INT32_MIN, UINT32_MAX, int32_t, int64_t, uint8_t, uint16_t, uint32_t,
    uint64_t,
)
from libc.string cimport memcpy, memset

from convomino._sampling.words cimport (
    bitgen_t, check_interrupt, high_product, prefetch, trailing_zeros
)
from convomino._shapes.geometry cimport NE, NW, SE, SW, Shape, area_of, corners_of, shape_of

cdef extern from "convomino/_sampling/kernel/bits.h" nogil:
    int popcount(uint64_t x)
    bint FAST_POPCOUNT  # whether it is quicker than looking a byte up
    bint cpu_has_avx2()
    int PY_BIG_ENDIAN  # 0 or 1

# Cython is told that vectors are integers, so that it hands their operators on to C. Functions
# compare lanes as signed numbers. A mask has all bits set in the lanes where something holds.
cdef extern from "lanes.h" nogil:
    ctypedef unsigned int shorts  # 16 bits a lane
    ctypedef unsigned int lanes  # 32 bits a lane
    ctypedef unsigned long long longs  # 64 bits a lane
    ctypedef unsigned int narrow  # 16 bits a lane, and at most eight lanes
    enum: SHORTS, LANES, LONGS, NARROW  # the number of lanes in each

    lanes splat(int64_t x)  # x in every lane
    lanes lane_numbers()  # 0, 1, 2, ...
    lanes greater(lanes a, lanes b)  # a mask
    lanes larger(lanes a, lanes b)
    lanes smaller(lanes a, lanes b)
    lanes load(const int32_t *source, Py_ssize_t count)  # reads at most count lanes; the rest are 0
    void store(int32_t *target, lanes v, Py_ssize_t count)  # writes at most count lanes
    lanes shift_in(lanes before, lanes v)  # the last lane of before, then all but the last of v
    lanes backward(lanes v)
    lanes last_lane(lanes v)  # in every lane
    lanes running_maximum(lanes v)
    lanes running_sum(lanes v, lanes *total)  # it starts from, and adds to, a total in every lane
    lanes widen(shorts v, int half)  # the first LANES lanes, or the next
    void transpose(const lanes *rows, lanes *columns)  # of a square matrix
    uint32_t lane_bits(lanes mask)  # bit i is set if the mask holds in lane i

    shorts short_splat(int64_t x)
    shorts short_greater(shorts a, shorts b)
    shorts short_larger(shorts a, shorts b)
    shorts short_smaller(shorts a, shorts b)
    shorts short_excess(shorts a, shorts b)  # a - b if that is positive, or else 0; unsigned
    shorts short_load(const uint16_t *source)
    shorts short_high_product(shorts a, shorts b)  # the upper 16 bits of the unsigned product
    shorts shorts_at(const uint64_t *bits, size_t i)  # the i-th vector in an array of bits
    uint32_t short_bits(shorts mask)

    # These take each of the two bytes of a lane as an unsigned number.
    shorts byte_larger(shorts a, shorts b)
    shorts byte_smaller(shorts a, shorts b)
    shorts byte_excess(shorts a, shorts b)

    enum: GROUP, PARTS, PAIRS
    ctypedef union Group:  # 32 numbers on every machine, however many vectors they take
        shorts parts[PARTS]
        uint16_t at[GROUP]
        lanes pairs[PARTS]  # two numbers in each lane; PAIRS / LANES vectors
