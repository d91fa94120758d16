// Elementary functions of a vector, to a few units in the last place.
#pragma once

#include <float.h>
#include <math.h>

#include "vector.h"

// ln 2 in two parts. The first has so few bits that its product with an exponent is exact.
#define LN2_HIGH 0.693359375f
#define LN2_LOW -2.12194440e-4f

// e^x = 2 · half_power · (1 + excess). Half the power still fits a float where the whole is 2^128.
typedef struct {
  vec half_power, excess;
} Exponential;

// x = n ln 2 + r, then Taylor's series for e^r − 1. Needs −86.5 ≤ x ≤ 89.
INLINE Exponential split_exponential(vec x) {
  // Adding 1.5 · 2^23 rounds to a whole number, and leaves that in the low bits.
  vec shifted = x * 1.44269504f + 12582912.0f;
  vec n = shifted - 12582912.0f;
  vec r = x - n * LN2_HIGH - n * LN2_LOW;
  // Estrin's scheme, since the time goes on waiting for each result rather than on arithmetic.
  vec square = r * r;
  vec high_terms = (1.0f / 24 + r * (1.0f / 120)) + square * (1.0f / 720 + r * (1.0f / 5040));
  vec excess = (r + square * (0.5f + r * (1.0f / 6))) + square * square * high_terms;
  return (Exponential){(vec)(((unsigned_bits)shifted + 126) << 23), excess};
}

// Gives 0 rather than a subnormal number, on which arithmetic is slow.
INLINE vec exponential(vec x) {
  Exponential e = split_exponential(at_most(at_least(x, -86.5f), 89));
  return only_if(~(x < -86.5f), (e.excess * 2 + 2) * e.half_power);
}

// e^x − 1, for x ≤ 88.
INLINE vec exponential_less_one(vec x) {
  Exponential e = split_exponential(at_least(x, -20));
  vec power = e.half_power * 2;
  return power * e.excess + (power - 1);
}

// ln((1 + s) / (1 − s)) = 2 atanh s, for |s| ≤ 1/3.
INLINE vec log_ratio(vec s) {
  vec z = s * s;
  vec high_terms = 2.0f / 9 + z * (2.0f / 11 + z * (2.0f / 13));
  return s * (2 + z * (2.0f / 3 + z * (2.0f / 5 + z * (2.0f / 7 + z * high_terms))));
}

INLINE vec logarithm(vec x) {
  bits subnormal = x < FLT_MIN;
  bits scaled = (bits)magnitude(choose(subnormal, x * 0x1p23f, x));
  // x = 2^n · m with √½ ≤ m < √2. The constant is the bits of √½.
  bits whole = (scaled - 0x3f3504f3) >> 23;
  vec m = (vec)((unsigned_bits)scaled - ((unsigned_bits)whole << 23));
  vec n = __builtin_convertvector(whole - (subnormal & 23), vec);
  vec finite = n * LN2_HIGH + (n * LN2_LOW + log_ratio((m - 1) / (m + 1)));
  vec special = choose(x == 0, splat(-INFINITY), choose(x > 0, x, splat(NAN)));
  return choose((x > 0) & (x < INFINITY), finite, special);
}

INLINE vec relu(vec x) { return at_least(x, 0); }

INLINE vec sigmoid(vec x) { return 1 / (1 + exponential(-x)); }

INLINE vec hyperbolic_tangent(vec x) {
  vec e = exponential_less_one(at_most(x + x, 20));
  return e / (e + 2);
}

INLINE vec elu(vec x) { return choose(x > 0, x, exponential_less_one(at_most(x, 0))); }

// max(x, 0) + ln(1 + e^−|x|), which cannot overflow.
INLINE vec softplus(vec x) {
  vec e = exponential(-magnitude(x));
  return relu(x) + log_ratio(e / (e + 2));
}

// From the Chebyshev fit to erfc in Press and others, "Numerical Recipes", which holds in the tails.
INLINE vec normal_cdf(vec x) {
  static const float fit[] = {0.17087277f,  -0.82215223f, 1.48851587f, -1.13520398f, 0.27886807f,
                              -0.18628806f, 0.09678418f,  0.37409196f, 1.00002368f,  -1.26551223f};
  vec t = 1 / (1 + 0.35355339f * magnitude(x));
  vec series = splat(fit[0]);
  UNROLLED for (int i = 1; i < 10; i++) series = series * t + fit[i];
  vec tail = 0.5f * t * exponential(series - 0.5f * x * x);
  return choose(x > 0, 1 - tail, tail);
}
