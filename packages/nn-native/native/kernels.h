// The kernels that one instruction set provides. `Kernels` in @ballast-rl/nn states what each computes.
#pragma once

#include <stddef.h>

// These number the operations as assembly/codes.ts does in @ballast-rl/nn.
typedef enum {
  IDENTITY, RELU, TANH, SIGMOID, ELU, SILU, SOFTPLUS, EXP, LOG, SQRT, ABS, NORMAL_CDF, UNARY_COUNT
} Unary;

typedef enum {
  ADD, MAXIMUM, MINIMUM, SUB, MUL, DIV, GREATER, AT_LEAST, EQUAL, MASK,
  THROUGH_RELU, THROUGH_TANH, THROUGH_SIGMOID, THROUGH_ELU, THROUGH_SILU, THROUGH_SOFTPLUS,
  BINARY_COUNT
} Binary;

typedef enum { GRU, LSTM, CELL_COUNT } Cell;

enum { REDUCTION_COUNT = MINIMUM + 1 };

// A product is worked in blocks of this size, which stay in the second-level cache.
enum { DEPTH_BLOCK = 256, COLUMN_BLOCK = 256 };

// Element (i, j) is at[i * row + j * column].
typedef struct {
  float *at;
  size_t row, column;
} Matrix;

// out = activation(addend + a · b). Without an addend, `addend.at` is NULL.
typedef struct {
  size_t rows, columns, depth;
  Matrix a, b, addend, out;
  Unary activation;
} Product;

typedef struct {
  float gradient_scale, mean_rate, square_rate, step_size, epsilon, shrink;
} AdamStep;

// One step of a batch, with `size` units in each of its rows.
typedef struct {
  Cell cell;
  size_t rows, size;
  float *previous, *saved, *state, *driven, *recalled;
} CellStep;

// How many blocks of `size` each array holds in a row.
enum { SAVED_BLOCKS = 4 };
static inline size_t gate_blocks(Cell cell) { return cell == GRU ? 3 : 4; }
static inline size_t state_blocks(Cell cell) { return cell == GRU ? 1 : 2; }

typedef struct {
  // `packed` is working space of DEPTH_BLOCK × COLUMN_BLOCK.
  void (*matmul)(Product product, float *packed);
  void (*unary)(Unary operation, size_t count, const float *x, float *out);
  void (*binary)(Binary operation, size_t rows, size_t columns, Matrix a, Matrix b, float *out);
  void (*reduce)(Binary operation, size_t outer, size_t length, size_t inner, const float *x,
                 float *out);
  void (*adam)(size_t count, float *weights, const float *gradient, float *mean, float *square,
               AdamStep step);
  void (*blend)(size_t count, float *target, const float *source, float share);
  void (*cell)(CellStep step);
  void (*cell_gradient)(CellStep step);
} Kernels;

extern const Kernels avx512, avx2, portable;
