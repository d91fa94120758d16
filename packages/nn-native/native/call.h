// Reads a call's arguments in order, and checks that every array lies inside the memory.
#pragma once

#include <node_api.h>
#include <stdbool.h>
#include <stdint.h>

#include "kernels.h"

enum { MOST_ARGUMENTS = 14 };

// No count, stride or address exceeds this, so a product of two fits in 64 bits with room to add.
#define LARGEST 0x40000000u

// What the kernels of one runtime share.
typedef struct {
  _Alignas(64) float packed[DEPTH_BLOCK * COLUMN_BLOCK];
  const Kernels *kernels;
  napi_ref memory;
  // JavaScript writes a call's arguments here, since Node-API takes 20 ns to pass each one.
  const double *arguments;
  napi_ref arguments_buffer;
  // The functions that point here. The last to be collected frees it.
  int holders;
} Context;

typedef struct {
  napi_env env;
  Context *context;
  size_t read;
  float *memory;
  uint64_t floats;
  const char *fault;
} Call;

static inline void refuse(Call *call, const char *fault) {
  if (!call->fault) call->fault = fault;
}

// The buffer is asked for its length at each call, since growing the memory detaches it.
static inline void begin(Call *call, napi_env env, napi_callback_info info) {
  size_t bytes = 0;
  void *context = NULL, *memory = NULL;
  napi_value buffer;
  napi_get_cb_info(env, info, NULL, NULL, NULL, &context);
  call->env = env;
  call->context = context;
  call->read = 0;
  call->fault = NULL;
  if (!call->context->memory ||
      napi_get_reference_value(env, call->context->memory, &buffer) != napi_ok ||
      napi_get_arraybuffer_info(env, buffer, &memory, &bytes) != napi_ok || !memory) {
    refuse(call, "The kernels have no memory attached.");
  }
  call->memory = memory;
  call->floats = bytes / sizeof(float);
}

static inline double number(Call *call) { return call->context->arguments[call->read++]; }

static inline size_t whole_below(Call *call, uint32_t limit) {
  double value = number(call);
  if (value >= 0 && value < limit && value == (uint32_t)value) return (size_t)value;
  refuse(call, "A kernel's argument is not a whole number in its range.");
  return 0;
}

static inline size_t whole(Call *call) { return whole_below(call, LARGEST + 1); }

// A count made of two, held just above LARGEST so that it stays too large without overflowing.
static inline uint64_t times(uint64_t a, uint64_t b) {
  return a * b > LARGEST ? LARGEST + 1 : a * b;
}

static inline float *inside(Call *call, uint64_t address, uint64_t extent) {
  if (extent > LARGEST || address + extent > call->floats) {
    refuse(call, "A kernel's array is out of bounds.");
  }
  return call->fault ? NULL : call->memory + address;
}

// Reads the address of `count` adjacent floats.
static inline float *array(Call *call, uint64_t count) { return inside(call, whole(call), count); }

static inline Matrix placed(Call *call, size_t address, uint64_t rows, uint64_t columns, size_t row,
                            size_t column) {
  uint64_t extent = rows && columns ? (rows - 1) * row + (columns - 1) * column + 1 : 0;
  return (Matrix){inside(call, address, extent), row, column};
}

// Reads an address and two strides, of which the second is below `column_limit`.
static inline Matrix matrix(Call *call, size_t rows, size_t columns, uint32_t column_limit) {
  size_t address = whole(call), row = whole(call), column = whole_below(call, column_limit);
  return placed(call, address, rows, columns, row, column);
}

// Throws if any argument was refused.
static inline bool accepted(Call *call) {
  if (call->fault) napi_throw_range_error(call->env, NULL, call->fault);
  return !call->fault;
}
