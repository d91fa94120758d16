// Sums, maxima and minima along one axis.
#pragma once

#include <math.h>

#include "kernels.h"
#include "vector.h"

// Runs of this many are folded apart and then together, which slows the growth of rounding error.
enum { RUN = 32 };

INLINE vec fold(Binary operation, vec a, vec b) {
  return operation == ADD ? a + b : operation == MAXIMUM ? maximum(a, b) : minimum(a, b);
}

INLINE vec neutral(Binary operation) {
  return splat(operation == ADD ? 0 : operation == MAXIMUM ? -INFINITY : INFINITY);
}

// Folds adjacent floats into one vector, by halves.
static vec fold_adjacent(Binary operation, const float *x, size_t length) {
  if (length > RUN * LANES) {
    size_t half = length / (2 * LANES) * LANES;
    vec first = fold_adjacent(operation, x, half);
    return fold(operation, first, fold_adjacent(operation, x + half, length - half));
  }
  vec total = neutral(operation);
  size_t i = 0;
  for (; i + LANES <= length; i += LANES) total = fold(operation, total, load(x + i, LANES));
  if (i == length) return total;
  return choose(first_lanes(length - i), fold(operation, total, load(x + i, length - i)), total);
}

INLINE float fold_lanes(Binary operation, vec lanes) {
  if (operation == ADD) return sum_of_lanes(lanes);
  vec total = lanes;
  UNROLLED for (int i = 1; i < LANES; i++) total = fold(operation, total, splat(lanes[i]));
  return total[0];
}

INLINE void fold_rows(Binary operation, const float *x, size_t rows, size_t columns, float *out) {
  for (size_t j = 0; j < columns; j += LANES) store(out + j, columns - j, neutral(operation));
  for (size_t start = 0; start < rows; start += RUN) {
    size_t end = smaller(start + RUN, rows);
    for (size_t j = 0; j < columns; j += LANES) {
      vec run = neutral(operation);
      for (size_t i = start; i < end; i++) {
        run = fold(operation, run, load(x + i * columns + j, columns - j));
      }
      store(out + j, columns - j, fold(operation, load(out + j, columns - j), run));
    }
  }
}

static void reduce(Binary operation, size_t outer, size_t length, size_t inner, const float *x,
                   float *out) {
  for (size_t i = 0; i < outer; i++, x += length * inner, out += inner) {
    if (inner == 1) *out = fold_lanes(operation, fold_adjacent(operation, x, length));
    else if (operation == ADD) fold_rows(ADD, x, length, inner, out);
    else fold_rows(operation, x, length, inner, out);
  }
}
