import { InputError, type Member, type Part, type Space } from "@ballast-rl/core-mdp";
import { describeValue, quote } from "@ballast-rl/core-mdp/format";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { sizeOf } from "@ballast-rl/nn";
import { widthOf } from "./spec.js";

/** A member of a space or, where the space has parts, those parts by key or position, as Gymnasium gives them. */
export type Observation = Member<Space> | Readonly<Record<string, unknown>> | readonly unknown[];

/** An observation as a row of finite numbers. */
export function rowOf(space: Space, observation: Observation): ArrayLike<number> {
  const row = space.kind === "discrete" ? [observation] : flattened(space.parts, observation);
  if (!isArrayLike(row) || row.length !== widthOf(space)) {
    const found = isArrayLike(row) ? `${row.length} numbers` : describeValue(row);
    throw new InputError(`An observation must be ${widthOf(space)} numbers, not ${found}.`);
  }
  for (let i = 0; i < row.length; i++) {
    if (!Number.isFinite(row[i]))
      throw new InputError(`Entry ${i} of an observation is ${row[i]}, not a finite number.`);
  }
  return row;
}

/** How many numbers a part takes in a flattened observation. */
export function partWidth({ shape, categories }: Part): number {
  return categories?.reduce((sum, size) => sum + size, 0) ?? sizeOf(shape);
}

function flattened(parts: readonly Part[] | undefined, observation: Observation): unknown {
  if (!parts || typeof observation !== "object" || observation === null) return observation;
  // Gymnasium's MultiDiscrete has no key, and its members are shorter than their rows.
  const [only] = parts;
  if (
    only.name === "observation" &&
    isArrayLike(observation) &&
    observation.length === only.shape[0] &&
    only.categories &&
    parts.length === 1
  )
    return numbersOf(only, { observation });
  // A tuple of bare numbers is shorter than its row, unless the two are the same.
  const isRow =
    isArrayLike(observation) &&
    Array.from(observation).every((entry) => typeof entry === "number") &&
    (observation.length !== parts.length || parts.every((part) => partWidth(part) === 1));
  return isRow ? observation : parts.flatMap((part) => numbersOf(part, observation));
}

function numbersOf({ name, shape, categories, start }: Part, observation: object): unknown[] {
  const entryOf = (within: unknown, key: string): unknown =>
    (within as Record<string, unknown> | undefined)?.[key];
  const entry = entryOf(observation, name) ?? name.split(".").reduce(entryOf, observation);
  const leavesOf = (value: unknown): unknown[] =>
    isArrayLike(value) ? Array.from(value).flatMap(leavesOf) : [value];
  const numbers = leavesOf(entry);
  if (entry === undefined) throw new InputError(`The observation has no ${quote(name)}.`);
  if (numbers.length !== sizeOf(shape))
    throw new InputError(
      `The observation's ${quote(name)} must have the shape [${shape.join(", ")}], not ${describeValue(entry)}.`,
    );
  if (!categories) return numbers;
  return categories.flatMap((size, i) => {
    const first = start?.[i] ?? 0;
    const oneHot = Array.from({ length: size }, (_, k) => Number(first + k === numbers[i]));
    if (oneHot.includes(1)) return oneHot;
    throw new InputError(
      `The observation's ${quote(name)} must hold a whole number from ${first} to ${first + size - 1}, not ${describeValue(numbers[i])}.`,
    );
  });
}
