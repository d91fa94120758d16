// The matrix product, blocked as in Goto and van de Geijn, "Anatomy of High-Performance Matrix
// Multiplication": a strip of `a` in the first-level cache meets packed panels of `b` from the second.
#pragma once

#include "elementwise.h"
#include "matvec.h"
#include "pack.h"

// The rows of a tile. Its sums fill 12 of 16 registers, or 16 of AVX-512's 32.
enum { STRIP = LANES == 16 ? 8 : 6 };

// The tile of a strip's product that starts at column `j`, and is one or two vectors wide.
INLINE void multiply_tile(size_t vectors, size_t width, const Product *p, size_t j) {
  const float *panel = p->b.at + j * p->depth, *a[STRIP];
  vec sums[STRIP][2];
  UNROLLED for (size_t i = 0; i < STRIP; i++) {
    // A short strip repeats its last row, so that one loop serves every height.
    size_t row = smaller(i, p->rows - 1);
    a[i] = p->a.at + row * p->a.row;
    // The next strip and this tile's place arrive while the sums are worked out.
    __builtin_prefetch(a[i] + STRIP * p->a.row + j);
    UNROLLED for (size_t v = 0; v < vectors; v++) {
      size_t at = row * p->addend.row + j + v * LANES;
      sums[i][v] = p->addend.at ? load(p->addend.at + at, width - v * LANES) : splat(0);
    }
  }
  const float *end = panel + p->depth * PANEL;
  _Pragma("GCC unroll 4") for (size_t k = 0; panel < end; k += p->a.column, panel += PANEL) {
    UNROLLED for (size_t i = 0; i < STRIP; i++) {
      UNROLLED for (size_t v = 0; v < vectors; v++) {
        sums[i][v] += a[i][k] * load(panel + v * LANES, LANES);
      }
    }
  }
  const Matrix out = p->out;
  const size_t rows = p->rows;
  const int rectify = p->activation == RELU;
  UNROLLED for (size_t i = 0; i < STRIP; i++) {
    if (i >= rows) break;
    UNROLLED for (size_t v = 0; v < vectors; v++) {
      vec sum = rectify ? relu(sums[i][v]) : sums[i][v];
      store(out.at + i * out.row + j + v * LANES, width - v * LANES, sum);
    }
  }
}

// At most STRIP rows, times a packed `b`.
static void multiply_strip(Product p) {
  float strip[DEPTH_BLOCK * STRIP];
  // A transposed strip has a cache line for each depth, and those evict one another.
  if (p.a.row == 1 && p.a.column > STRIP && p.columns > PANEL) {
    for (size_t k = 0; k < p.depth; k++) {
      __builtin_prefetch(p.a.at + k * p.a.column + 2 * STRIP, 0, 2);
      if (p.rows == STRIP) memcpy(strip + k * STRIP, p.a.at + k * p.a.column, STRIP * sizeof(float));
      else for (size_t i = 0; i < p.rows; i++) strip[k * STRIP + i] = p.a.at[k * p.a.column + i];
    }
    p.a = (Matrix){strip, 1, STRIP};
  }
  size_t j = 0;
  for (; j + PANEL <= p.columns; j += PANEL) multiply_tile(2, PANEL, &p, j);
  if (j + LANES < p.columns) multiply_tile(2, p.columns - j, &p, j);
  else if (j < p.columns) multiply_tile(1, p.columns - j, &p, j);

  if (p.activation == IDENTITY || p.activation == RELU) return;
  for (size_t i = 0; i < p.rows; i++) {
    unary(p.activation, p.columns, p.out.at + i * p.out.row, p.out.at + i * p.out.row);
  }
}

INLINE Matrix from(Matrix m, size_t i, size_t j) {
  return (Matrix){m.at ? m.at + i * m.row + j * m.column : NULL, m.row, m.column};
}

INLINE Matrix transposed(Matrix m) { return (Matrix){m.at, m.column, m.row}; }

static void multiply_blocks(Product p, float *packed) {
  for (size_t j = 0; j < p.columns; j += COLUMN_BLOCK) {
    size_t columns = smaller(COLUMN_BLOCK, p.columns - j), k = 0;
    do {
      size_t depth = smaller(DEPTH_BLOCK, p.depth - k);
      pack_panels(from(p.b, k, j), depth, columns, packed);
      for (size_t i = 0; i < p.rows; i += STRIP) {
        multiply_strip((Product){
            .rows = smaller(STRIP, p.rows - i),
            .columns = columns,
            .depth = depth,
            .a = from(p.a, i, k),
            .b = {.at = packed},
            .addend = from(k == 0 ? p.addend : p.out, i, j),
            .out = from(p.out, i, j),
            .activation = k + depth == p.depth ? p.activation : IDENTITY,
        });
      }
      k += depth;
    } while (k < p.depth);
  }
}

// Multiplies a product of one row, if its layout allows.
static int multiply_vector(Product p) {
  int adjacent = p.a.column == 1 && p.out.column == 1 && (p.b.row == 1 || p.b.column == 1);
  if (p.rows != 1 || !adjacent) return 0;
  for (size_t j = 0; j < p.columns; j++) {
    p.out.at[j] = p.addend.at ? p.addend.at[j * p.addend.column] : 0;
  }
  add_matvec(p.columns, p.depth, p.a.at, p.b, p.out.at);
  if (p.activation != IDENTITY) unary(p.activation, p.columns, p.out.at, p.out.at);
  return 1;
}

static void matmul(Product p, float *packed) {
  // (a · b)ᵀ = bᵀ · aᵀ turns one column into one row.
  Product turned = {p.columns,       p.rows,               p.depth,           transposed(p.b),
                    transposed(p.a), transposed(p.addend), transposed(p.out), p.activation};
  if (!multiply_vector(p) && !multiply_vector(turned)) multiply_blocks(p, packed);
}
