import { InputError } from "@ballast-rl/core-mdp";
import type { Engine } from "./engine/engine.js";
import { isTensor, kindOf } from "./operations/operand.js";
import { describe } from "./shape.js";
import type { Tensor } from "./tensor.js";

/** One tensor, a list of them, or a record of them such as a module's parameters. */
export type Tensors = Tensor | readonly Tensor[] | Readonly<Record<string, Tensor>>;

/** Plain tensors, arranged as `Like` is. */
export type Arranged<Like extends Tensors> = Like extends Tensor
  ? Tensor
  : { -readonly [Key in keyof Like]: Tensor };

/** A tensor of one element, alone or as `loss` beside other results. */
export type Loss = Tensor | { readonly loss: Tensor };

export function listOf(operation: string, tensors: Tensors): Tensor[] {
  if (isTensor(tensors)) return [tensors];
  const list: unknown[] =
    typeof tensors === "object" && tensors ? Object.values(tensors) : [tensors];
  if (list.every(isTensor)) return list;
  const stray = kindOf(list.find((entry) => !isTensor(entry)));
  throw new InputError(
    `${operation} takes a tensor, or a list or record of them such as a module's parameters, but found ${stray}.`,
  );
}

export function arrangedAs<Like extends Tensors>(like: Like, list: Tensor[]): Arranged<Like> {
  if (isTensor(like)) return list[0] as Arranged<Like>;
  if (Array.isArray(like)) return list as Arranged<Like>;
  return Object.fromEntries(Object.keys(like).map((name, i) => [name, list[i]])) as Arranged<Like>;
}

export function lossOf(value: Loss): Tensor {
  const loss = isTensor(value) ? value : value?.loss;
  if (!isTensor(loss)) {
    throw new InputError(
      `An objective must return a tensor, or an object with one as its loss, not ${kindOf(value)}.`,
    );
  }
  if (loss.size === 1) return loss;
  throw new InputError(
    `A loss must have one element, not shape ${describe(loss.shape)}. Take its sum or its mean.`,
  );
}

/** Runs an objective and goes back through it. It must use an input, unless it `mayBeConstant`. */
export function differentiate<Value extends Loss>(
  engine: Engine,
  objective: () => Value,
  inputs: readonly Tensor[],
  mayBeConstant = false,
): { value: Value; gradients: Tensor[] } {
  for (const input of inputs) engine.addressOf(input);
  let value: Value | undefined;
  const reached = engine.tape.gradients(inputs, () => {
    value = objective();
    const loss = lossOf(value);
    engine.addressOf(loss);
    return { loss, seed: engine.full(loss.shape, 1) };
  });
  if (!mayBeConstant && reached.every((gradient) => gradient === undefined)) {
    throw new InputError(
      "The loss does not depend on what its gradient is taken with respect to. Run the network inside the objective.",
    );
  }
  const gradients = reached.map((gradient, i) => gradient ?? engine.full(inputs[i].shape, 0));
  return { value: value as Value, gradients };
}
