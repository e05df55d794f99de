/* Vectors of 16-, 32- and 64-bit integers, each of which is called a lane. machine.pxi says what
 * the functions do.
 *
 * GCC and clang apply C's operators to every lane, with AVX2, SSE2 or NEON. With other compilers
 * and processors, or if CONVOMINO_PLAIN is defined, a vector is one ordinary integer. No result of
 * the kernel depends on the number of lanes. Lanes are unsigned so that sums may wrap.
 */
#include <stdint.h>
#include <string.h>

#if defined(CONVOMINO_PLAIN) || !defined(__GNUC__)
#elif defined(__AVX2__)
#include <immintrin.h>
#define VECTOR_BYTES 32
#define X86(name, a, b) _mm256_##name((__m256i)(a), (__m256i)(b))
#elif defined(__SSE2__)
#include <emmintrin.h>
#define VECTOR_BYTES 16
#define X86(name, a, b) _mm_##name((__m128i)(a), (__m128i)(b))
#elif defined(__AARCH64EL__)
#include <arm_neon.h>
#define VECTOR_BYTES 16
#endif

#ifdef VECTOR_BYTES

typedef uint16_t shorts __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t lanes __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t longs __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t narrow __attribute__((vector_size(16)));
typedef int16_t signed_shorts __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t signed_lanes __attribute__((vector_size(VECTOR_BYTES)));

#ifdef __clang__
#define PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define PICK(a, b, ...) __builtin_shuffle(a, b, (lanes){__VA_ARGS__})
#endif

static inline lanes splat(int64_t x) { return (lanes){0} + (uint32_t)x; }
static inline lanes greater(lanes a, lanes b) { return (lanes)((signed_lanes)a > (signed_lanes)b); }
static inline shorts short_splat(int64_t x) { return (shorts){0} + (uint16_t)x; }
static inline shorts short_greater(shorts a, shorts b) {
    return (shorts)((signed_shorts)a > (signed_shorts)b);
}

#if VECTOR_BYTES == 32 /* AVX2 */

static inline lanes widen(shorts v, int half) {
    __m256i whole = (__m256i)v;
    __m128i part = half ? _mm256_extracti128_si256(whole, 1) : _mm256_castsi256_si128(whole);
    return (lanes)_mm256_cvtepu16_epi32(part);
}
static inline lanes running_sum(lanes v, lanes *total) {
    v += (lanes)_mm256_slli_si256((__m256i)v, 4);
    v += (lanes)_mm256_slli_si256((__m256i)v, 8);
    __m256i half = _mm256_shuffle_epi32((__m256i)v, 0xFF);
    lanes other = (lanes)_mm256_permute2x128_si256(half, half, 1), before = *total;
    *total += (lanes)half + other;
    return before + (v + (other & (lanes){0, 0, 0, 0, ~0u, ~0u, ~0u, ~0u}));
}
static inline lanes larger(lanes a, lanes b) { return (lanes)X86(max_epi32, a, b); }
static inline lanes smaller(lanes a, lanes b) { return (lanes)X86(min_epi32, a, b); }
static inline lanes shift_in(lanes before, lanes v) {
    __m256i middle = _mm256_permute2x128_si256((__m256i)before, (__m256i)v, 0x21);
    return (lanes)_mm256_alignr_epi8((__m256i)v, middle, 12);
}
static inline uint32_t lane_bits(lanes mask) { return _mm256_movemask_ps((__m256)mask); }
static inline uint32_t short_bits(shorts mask) { /* not by pext, which is very slow on Zen 1 and 2 */
    __m128i low = _mm256_castsi256_si128((__m256i)mask);
    return _mm_movemask_epi8(_mm_packs_epi16(low, _mm256_extracti128_si256((__m256i)mask, 1)));
}

#elif defined(X86) /* SSE2 */

static inline lanes widen(shorts v, int half) {
    return (lanes)(half ? X86(unpackhi_epi16, v, splat(0)) : X86(unpacklo_epi16, v, splat(0)));
}
static inline lanes larger(lanes a, lanes b) { return b + ((a - b) & greater(a, b)); }
static inline lanes smaller(lanes a, lanes b) { return a - ((a - b) & greater(a, b)); }
static inline lanes shift_in(lanes before, lanes v) {
    __m128 middle = _mm_shuffle_ps((__m128)before, (__m128)v, _MM_SHUFFLE(0, 0, 3, 3));
    return (lanes)_mm_shuffle_ps(middle, (__m128)v, _MM_SHUFFLE(2, 1, 2, 0));
}
static inline uint32_t lane_bits(lanes mask) { return _mm_movemask_ps((__m128)mask); }
static inline uint32_t short_bits(shorts mask) {
    return _mm_movemask_epi8(X86(packs_epi16, mask, short_splat(0)));
}

#else /* NEON */

