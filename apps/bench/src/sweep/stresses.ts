import { builtInAttacks } from "@ballast-rl/audit";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { teamAttacks } from "@ballast-rl/marl-adversarial/teams";
import * as v from "valibot";
import { within } from "../cli/errors.js";
import { named, type Stress, stressSchema } from "../jobs/recipe.js";
import { combinations, labelOf } from "./grid.js";

/** The tests that a sweep's entries stand for, by name. Lists in one entry multiply. */
export function stressesOf(entries: readonly unknown[]): Record<string, Stress> {
  const stresses = entries.flatMap((entry, i) => within(`test ${i + 1}`, () => expand(entry)));
  return Object.fromEntries(
    stresses.map((stress) => {
      const { attack, param, options, ...sizes } = stress;
      return [labelOf(attack, { ...sizes, ...options, ...param }), stress];
    }),
  );
}

function expand(entry: unknown): Stress[] {
  if (!v.is(named, entry) || Object.keys(entry).length === 0)
    throw new InputError("Say what it changes, as in {param: {gravity: [5, 15]}}.");
  const { param, options, ...rest } = entry;
  if (v.is(named, param) && Object.keys(param).length === 0)
    throw new InputError("param names no parameter.");
  const params = param !== undefined && {
    param: v.is(named, param) ? combinations(param) : [param],
  };
  return combinations({ ...rest, ...params })
    .map((point) => (options === undefined ? point : { ...point, options }))
    .map((point) => checked(parseOptions(stressSchema.entries, point)));
}

function checked(stress: Stress): Stress {
  const { attack, ambiguity, radius } = stress;
  const attacks = new Set([...builtInAttacks.map(({ name }) => name), ...Object.keys(teamAttacks)]);
  if (attack !== undefined && !attacks.has(attack)) {
    throw new InputError(
      `There is no attack ${quote(attack)}. The attacks are: ${[...attacks].join(", ")}.`,
    );
  }
  const stray = ["epsilon", "norm", "options"].find((key) => key in stress);
  if (attack === undefined && stray) throw new InputError(`${stray} goes with an attack.`);
  if (ambiguity !== undefined && radius === undefined)
    throw new InputError("ambiguity needs a radius.");
  return stress;
}
