// The kernels as JavaScript functions. Each checks all its arguments before it touches the memory.
#include <stdlib.h>
#include <sys/mman.h>

#include "call.h"

#define KERNEL(name)                                                     \
  static void name(Call *call, const Kernels *kernels);                  \
  static napi_value call_##name(napi_env env, napi_callback_info info) { \
    Call call;                                                           \
    begin(&call, env, info);                                             \
    name(&call, call.context->kernels);                                  \
    return NULL;                                                         \
  }                                                                      \
  static void name(Call *call, const Kernels *kernels)

KERNEL(matmul) {
  Product p;
  p.rows = whole(call);
  p.columns = whole(call);
  p.depth = whole(call);
  p.a = matrix(call, p.rows, p.depth, LARGEST + 1);
  p.b = matrix(call, p.depth, p.columns, LARGEST + 1);
  size_t addend = whole(call), addend_row = whole(call), out = whole(call), out_row = whole(call);
  p.addend = addend ? placed(call, addend, p.rows, p.columns, addend_row, 1) : (Matrix){0};
  p.out = placed(call, out, p.rows, p.columns, out_row, 1);
  p.activation = whole_below(call, UNARY_COUNT);
  if (accepted(call) && p.rows && p.columns) kernels->matmul(p, call->context->packed);
}

KERNEL(unary) {
  Unary operation = whole_below(call, UNARY_COUNT);
  size_t count = whole(call);
  float *x = array(call, count), *out = array(call, count);
  if (accepted(call)) kernels->unary(operation, count, x, out);
}

KERNEL(binary) {
  Binary operation = whole_below(call, BINARY_COUNT);
  size_t rows = whole(call), columns = whole(call);
  Matrix a = matrix(call, rows, columns, 2), b = matrix(call, rows, columns, 2);
  float *out = array(call, times(rows, columns));
  if (accepted(call)) kernels->binary(operation, rows, columns, a, b, out);
}

KERNEL(reduce) {
  Binary operation = whole_below(call, REDUCTION_COUNT);
  size_t outer = whole(call), length = whole(call), inner = whole(call);
  float *x = array(call, times(times(outer, length), inner));
  float *out = array(call, times(outer, inner));
  if (accepted(call)) kernels->reduce(operation, outer, length, inner, x, out);
}

KERNEL(adam) {
  size_t count = whole(call);
  float *weights = array(call, count), *gradient = array(call, count);
  float *mean = array(call, count), *square = array(call, count);
  AdamStep step;
  step.gradient_scale = number(call);
  step.mean_rate = number(call);
  step.square_rate = number(call);
  step.step_size = number(call);
  step.epsilon = number(call);
  step.shrink = number(call);
  if (accepted(call)) kernels->adam(count, weights, gradient, mean, square, step);
}

KERNEL(blend) {
  size_t count = whole(call);
  float *target = array(call, count), *source = array(call, count);
  float share = number(call);
  if (accepted(call)) kernels->blend(count, target, source, share);
}

// Reads the address of an array with this many blocks of the cell's size in each row.
static float *blocks(Call *call, CellStep step, size_t count) {
  return array(call, times(times(step.rows, step.size), count));
}

static CellStep cell_step(Call *call) {
  CellStep step = {.cell = whole_below(call, CELL_COUNT)};
  step.rows = whole(call);
  step.size = whole(call);
  step.previous = blocks(call, step, state_blocks(step.cell));
  step.saved = blocks(call, step, SAVED_BLOCKS);
  step.state = blocks(call, step, state_blocks(step.cell));
  step.driven = blocks(call, step, gate_blocks(step.cell));
  step.recalled = blocks(call, step, gate_blocks(step.cell));
  return step;
}

KERNEL(cell) {
  CellStep step = cell_step(call);
  if (accepted(call)) kernels->cell(step);
}

KERNEL(cell_gradient) {
  CellStep step = cell_step(call);
  if (accepted(call)) kernels->cell_gradient(step);
}

// With small pages, a large product spends much of its time translating addresses.
static void ask_for_huge_pages(void *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);
#else
  (void)memory, (void)bytes;
#endif
}

// attach(buffer): the memory that addresses refer to from now on.
static napi_value attach(napi_env env, napi_callback_info info) {
  size_t count = 1, bytes;
  napi_value buffer;
  void *data, *memory;
  napi_get_cb_info(env, info, &count, &buffer, NULL, &data);
  if (napi_get_arraybuffer_info(env, buffer, &memory, &bytes) != napi_ok) {
    napi_throw_type_error(env, NULL, "attach takes an ArrayBuffer.");
    return NULL;
  }
  ask_for_huge_pages(memory, bytes);
  Context *context = data;
  if (context->memory) napi_delete_reference(env, context->memory);
  napi_create_reference(env, buffer, 1, &context->memory);
  return NULL;
}

static void release(napi_env env, void *data, void *hint) {
  (void)hint;
  Context *context = data;
  if (--context->holders > 0) return;
  if (context->memory) napi_delete_reference(env, context->memory);
  napi_delete_reference(env, context->arguments_buffer);
  free(context);
}

// Makes one runtime's functions, for the instruction set that this function was exported with.
static napi_value create(napi_env env, napi_callback_info info) {
  static const struct {
    const char *name;
    napi_callback call;
  } functions[] = {
      {"attach", attach},      {"matmul", call_matmul}, {"unary", call_unary},
      {"binary", call_binary}, {"reduce", call_reduce}, {"adam", call_adam},
      {"blend", call_blend},   {"cell", call_cell},     {"cellGradient", call_cell_gradient},
  };
  void *kernels, *arguments;
  napi_value result, buffer, function;
  napi_get_cb_info(env, info, NULL, NULL, NULL, &kernels);
  if (napi_create_arraybuffer(env, MOST_ARGUMENTS * sizeof(double), &arguments, &buffer) != napi_ok) {
    return NULL;
  }
  Context *context = aligned_alloc(_Alignof(Context), sizeof(Context));
  if (!context) {
    napi_throw_range_error(env, NULL, "Out of memory for the native kernels.");
    return NULL;
  }
  context->kernels = kernels;
  context->memory = NULL;
  context->holders = sizeof functions / sizeof *functions;
  context->arguments = arguments;
  napi_create_reference(env, buffer, 1, &context->arguments_buffer);
  napi_create_object(env, &result);
  napi_set_named_property(env, result, "arguments", buffer);
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    const char *name = functions[i].name;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, functions[i].call, context, &function);
    napi_add_finalizer(env, function, context, release, NULL, NULL);
    napi_set_named_property(env, result, name, function);
  }
  return result;
}

static void offer(napi_env env, napi_value exports, const char *name, const Kernels *kernels) {
  napi_value function;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, create, (void *)kernels, &function);
  napi_set_named_property(env, exports, name, function);
}

// Exports the instruction sets that this processor runs, widest first.
NAPI_MODULE_INIT() {
#ifdef __x86_64__
  bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  if (has_avx2 && __builtin_cpu_supports("avx512f")) offer(env, exports, "avx512", &avx512);
  if (has_avx2) offer(env, exports, "avx2", &avx2);
#endif
  offer(env, exports, "portable", &portable);
  return exports;
}
