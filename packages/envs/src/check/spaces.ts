import type { Part } from "@ballast-rl/core-mdp";
import { describeValue, quote } from "@ballast-rl/core-mdp/format";

type Fields = Readonly<Record<string, unknown>>;

/** Whether a value has fields to look at. */
export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

/** What is wrong with one of an environment's spaces, if anything. */
export function spaceError(env: Fields, name: string): string | undefined {
  const space = env[name];
  const pythonName = name.replace("Space", "_space");
  if (space === undefined && pythonName in env) return `Rename ${pythonName} to ${name}.`;
  if (!isObject(space) || (space.kind !== "discrete" && space.kind !== "box")) {
    const found =
      isObject(space) && "kind" in space
        ? `of kind ${describeValue(space.kind)}`
        : describeValue(space);
    return `${name} must be { kind: "discrete", size } or { kind: "box", low, high }, not ${found}.`;
  }
  const { size, low, high } = space;
  if (space.kind === "discrete") {
    if (typeof size === "number" && Number.isInteger(size) && size > 0) return undefined;
    return `${name}.size must be a positive whole number, not ${describeValue(size)}.`;
  }
  if (!Array.isArray(low) || !Array.isArray(high) || low.length !== high.length || !low.length) {
    return `${name}.low and .high must be plain arrays (not typed ones) with one bound for each dimension, not ${describeValue(low)} and ${describeValue(high)}.`;
  }
  const empty = low.findIndex((from: unknown, i) => {
    const to: unknown = high[i];
    if (typeof from !== "number" || typeof to !== "number") return true;
    return !(from <= to && from < Infinity && to > -Infinity);
  });
  if (empty >= 0)
    return `Dimension ${empty} of ${name} must run from a number up to another, not ${describeValue([low[empty], high[empty]])}.`;
  if (space.integer && !(low.every((from) => from === 0) && high.every(Number.isInteger)))
    return `${name} has integer: true, so each dimension must run from 0 to a whole number, not from ${describeValue(low)} to ${describeValue(high)}.`;
  return space.parts === undefined
    ? undefined
    : partsError(`${name}.parts`, space.parts, low.length);
}

function partsError(name: string, parts: unknown, size: number): string | undefined {
  if (!Array.isArray(parts) || !parts.every(isPart))
    return `${name} must be a list of { name, shape }, with one of categories for each number of a discrete part, not ${JSON.stringify(parts)}.`;
  const names = parts.map((part) => part.name);
  const repeated = names.find((one, i) => names.indexOf(one) < i);
  if (repeated !== undefined) return `${name} has ${quote(repeated)} twice.`;
  const total = parts.flatMap(widthsOf).reduce((sum, width) => sum + width, 0);
  if (total === size) return undefined;
  return `${name} add up to ${total} numbers, but the box has ${size}. A part with categories is one-hot.`;
}

function isPart(part: unknown): part is Part {
  if (!isObject(part) || typeof part.name !== "string" || !isSizes(part.shape)) return false;
  const { shape, categories } = part;
  return categories === undefined || (isSizes(categories) && categories.length === product(shape));
}

function isSizes(sizes: unknown): sizes is number[] {
  return Array.isArray(sizes) && sizes.every((size) => Number.isInteger(size) && size > 0);
}

function product(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

function widthsOf({ shape, categories }: Part): readonly number[] {
  return categories ?? [product(shape)];
}

/** The first part that should be one-hot in an observation, and is not. */
export function notOneHot(
  parts: readonly Part[],
  observation: readonly number[],
): Part | undefined {
  let end = 0;
  return parts.find((part) =>
    widthsOf(part).some((width) => {
      end += width;
      const lit = observation.slice(end - width, end).filter((value) => value !== 0);
      return part.categories && !(lit.length === 1 && lit[0] === 1);
    }),
  );
}
