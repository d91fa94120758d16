import type { Attack, NeuralPolicy } from "@ballast-rl/agents";
import { type ParameterRanges, Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { Case, Condition, Player } from "../jobs/player.js";
import { settingAt } from "../ranges.js";
import { type Baselines, performanceOf } from "../stress/sweep.js";
import { design } from "../stress/worst-setting.js";

/** A policy's returns in the episodes that choose a checkpoint. */
export type Validation = {
  readonly nominal: number;
  /** Under all the stresses, over the validation settings. */
  readonly mean: number;
  /** The same over the worst quarter of those episodes. */
  readonly worst: number;
};

const SETTINGS = 24;
const NOMINAL_EPISODES = 8;
const TAIL = 0.25;
/** The share of its performance that a policy must keep undisturbed. */
const KEPT = 0.9;

/** Plays the same episodes whenever it is called, so that checkpoints differ by their policies alone. */
export function validator(
  player: Player,
  ranges: ParameterRanges,
  stresses: Condition & { readonly attack?: Attack | undefined },
  repeats: number,
): (policy: NeuralPolicy) => Validation {
  const entries = Object.entries(ranges);
  const random = new Random(player.testbed.seed).split("validation");
  const { simulator } = player.testbed;
  const settings = design(entries.length, SETTINGS, random).map((shares) =>
    settingAt(ranges, shares, simulator),
  );
  const cases = Array.from(
    { length: SETTINGS * repeats },
    (_, seed): Case => ({
      seed,
      ...(entries.length > 0 && { parameters: settings[seed % SETTINGS] }),
    }),
  );
  const undisturbed = Array.from({ length: NOMINAL_EPISODES * repeats }, (_, seed) => ({ seed }));
  return (policy) => {
    const returns = player
      .playCases(cases, { ...stresses, policy }, "validation")
      .toSorted((a, b) => a - b);
    return {
      nominal: meanOf(player.playCases(undisturbed, { policy }, "validation")),
      mean: meanOf(returns),
      worst: meanOf(returns.slice(0, TAIL * returns.length)),
    };
  };
}

/** Whether an undisturbed return keeps enough of the original's performance. */
export function keepsNominal(nominal: number, original: Baselines): boolean {
  return (
    nominal >= original.nominal ||
    (original.nominal > original.randomReturn && performanceOf(nominal, original) >= KEPT)
  );
}
