import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { describePair } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import { isArrayLike, MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Adversary } from "../ambiguity-set.js";
import { Unlisted } from "../nature/unlisted.js";

/** One radius for all, one for each of the model's pairs in order, or a function of their ids. */
export type Radius = number | ArrayLike<number> | ((state: string, action: string) => number);

/** One weight for each of the model's transitions in order, or a function of their ids. */
export type Weights = ArrayLike<number> | ((state: string, action: string, next: string) => number);

export const supportOptions = {
  support: option(
    is.oneOf(["nominal", "listed", "all"]),
    "nominal",
    "The successors that nature may use: those of positive probability (nominal, the default), also those listed with probability 0 (listed), or every state (all).",
  ),
  unlistedReward: option(
    is.numberThat(`a number within ±${MAX_REWARD}`, (n) => Math.abs(n) <= MAX_REWARD),
    undefined,
    "Reward of a transition that the model does not list. By default it is the lowest of its state and action or, when costs are minimised, the model's highest cost.",
  ),
};
export type SupportOptions = OptionsOf<typeof supportOptions>;

export const normOptions = {
  ...supportOptions,
  weights: option(
    is.valueThat<Weights>("an array or a function", isTable),
    undefined,
    "Weights w of the l1 or linf norm, one for each transition. A heavier transition's probability moves less.",
  ),
  unlistedWeight: option(is.positive, 1, "Weight of a transition that the model does not list."),
};
export type NormOptions = OptionsOf<typeof normOptions>;

export const rectOptions = {
  rect: option(
    is.oneOf(["sa", "s"]),
    "sa",
    "Rectangularity. Under sa, the default, each action has the whole radius. Under s, a state's actions share one l1, kl or chi2 radius, and the best policy may randomise.",
  ),
};

function isTable(value: unknown): boolean {
  return typeof value === "function" || isArrayLike(value);
}

/** Checks what can be checked of a radius before the model is known. */
export function requireRadius(radius: Radius, most = Infinity): void {
  if (!isTable(radius)) checked(radius, most, () => "The radius");
}

/** Radii above this are as good as infinite, and keep products with them finite. */
const HUGE = 1e100;

function checked(value: unknown, most: number, what: () => string): number {
  if (typeof value === "number" && value >= 0 && value <= most) return Math.min(value, HUGE);
  const range = most < HUGE ? `from 0 to ${most}` : "of 0 or more";
  throw new InputError(
    `${what()} must be a number ${range}, not ${typeof value === "string" ? quote(value) : value}.`,
  );
}

function requireLength(name: string, table: Radius | Weights, count: number, unit: string): void {
  if (typeof table === "object" && table.length !== count) {
    throw new InputError(`There are ${table.length} ${name} for ${count} ${unit}.`);
  }
}

export function radiusByPair(mdp: Mdp, radius: Radius, most = Infinity): (pair: number) => number {
  if (typeof radius === "number") return () => Math.min(radius, HUGE);
  const radii = new Float64Array(mdp.pairCount);
  requireLength("radii", radius, mdp.pairCount, "state-action pairs");
  for (let state = 0; state < mdp.stateCount; state++) {
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
      const value =
        typeof radius === "function"
          ? radius(mdp.stateIds[state], mdp.actionIds[mdp.pairAction[pair]])
          : radius[pair];
      radii[pair] = checked(value, most, () => `The radius of ${describePair(mdp, pair)}`);
    }
  }
  return (pair) => radii[pair];
}

/** For a budget that a state's actions share: an array by state, or radii on which its pairs agree. */
export function radiusByState(mdp: Mdp, radius: Radius): Float64Array {
  const what = (state: number): string => `The radius of state ${quote(mdp.stateIds[state])}`;
  if (typeof radius === "object") {
    requireLength("radii", radius, mdp.stateCount, "states");
    return Float64Array.from(mdp.stateIds, (_, state) =>
      checked(radius[state], Infinity, () => what(state)),
    );
  }
  const radiusOf = radiusByPair(mdp, radius);
  return new Float64Array(mdp.stateCount).map((_, state) => {
    const first = mdp.pairStart[state];
    for (let pair = first + 1; pair < mdp.pairStart[state + 1]; pair++) {
      if (radiusOf(pair) !== radiusOf(first))
        throw new InputError(`${what(state)} differs by action, but its actions share one budget.`);
    }
    return radiusOf(first) ?? 0;
  });
}

/** Weights or costs, as an array or a function of ids, in the model's order. `check` is told how to name the entry. */
export function byTransition(
  mdp: Mdp,
  noun: "weight" | "cost",
  given: Weights,
  check: (value: unknown, what: () => string) => number,
): Float64Array {
  const { stateIds, pairStart, rowStart, successor } = mdp;
  requireLength(`${noun}s`, given, mdp.transitionCount, "transitions");
  const table = new Float64Array(mdp.transitionCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const action = mdp.actionIds[mdp.pairAction[pair]];
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        const next = stateIds[successor[t]];
        table[t] = check(
          typeof given === "function" ? given(stateIds[state], action, next) : given[t],
          () => `The ${noun} of ${describePair(mdp, pair)}, next state ${quote(next)}`,
        );
      }
    }
  }
  return table;
}

export function weightByTransition(mdp: Mdp, weights: Weights): Float64Array {
  return byTransition(mdp, "weight", weights, (value, what) => checked(value, Infinity, what));
}

/** The parts of an adversary that follow from its support, for a set around the nominal row. */
export function aroundNominal(
  mdp: Mdp,
  { support, unlistedReward }: SupportOptions,
): { unlisted: Unlisted | undefined; base: Omit<Adversary, "worstCase"> } {
  const unlisted = support === "all" ? new Unlisted(mdp, unlistedReward) : undefined;
  return {
    unlisted,
    base: {
      seesZeros: support !== "nominal",
      containsNominal: true,
      listedOnly: !unlisted,
      rewardRange: unlisted?.rewardRange,
      beginSweep: (values, orientation, agent) => unlisted?.beginSweep(values, orientation, agent),
    },
  };
}
