import {
  type Arranged,
  arrangedAs,
  differentiate,
  type Loss,
  listOf,
  type Tensors,
} from "../gradient.js";
import type { ParameterSet } from "../layers/module.js";
import { concat } from "../operations/layout.js";
import { requireTensor } from "../operations/operand.js";
import { sameShape, shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { variablesOf } from "./parameters.js";

/** Several tensors as one vector, in their order. */
export function flatten(tensors: Tensors): Tensor {
  return concat(listOf("flatten", tensors).map((tensor) => tensor.reshape([tensor.size])));
}

/** Cuts a vector into tensors shaped and arranged as `like`. */
export function unflatten<const Like extends Tensors>(vector: Tensor, like: Like): Arranged<Like> {
  const list = listOf("unflatten", like);
  requireFlat("unflatten", vector, list);
  const parts = vector.split(list.map(({ size }) => size));
  return arrangedAs(
    like,
    parts.map((part, i) => part.reshape(list[i].shape)),
  );
}

/** Sets parameters from a vector in the order of `flatten`. */
export function assignFlat(parameters: ParameterSet, vector: Tensor): void {
  const variables = variablesOf("assignFlat", parameters);
  requireFlat("assignFlat", vector, variables);
  const values = vector.toArray();
  let start = 0;
  for (const variable of variables) {
    variable.assign(values.subarray(start, start + variable.size));
    start += variable.size;
  }
}

/**
 * H · vector, where H is the objective's Hessian in the flattened inputs (Pearlmutter, "Fast Exact
 * Multiplication by the Hessian"). If the objective is the mean KL divergence from a detached copy
 * of a policy to the policy itself, H is the Fisher information.
 */
export function hessianVectorProduct(
  objective: () => Loss,
  inputs: Tensors,
  vector: Tensor,
): Tensor {
  const list = listOf("hessianVectorProduct", inputs);
  requireFlat("hessianVectorProduct", vector, list);
  const { engine } = vector;
  return engine.scope(() => {
    // The vector may be one of the inputs, and is a constant all the same.
    const direction = vector.reshape(vector.shape);
    const slope = (): Tensor =>
      flatten(differentiate(engine, objective, list).gradients)
        .mul(direction)
        .sum();
    return flatten(differentiate(engine, slope, list, true).gradients);
  });
}

function requireFlat(operation: string, vector: Tensor, parts: readonly Tensor[]): void {
  const wanted = [parts.reduce((total, { size }) => total + size, 0)];
  if (sameShape(requireTensor(operation, vector).shape, wanted)) return;
  throw shapeError(
    operation,
    vector.shape,
    wanted,
    "of the vector and the flattened tensors differ",
  );
}
