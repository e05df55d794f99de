/* Operations on 64-bit words that C has no portable name for. */
#include <stdint.h>

#ifdef __POPCNT__
#define FAST_POPCOUNT 1
#else
#define FAST_POPCOUNT 0
#endif

#if defined(__GNUC__) && (defined(__POPCNT__) || defined(__aarch64__))
#define popcount __builtin_popcountll
#else
static inline int popcount(uint64_t x) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return (int)(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}
#endif

#if defined(__GNUC__) && defined(__SIZEOF_INT128__) && !defined(CONVOMINO_PLAIN)
#define trailing_zeros __builtin_ctzll
static inline uint64_t high_product(uint64_t a, uint64_t b) { return (__uint128_t)a * b >> 64; }
#else
static inline int trailing_zeros(uint64_t x) { return popcount(~x & (x - 1)); }
static inline uint64_t high_product(uint64_t a, uint64_t b) {
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
    return a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32);
}
#endif

#ifdef __GNUC__
#define prefetch(address) __builtin_prefetch(address)
#else
#define prefetch(address) ((void)0)
#endif

static inline int cpu_has_avx2(void) {
#if defined(__GNUC__) && defined(__x86_64__)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
#else
    return 0;
#endif
}
