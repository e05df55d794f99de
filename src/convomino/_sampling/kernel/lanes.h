/* The machine operations that the kernel needs: a few on words, and a few on eight int32 "lanes".
 *
 * Each has an AVX2 form and a plain C form with the same result. Sums and differences wrap.
 */
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__) && defined(__SIZEOF_INT128__)
#define popcount __builtin_popcountll
static inline uint64_t high_product(uint64_t a, uint64_t b) { return (__uint128_t)a * b >> 64; }
#else
static inline int popcount(uint64_t x) {
    int count = 0;
    for (; x; x &= x - 1) count++;
    return count;
}
static inline uint64_t high_product(uint64_t a, uint64_t b) {
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
    return a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32);
}
#endif

/* Bits 8i to 8i + 7 of an array of words. */
static inline uint8_t byte_at(const uint64_t *bits, size_t i) {
    return ((const uint8_t *)bits)[PY_BIG_ENDIAN ? i ^ 7 : i];
}

static inline int cpu_has_avx2(void) {
#if defined(__GNUC__) && defined(__x86_64__)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
#else
    return 0;
#endif
}

#ifdef CONVOMINO_AVX2

#include <immintrin.h>

typedef __m256i lanes;

#define splat _mm256_set1_epi32
#define add _mm256_add_epi32
#define subtract _mm256_sub_epi32
#define larger _mm256_max_epi32
#define smaller _mm256_min_epi32
#define PICK(v, ...) _mm256_permutevar8x32_epi32(v, _mm256_setr_epi32(__VA_ARGS__))

static inline lanes first_lanes(int count) {
    return _mm256_cmpgt_epi32(splat(count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}
static inline lanes load(const int32_t *from, Py_ssize_t count) {
    if (count >= 8) return _mm256_loadu_si256((const lanes *)from);
    return _mm256_maskload_epi32(from, first_lanes(count));
}
static inline void store(int32_t *to, lanes v, Py_ssize_t count) {
    if (count >= 8) _mm256_storeu_si256((lanes *)to, v);
    else _mm256_maskstore_epi32(to, first_lanes(count), v);
}
static inline lanes pad(lanes v, Py_ssize_t count, lanes rest) {
    return count >= 8 ? v : _mm256_blendv_epi8(rest, v, first_lanes(count));
}
static inline lanes shift_in(lanes before, lanes v) {
    return PICK(_mm256_blend_epi32(v, before, 0x80), 7, 0, 1, 2, 3, 4, 5, 6);
}
static inline lanes backward(lanes v) { return PICK(v, 7, 6, 5, 4, 3, 2, 1, 0); }
static inline lanes last_lane(lanes v) { return PICK(v, 7, 7, 7, 7, 7, 7, 7, 7); }
static inline lanes running_maximum(lanes v) {
    v = larger(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(2, 2, 0, 0)));
    v = larger(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(1, 1, 1, 0)));
    return larger(v, PICK(v, 0, 1, 2, 3, 3, 3, 3, 3));
}
static inline int32_t first_lane(lanes v) { return _mm_cvtsi128_si32(_mm256_castsi256_si128(v)); }
static inline int32_t lane_sum(lanes v) {
    v = add(v, backward(v));
    v = add(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(1, 0, 3, 2)));
    return first_lane(add(v, _mm256_shuffle_epi32(v, _MM_SHUFFLE(2, 3, 0, 1))));
}
static inline int equal_lanes(lanes a, lanes b) {
    return _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(a, b)));
}

#else

typedef struct { int32_t at[8]; } lanes;

#define EACH(value) { lanes r; for (int i = 0; i < 8; i++) r.at[i] = (value); return r; }

static inline lanes splat(int32_t x) EACH(x)
static inline lanes add(lanes a, lanes b) EACH((uint32_t)a.at[i] + (uint32_t)b.at[i])
static inline lanes subtract(lanes a, lanes b) EACH((uint32_t)a.at[i] - (uint32_t)b.at[i])
static inline lanes larger(lanes a, lanes b) EACH(a.at[i] > b.at[i] ? a.at[i] : b.at[i])
static inline lanes smaller(lanes a, lanes b) EACH(a.at[i] < b.at[i] ? a.at[i] : b.at[i])
static inline lanes load(const int32_t *from, Py_ssize_t count) {
    if (count >= 8) EACH(from[i])
    EACH(i < count ? from[i] : 0)
}
static inline void store(int32_t *to, lanes v, Py_ssize_t count) {
    if (count >= 8) memcpy(to, v.at, sizeof v);
    else for (int i = 0; i < count; i++) to[i] = v.at[i];
}
static inline lanes pad(lanes v, Py_ssize_t count, lanes rest) {
    if (count >= 8) return v;
    EACH(i < count ? v.at[i] : rest.at[i])
}
static inline lanes shift_in(lanes before, lanes v) EACH(i ? v.at[i - 1] : before.at[7])
static inline lanes backward(lanes v) EACH(v.at[7 - i])
static inline lanes last_lane(lanes v) EACH(v.at[7])
static inline lanes running_maximum(lanes v) EACH(i && r.at[i - 1] > v.at[i] ? r.at[i - 1] : v.at[i])
static inline int32_t first_lane(lanes v) { return v.at[0]; }
static inline int32_t lane_sum(lanes v) {
    uint32_t sum = 0;
    for (int i = 0; i < 8; i++) sum += v.at[i];
    return sum;
}
static inline int equal_lanes(lanes a, lanes b) {
    int mask = 0;
    for (int i = 0; i < 8; i++) mask |= (a.at[i] == b.at[i]) << i;
    return mask;
}

#endif
