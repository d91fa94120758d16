// Changes to weights in place.
#pragma once

#include "kernels.h"
#include "vector.h"

// A dead unit's moments decay for ever, and would end as subnormal numbers, which are slow.
INLINE vec unless_tiny(vec x) { return only_if(~(magnitude(x) < 1e-30f), x); }

static void adam(size_t count, float *weights, const float *gradient, float *mean, float *square,
                 AdamStep step) {
  for (size_t i = 0; i < count; i += LANES) {
    size_t left = count - i;
    vec g = step.gradient_scale * load(gradient + i, left);
    vec m = (1 - step.mean_rate) * load(mean + i, left) + step.mean_rate * g;
    vec v = (1 - step.square_rate) * load(square + i, left) + step.square_rate * g * g;
    vec change = step.step_size * m / (square_root(v) + step.epsilon);
    store(weights + i, left, step.shrink * load(weights + i, left) - change);
    store(mean + i, left, unless_tiny(m));
    store(square + i, left, unless_tiny(v));
  }
}

static void blend(size_t count, float *target, const float *source, float share) {
  for (size_t i = 0; i < count; i += LANES) {
    vec old = load(target + i, count - i);
    store(target + i, count - i, old + share * (load(source + i, count - i) - old));
  }
}