static inline lanes widen(shorts v, int half) {
    return (lanes)(half ? vmovl_high_u16((uint16x8_t)v) : vmovl_u16(vget_low_u16((uint16x8_t)v)));
}
#define BYTES(name, a, b) (shorts)name##q_u8((uint8x16_t)(a), (uint8x16_t)(b))
static inline shorts byte_larger(shorts a, shorts b) { return BYTES(vmax, a, b); }
static inline shorts byte_smaller(shorts a, shorts b) { return BYTES(vmin, a, b); }
static inline shorts byte_excess(shorts a, shorts b) { return BYTES(vqsub, a, b); }
static inline shorts short_excess(shorts a, shorts b) {
    return (shorts)vqsubq_u16((uint16x8_t)a, (uint16x8_t)b);
}
static inline lanes larger(lanes a, lanes b) {
    return (lanes)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}
static inline lanes smaller(lanes a, lanes b) {
    return (lanes)vminq_s32((int32x4_t)a, (int32x4_t)b);
}
static inline lanes shift_in(lanes before, lanes v) {
    return (lanes)vextq_u32((uint32x4_t)before, (uint32x4_t)v, 3);
}
static inline uint32_t lane_bits(lanes mask) {
    return vaddvq_u32((uint32x4_t)(mask & (lanes){1, 2, 4, 8}));
}
static inline uint32_t short_bits(shorts mask) {
    return vaddvq_u16((uint16x8_t)(mask & (shorts){1, 2, 4, 8, 16, 32, 64, 128}));
}
static inline shorts short_larger(shorts a, shorts b) {
    return (shorts)vmaxq_s16((int16x8_t)a, (int16x8_t)b);
}
static inline shorts short_smaller(shorts a, shorts b) {
    return (shorts)vminq_s16((int16x8_t)a, (int16x8_t)b);
}
static inline shorts short_high_product(shorts a, shorts b) {
    uint32x4_t first = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t second = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
    return (shorts)vuzp2q_u16((uint16x8_t)first, (uint16x8_t)second);
}

#endif

#ifdef X86
static inline shorts byte_larger(shorts a, shorts b) { return (shorts)X86(max_epu8, a, b); }
static inline shorts byte_smaller(shorts a, shorts b) { return (shorts)X86(min_epu8, a, b); }
static inline shorts byte_excess(shorts a, shorts b) { return (shorts)X86(subs_epu8, a, b); }
static inline shorts short_excess(shorts a, shorts b) { return (shorts)X86(subs_epu16, a, b); }
static inline shorts short_larger(shorts a, shorts b) { return (shorts)X86(max_epi16, a, b); }
static inline shorts short_smaller(shorts a, shorts b) { return (shorts)X86(min_epi16, a, b); }
static inline shorts short_high_product(shorts a, shorts b) {
    return (shorts)X86(mulhi_epu16, a, b);
}
#endif

#if VECTOR_BYTES == 32
static inline lanes lane_numbers(void) { return (lanes){0, 1, 2, 3, 4, 5, 6, 7}; }
static inline lanes backward(lanes v) { return PICK(v, v, 7, 6, 5, 4, 3, 2, 1, 0); }
static inline lanes last_lane(lanes v) { return PICK(v, v, 7, 7, 7, 7, 7, 7, 7, 7); }
static inline lanes running_maximum(lanes v) {
    v = larger(v, PICK(v, v, 0, 0, 2, 2, 4, 4, 6, 6));
    v = larger(v, PICK(v, v, 0, 1, 1, 1, 4, 5, 5, 5));
    return larger(v, PICK(v, v, 0, 1, 2, 3, 3, 3, 3, 3));
}
static inline void transpose(const lanes *rows, lanes *columns) {
    lanes a[8], b[8];
    for (int i = 0; i < 8; i += 2) {
        a[i] = PICK(rows[i], rows[i + 1], 0, 8, 1, 9, 4, 12, 5, 13);
        a[i + 1] = PICK(rows[i], rows[i + 1], 2, 10, 3, 11, 6, 14, 7, 15);
    }
    for (int i = 0; i < 8; i += 2) {
        int j = (i & 4) + (i >> 1 & 1);
        b[i] = PICK(a[j], a[j + 2], 0, 1, 8, 9, 4, 5, 12, 13);
        b[i + 1] = PICK(a[j], a[j + 2], 2, 3, 10, 11, 6, 7, 14, 15);
    }
    for (int i = 0; i < 4; i++) {
        columns[i] = PICK(b[i], b[i + 4], 0, 1, 2, 3, 8, 9, 10, 11);
        columns[i + 4] = PICK(b[i], b[i + 4], 4, 5, 6, 7, 12, 13, 14, 15);
    }
}
#else
static inline lanes lane_numbers(void) { return (lanes){0, 1, 2, 3}; }
static inline lanes backward(lanes v) { return PICK(v, v, 3, 2, 1, 0); }
static inline lanes last_lane(lanes v) { return PICK(v, v, 3, 3, 3, 3); }
static inline lanes running_sum(lanes v, lanes *total) {
    v += PICK(splat(0), v, 3, 4, 5, 6);
    v += PICK(splat(0), v, 2, 3, 4, 5) + *total;
    *total = last_lane(v);
    return v;
}
static inline lanes running_maximum(lanes v) {
    v = larger(v, PICK(v, v, 0, 0, 2, 2));
    return larger(v, PICK(v, v, 0, 1, 1, 1));
}
static inline void transpose(const lanes *rows, lanes *columns) {
    lanes a = PICK(rows[0], rows[2], 0, 4, 1, 5), b = PICK(rows[1], rows[3], 0, 4, 1, 5);
    lanes c = PICK(rows[0], rows[2], 2, 6, 3, 7), d = PICK(rows[1], rows[3], 2, 6, 3, 7);
    columns[0] = PICK(a, b, 0, 4, 1, 5), columns[1] = PICK(a, b, 2, 6, 3, 7);
    columns[2] = PICK(c, d, 0, 4, 1, 5), columns[3] = PICK(c, d, 2, 6, 3, 7);
}
#endif

