import { InputError, type Random } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { kindOf, requireTensor } from "../operations/operand.js";
import { type Shape, shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { Variable } from "../variable.js";

/** Variables by name. Names joined by dots say which part of a network each is in. */
export type ParameterSet = Readonly<Record<string, Variable>>;

/** Anything with weights to train. */
export interface Module {
  readonly parameters: ParameterSet;
}

/** A module that maps one tensor to another. */
export interface Layer extends Module {
  /** @param random - For noisy layers, which add no noise without it. */
  forward(x: Tensor, random?: Random): Tensor;
}

/**
 * The parameters of several modules and variables, each under its name.
 *
 * @example
 * parametersOf({ actor, critic, logStd }); // "actor.0.weight", …, "logStd"
 */
export function parametersOf(
  parts: Readonly<Record<string, Module | Variable>> | readonly (Module | Variable)[],
): ParameterSet {
  const entries = Object.entries(parts).flatMap(([prefix, part]): [string, Variable][] => {
    if (part instanceof Variable) return [[prefix, part]];
    if (!part?.parameters) {
      throw new InputError(
        `parametersOf: ${quote(prefix)} is ${kindOf(part)}, not a module or a variable.`,
      );
    }
    return Object.entries(part.parameters).map(([name, variable]) => [
      `${prefix}.${name}`,
      variable,
    ]);
  });
  const parameters = Object.fromEntries(entries);
  const lost = entries.find(([name, variable]) => parameters[name] !== variable);
  if (lost) throw new InputError(`parametersOf: two variables would be named ${quote(lost[0])}.`);
  return parameters;
}

/** Checks that an input's last axis has the length that a layer's weight, of this shape, expects. */
export function requireWidth(layer: string, x: Tensor, width: number, weight: Shape): void {
  if (requireTensor(layer, x).shape[x.rank - 1] === width) return;
  throw shapeError(layer, x.shape, weight, `do not fit: the input's last axis must be ${width}`);
}
