// Vectors of LANES floats, in the vector extensions of GCC and Clang.
#pragma once

#include <stdint.h>
#include <string.h>

// Other widths, as tests use, get the plain C that serves every processor.
#if LANES == 16 && defined(__AVX512F__)
#define X86(name) _mm512_##name
#elif LANES == 8 && defined(__AVX2__)
#define X86(name) _mm256_##name
#endif

#ifdef X86
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

typedef float vec __attribute__((vector_size(4 * LANES)));
typedef float quad __attribute__((vector_size(16)));
typedef int32_t bits __attribute__((vector_size(4 * LANES)));
typedef uint32_t unsigned_bits __attribute__((vector_size(4 * LANES)));

INLINE size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

INLINE vec splat(float value) { return value - (vec){0}; }

// All ones in the first `count` lanes.
INLINE bits first_lanes(size_t count) {
  static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  bits lanes;
  memcpy(&lanes, numbers, sizeof lanes);
  return lanes < (int32_t)smaller(count, LANES);
}

// Reads up to `available` floats, and touches nothing beyond them. Other lanes are zero.
INLINE vec load(const float *from, size_t available) {
  vec value = {0};
  if (__builtin_expect(available >= LANES, 1)) {
    memcpy(&value, from, sizeof value);
    return value;
  }
#if defined(X86) && LANES == 16
  value = _mm512_maskz_loadu_ps((__mmask16)((1u << available) - 1), from);
#elif defined(X86)
  value = _mm256_maskload_ps(from, (__m256i)first_lanes(available));
#else
  for (size_t lane = 0; lane < available; lane++) value[lane] = from[lane];
#endif
  return value;
}

// Writes up to `available` floats.
INLINE void store(float *to, size_t available, vec value) {
  if (__builtin_expect(available >= LANES, 1)) {
    memcpy(to, &value, sizeof value);
    return;
  }
#if defined(X86) && LANES == 16
  _mm512_mask_storeu_ps(to, (__mmask16)((1u << available) - 1), value);
#elif defined(X86)
  _mm256_maskstore_ps(to, (__m256i)first_lanes(available), value);
#else
  for (size_t lane = 0; lane < available; lane++) to[lane] = value[lane];
#endif
}

INLINE vec only_if(bits condition, vec value) { return (vec)(condition & (bits)value); }

INLINE vec choose(bits condition, vec yes, vec no) {
  return (vec)((condition & (bits)yes) | (~condition & (bits)no));
}

INLINE vec magnitude(vec x) { return (vec)((bits)x & INT32_MAX); }

// These keep a NaN in `x`.
#ifdef X86
INLINE vec at_least(vec x, float low) { return X86(max_ps)(splat(low), x); }
INLINE vec at_most(vec x, float high) { return X86(min_ps)(splat(high), x); }
#else
INLINE vec at_least(vec x, float low) { return choose(x < low, splat(low), x); }
INLINE vec at_most(vec x, float high) { return choose(x > high, splat(high), x); }
#endif

// These keep a NaN in either.
INLINE vec maximum(vec a, vec b) { return choose((a < b) | (b != b), b, a); }
INLINE vec minimum(vec a, vec b) { return choose((a > b) | (b != b), b, a); }

INLINE vec square_root(vec x) {
  float lanes[LANES];
  store(lanes, LANES, x);
  // Kept as a loop, this compiles to one instruction.
  _Pragma("GCC unroll 1") for (int i = 0; i < LANES; i++) lanes[i] = __builtin_sqrtf(lanes[i]);
  return load(lanes, LANES);
}

INLINE float sum_of_lanes(vec x) {
  quad quads[LANES / 4];
  memcpy(quads, &x, sizeof x);
  quad sum = quads[0];
  UNROLLED for (int i = 1; i < LANES / 4; i++) sum += quads[i];
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}