#else /* plain C */

typedef uint16_t shorts, narrow;
typedef uint32_t lanes;
typedef uint64_t longs;

static inline lanes splat(int64_t x) { return (lanes)x; }
static inline lanes greater(lanes a, lanes b) { return -((int32_t)a > (int32_t)b); }
static inline lanes larger(lanes a, lanes b) { return (int32_t)a > (int32_t)b ? a : b; }
static inline lanes smaller(lanes a, lanes b) { return (int32_t)a > (int32_t)b ? b : a; }
static inline lanes shift_in(lanes before, lanes v) { return before; }
static inline uint32_t lane_bits(lanes mask) { return mask & 1; }
static inline lanes lane_numbers(void) { return 0; }
static inline lanes backward(lanes v) { return v; }
static inline lanes last_lane(lanes v) { return v; }
static inline lanes running_maximum(lanes v) { return v; }
static inline lanes running_sum(lanes v, lanes *total) { return *total += v; }
static inline lanes widen(shorts v, int half) { return v; }
static inline shorts short_excess(shorts a, shorts b) { return a > b ? a - b : 0; }
static inline shorts byte_excess(shorts a, shorts b) {
    return short_excess(a & 0xFF00, b & 0xFF00) | short_excess(a & 0xFF, b & 0xFF);
}
static inline shorts byte_larger(shorts a, shorts b) { return b + byte_excess(a, b); }
static inline shorts byte_smaller(shorts a, shorts b) { return a - byte_excess(a, b); }
static inline void transpose(const lanes *rows, lanes *columns) { *columns = *rows; }
static inline shorts short_splat(int64_t x) { return (shorts)x; }
static inline shorts short_greater(shorts a, shorts b) { return -((int16_t)a > (int16_t)b); }
static inline shorts short_larger(shorts a, shorts b) { return (int16_t)a > (int16_t)b ? a : b; }
static inline shorts short_smaller(shorts a, shorts b) { return (int16_t)a > (int16_t)b ? b : a; }
static inline shorts short_high_product(shorts a, shorts b) { return (uint32_t)a * b >> 16; }
static inline uint32_t short_bits(shorts mask) { return mask & 1; }

#endif

enum { LANES = sizeof(lanes) / 4, SHORTS = sizeof(shorts) / 2, LONGS = sizeof(longs) / 8 };
enum { NARROW = sizeof(narrow) / 2 };

static inline lanes load(const int32_t *from, Py_ssize_t count) {
    lanes v, part = splat(0);
    if (count >= LANES) return memcpy(&v, from, sizeof v), v;
    return memcpy(&part, from, 4 * count), part;
}
static inline void store(int32_t *to, lanes v, Py_ssize_t count) {
    if (count >= LANES) memcpy(to, &v, sizeof v);
    else {
        lanes part = v; /* so that v itself need not be in memory */
        memcpy(to, &part, 4 * count);
    }
}

static inline shorts short_load(const uint16_t *from) {
    shorts v;
    return memcpy(&v, from, sizeof v), v;
}

enum { GROUP = 32, PAIRS = GROUP / 2, PARTS = GROUP / SHORTS };

typedef union {
    shorts parts[PARTS];
    uint16_t at[GROUP];
    lanes pairs[PAIRS / LANES];
} Group;

static inline shorts shorts_at(const uint64_t *bits, size_t i) {
    shorts v;
    return memcpy(&v, (const char *)bits + sizeof v * (PY_BIG_ENDIAN ? i ^ 3 : i), sizeof v), v;
}
