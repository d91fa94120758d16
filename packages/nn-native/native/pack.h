// Copies a product's right operand into the order in which its tiles read it.
#pragma once

#include "kernels.h"
#include "vector.h"

// The columns of a tile, and so of a packed panel.
enum { PANEL = 2 * LANES };

#ifdef __clang__
#define SHUFFLE __builtin_shufflevector
#else
typedef int32_t quad_order __attribute__((vector_size(16)));
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (quad_order){__VA_ARGS__})
#endif

// Transposes four rows of four into a panel.
INLINE void transpose_block(const float *from, size_t stride, float *to) {
  quad rows[4];
  UNROLLED for (size_t i = 0; i < 4; i++) memcpy(&rows[i], from + i * stride, sizeof(quad));
  quad low01 = SHUFFLE(rows[0], rows[1], 0, 4, 1, 5), high01 = SHUFFLE(rows[0], rows[1], 2, 6, 3, 7);
  quad low23 = SHUFFLE(rows[2], rows[3], 0, 4, 1, 5), high23 = SHUFFLE(rows[2], rows[3], 2, 6, 3, 7);
  quad columns[4] = {SHUFFLE(low01, low23, 0, 1, 4, 5), SHUFFLE(low01, low23, 2, 3, 6, 7),
                     SHUFFLE(high01, high23, 0, 1, 4, 5), SHUFFLE(high01, high23, 2, 3, 6, 7)};
  UNROLLED for (size_t i = 0; i < 4; i++) memcpy(to + i * PANEL, &columns[i], sizeof(quad));
}

// One panel of a matrix whose columns are not adjacent.
static void gather_panel(Matrix b, size_t depth, size_t width, float *panel) {
  if (width < PANEL) memset(panel, 0, depth * PANEL * sizeof(float));
  size_t blocked_depth = b.row == 1 ? depth / 4 * 4 : 0, blocked_width = width / 4 * 4;
  for (size_t j = 0; j < blocked_width; j += 4) {
    for (size_t k = 0; k < blocked_depth; k += 4) {
      transpose_block(b.at + j * b.column + k, b.column, panel + k * PANEL + j);
    }
  }
  for (size_t j = 0; j < width; j++) {
    for (size_t k = j < blocked_width ? blocked_depth : 0; k < depth; k++) {
      panel[k * PANEL + j] = b.at[k * b.row + j * b.column];
    }
  }
}

// Panels of depth × PANEL, one after another. The last is padded with zeros.
static void pack_panels(Matrix b, size_t depth, size_t columns, float *packed) {
  size_t j = 0;
  if (b.column != 1) {
    for (; j < columns; j += PANEL) {
      Matrix part = {b.at + j * b.column, b.row, b.column};
      gather_panel(part, depth, smaller(PANEL, columns - j), packed + j * depth);
    }
    return;
  }
  // A few rows at a time: `b` is often out of cache, and is then best read in order.
  for (size_t start = 0; start < depth; start += 8) {
    for (j = 0; j < columns; j += PANEL) {
      size_t width = columns - j;
      for (size_t k = start; k < smaller(start + 8, depth); k++) {
        float *from = b.at + k * b.row + j, *panel = packed + j * depth + k * PANEL;
        __builtin_prefetch(from + 8 * b.row);
        store(panel, LANES, load(from, width));
        if (width > LANES) store(panel + LANES, LANES, load(from + LANES, width - LANES));
      }
    }
  }
}
