import { type Checkpoint, InputError, type Settable } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import type { ParameterSet } from "../layers/module.js";
import { kindOf } from "../operations/operand.js";
import { type Shape, sameShape, shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { Variable } from "../variable.js";

/** The variables of a record, in order. A module given in its place is refused. */
export function variablesOf(operation: string, parameters: ParameterSet): Variable[] {
  const variables = Object.values(parameters ?? {});
  if (variables.length > 0 && variables.every((entry) => entry instanceof Variable))
    return variables;
  const found =
    variables.length === 0
      ? "none"
      : kindOf(variables.find((entry) => !(entry instanceof Variable)));
  throw new InputError(
    `${operation} takes a record of variables, such as a module's parameters, but found ${found}.`,
  );
}

/** Checks that `others` has exactly the parameters' names and shapes. */
export function requireMatching(
  operation: string,
  parameters: ParameterSet,
  others: Readonly<Record<string, { readonly shape: Shape }>>,
): void {
  const names = Object.keys(parameters);
  const missing = names.filter((name) => !others[name]?.shape);
  if (missing.length > 0)
    throw new InputError(`${operation}: there is nothing for ${quoteSome(missing)}.`);
  const extra = Object.keys(others).filter((name) => !Object.hasOwn(parameters, name));
  if (extra.length > 0)
    throw new InputError(`${operation}: there is no parameter named ${quoteSome(extra)}.`);
  for (const name of names) {
    const [own, other] = [parameters[name].shape, others[name].shape];
    if (!sameShape(own, other)) throw shapeError(operation, own, other, `of ${quote(name)} differ`);
  }
}

/** Gives a target network the values of another of the same form. */
export function copyParameters(
  target: ParameterSet,
  source: Readonly<Record<string, Tensor>>,
): void {
  // A network may have no weights.
  if (Object.keys(target ?? {}).length > 0) variablesOf("copyParameters", target);
  requireMatching("copyParameters", target, source);
  for (const [name, variable] of Object.entries(target)) variable.assign(source[name]);
}

/** Polyak averaging: target ← (1 − rate) · target + rate · source. */
export function polyakUpdate(
  target: ParameterSet,
  source: Readonly<Record<string, Tensor>>,
  rate: number,
): void {
  if (!(rate >= 0 && rate <= 1))
    throw new InputError(`rate must be a number from 0 to 1, not ${rate}.`);
  variablesOf("polyakUpdate", target);
  requireMatching("polyakUpdate", target, source);
  for (const [name, variable] of Object.entries(target)) {
    const { engine, size } = variable;
    // The kernel's target + (source − target) would round.
    if (rate === 1) variable.assign(source[name]);
    else
      engine.kernels.blend(
        size,
        engine.addressToChange(variable),
        engine.addressOf(source[name]),
        rate,
      );
  }
}

/** Copies of the parameters' values, to keep and to restore. A refused `set` changes nothing. */
export function parameterState(parameters: ParameterSet): Settable<Checkpoint> {
  variablesOf("parameterState", parameters);
  const entries = Object.entries(parameters);
  return {
    get: () => Object.fromEntries(entries.map(([name, variable]) => [name, variable.toArray()])),
    set(checkpoint: Checkpoint): void {
      for (const [name, { size }] of entries) {
        if (checkpoint[name]?.length === size) continue;
        throw new InputError(
          `The checkpoint is of another network: ${quote(name)} has ${checkpoint[name]?.length ?? "no"} entries, not ${size}.`,
        );
      }
      for (const [name, variable] of entries) variable.assign(checkpoint[name]);
    },
  };
}
