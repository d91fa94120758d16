// A vector times a matrix: one observation, or one output. The matrix is read once, so not packed.
#pragma once

#include "kernels.h"
#include "vector.h"

// out += Σₖ x[k] · row k, over `vectors` vectors of columns that stay in registers.
INLINE void add_rows(size_t vectors, size_t width, size_t depth, const float *x, const float *rows,
                     size_t stride, float *out) {
  vec sums[8];
  UNROLLED for (size_t v = 0; v < vectors; v++) sums[v] = load(out + v * LANES, width);
  for (size_t k = 0; k < depth; k++, rows += stride) {
    UNROLLED for (size_t v = 0; v < vectors; v++) sums[v] += x[k] * load(rows + v * LANES, width);
  }
  UNROLLED for (size_t v = 0; v < vectors; v++) store(out + v * LANES, width, sums[v]);
}

INLINE float dot(const float *a, const float *b, size_t length) {
  vec sums[4] = {{0}};
  size_t k = 0;
  for (; k + 4 * LANES <= length; k += 4 * LANES) {
    UNROLLED for (size_t v = 0; v < 4; v++) {
      sums[v] += load(a + k + v * LANES, LANES) * load(b + k + v * LANES, LANES);
    }
  }
  for (; k < length; k += LANES) sums[0] += load(a + k, length - k) * load(b + k, length - k);
  return sum_of_lanes((sums[0] + sums[1]) + (sums[2] + sums[3]));
}

// out += x · matrix, where the matrix has adjacent rows or adjacent columns.
static void add_matvec(size_t columns, size_t depth, const float *x, Matrix matrix, float *out) {
  size_t j = 0;
  if (matrix.row == 1) {
    for (; j < columns; j++) out[j] += dot(x, matrix.at + j * matrix.column, depth);
    return;
  }
  for (; j + 8 * LANES <= columns; j += 8 * LANES) {
    add_rows(8, LANES, depth, x, matrix.at + j, matrix.row, out + j);
  }
  for (; j + 4 * LANES <= columns; j += 4 * LANES) {
    add_rows(4, LANES, depth, x, matrix.at + j, matrix.row, out + j);
  }
  for (; j < columns; j += LANES) {
    add_rows(1, columns - j, depth, x, matrix.at + j, matrix.row, out + j);
  }
}
