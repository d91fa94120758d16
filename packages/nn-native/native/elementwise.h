// Functions of each element, and of each pair of elements.
#pragma once

#include "functions.h"
#include "kernels.h"

#define MAP(code, formula)                      \
  case code:                                    \
    for (size_t i = 0; i < count; i += LANES) { \
      vec x = load(from + i, count - i);        \
      store(out + i, count - i, formula);       \
    }                                           \
    break

static void unary(Unary operation, size_t count, const float *from, float *out) {
  switch (operation) {
    MAP(IDENTITY, x);
    MAP(RELU, relu(x));
    MAP(TANH, hyperbolic_tangent(x));
    MAP(SIGMOID, sigmoid(x));
    MAP(ELU, elu(x));
    MAP(SILU, x * sigmoid(x));
    MAP(SOFTPLUS, softplus(x));
    MAP(EXP, exponential(x));
    MAP(LOG, logarithm(x));
    MAP(SQRT, square_root(x));
    MAP(ABS, magnitude(x));
    MAP(NORMAL_CDF, normal_cdf(x));
    case UNARY_COUNT: break;
  }
}

// Elements (i, j…) of a matrix whose columns are adjacent, or all the same.
INLINE vec elements(Matrix matrix, size_t i, size_t j, size_t available) {
  const float *row = matrix.at + i * matrix.row;
  return matrix.column ? load(row + j, available) : splat(*row);
}

INLINE vec silu_slope(vec x) {
  vec s = sigmoid(x);
  return s * (1 + x * (1 - s));
}

#define ZIP(code, formula)                                  \
  case code:                                                \
    for (size_t i = 0; i < rows; i++) {                     \
      for (size_t j = 0; j < columns; j += LANES) {         \
        vec a = elements(left, i, j, columns - j);          \
        vec b = elements(right, i, j, columns - j);         \
        store(out + i * columns + j, columns - j, formula); \
      }                                                     \
    }                                                       \
    break

static void binary(Binary operation, size_t rows, size_t columns, Matrix left, Matrix right,
                   float *out) {
  switch (operation) {
    ZIP(ADD, a + b);
    ZIP(MAXIMUM, maximum(a, b));
    ZIP(MINIMUM, minimum(a, b));
    ZIP(SUB, a - b);
    ZIP(MUL, a * b);
    ZIP(DIV, a / b);
    ZIP(GREATER, only_if(a > b, splat(1)));
    ZIP(AT_LEAST, only_if(a >= b, splat(1)));
    ZIP(EQUAL, only_if(a == b, splat(1)));
    ZIP(MASK, only_if(b != 0, a));
    ZIP(THROUGH_RELU, only_if(b > 0, a));
    ZIP(THROUGH_TANH, a * (1 - b * b));
    ZIP(THROUGH_SIGMOID, a * b * (1 - b));
    ZIP(THROUGH_ELU, a * (at_most(b, 0) + 1));
    ZIP(THROUGH_SILU, a * silu_slope(b));
    ZIP(THROUGH_SOFTPLUS, -a * exponential_less_one(-b));
    case BINARY_COUNT: break;
  }
}
