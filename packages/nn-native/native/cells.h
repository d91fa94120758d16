// The gates of a GRU and an LSTM, in PyTorch's order. An LSTM's state is h, then c.
#pragma once

#include "functions.h"
#include "kernels.h"

// Runs over one row's units, a vector at a time. Each array's row is blocks of `s.size`.
#define EACH_UNIT for (size_t j = 0; j < s.size; j += LANES)
#define GET(array, block) load(s.array + (block) * s.size + j, s.size - j)
#define PUT(array, block, value) store(s.array + (block) * s.size + j, s.size - j, value)

// A loop for each gate keeps the chains of dependent instructions short enough to overlap.
INLINE void gru(CellStep s) {
  EACH_UNIT PUT(saved, 0, sigmoid(GET(driven, 0) + GET(recalled, 0)));
  EACH_UNIT PUT(saved, 1, sigmoid(GET(driven, 1) + GET(recalled, 1)));
  EACH_UNIT PUT(saved, 2, hyperbolic_tangent(GET(driven, 2) + GET(saved, 0) * GET(recalled, 2)));
  EACH_UNIT {
    vec update = GET(saved, 1), candidate = GET(saved, 2);
    PUT(saved, 3, GET(recalled, 2));
    PUT(state, 0, candidate + update * (GET(previous, 0) - candidate));
  }
}

INLINE void gru_gradient(CellStep s) {
  EACH_UNIT {
    vec reset = GET(saved, 0), update = GET(saved, 1), candidate = GET(saved, 2);
    vec d_next = GET(state, 0);
    vec d_candidate = d_next * (1 - update) * (1 - candidate * candidate);
    vec d_reset = d_candidate * GET(saved, 3) * reset * (1 - reset);
    vec d_update = d_next * (GET(previous, 0) - candidate) * update * (1 - update);
    PUT(driven, 0, d_reset);
    PUT(driven, 1, d_update);
    PUT(driven, 2, d_candidate);
    PUT(recalled, 0, d_reset);
    PUT(recalled, 1, d_update);
    PUT(recalled, 2, d_candidate * reset);
    PUT(state, 0, d_next * update);
  }
}

INLINE void lstm(CellStep s) {
  EACH_UNIT PUT(saved, 0, sigmoid(GET(driven, 0) + GET(recalled, 0)));
  EACH_UNIT PUT(saved, 1, sigmoid(GET(driven, 1) + GET(recalled, 1)));
  EACH_UNIT PUT(saved, 2, hyperbolic_tangent(GET(driven, 2) + GET(recalled, 2)));
  EACH_UNIT PUT(saved, 3, sigmoid(GET(driven, 3) + GET(recalled, 3)));
  EACH_UNIT {
    vec admit = GET(saved, 0), retain = GET(saved, 1), candidate = GET(saved, 2);
    vec emit = GET(saved, 3), memory = retain * GET(previous, 1) + admit * candidate;
    PUT(state, 0, emit * hyperbolic_tangent(memory));
    PUT(state, 1, memory);
  }
}

INLINE void lstm_gradient(CellStep s) {
  EACH_UNIT {
    vec admit = GET(saved, 0), retain = GET(saved, 1), candidate = GET(saved, 2);
    vec emit = GET(saved, 3), old_memory = GET(previous, 1), d_output = GET(state, 0);
    vec squashed = hyperbolic_tangent(retain * old_memory + admit * candidate);
    vec d_memory = GET(state, 1) + d_output * emit * (1 - squashed * squashed);
    vec d_sums[4] = {
        d_memory * candidate * admit * (1 - admit),
        d_memory * old_memory * retain * (1 - retain),
        d_memory * admit * (1 - candidate * candidate),
        d_output * squashed * emit * (1 - emit),
    };
    UNROLLED for (size_t block = 0; block < 4; block++) {
      PUT(driven, block, d_sums[block]);
      PUT(recalled, block, d_sums[block]);
    }
    PUT(state, 0, splat(0));
    PUT(state, 1, d_memory * retain);
  }
}

INLINE CellStep row_of(CellStep s, size_t i) {
  s.previous += i * s.size * state_blocks(s.cell);
  s.saved += i * s.size * SAVED_BLOCKS;
  s.state += i * s.size * state_blocks(s.cell);
  s.driven += i * s.size * gate_blocks(s.cell);
  s.recalled += i * s.size * gate_blocks(s.cell);
  return s;
}

static void cell(CellStep s) {
  for (size_t i = 0; i < s.rows; i++) {
    if (s.cell == GRU) gru(row_of(s, i));
    else lstm(row_of(s, i));
  }
}

static void cell_gradient(CellStep s) {
  for (size_t i = 0; i < s.rows; i++) {
    if (s.cell == GRU) gru_gradient(row_of(s, i));
    else lstm_gradient(row_of(s, i));
  }
}
