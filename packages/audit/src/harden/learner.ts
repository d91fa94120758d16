/** The learner and the defence that suit a task and its stresses. */
import {
  CRITIC_CONTEXT,
  type PpoLearner,
  ppoLearner,
  ppoOptions,
  type WarmStart,
} from "@ballast-rl/agents/seams";
import { regularisedPpo, regularisedPpoOptions } from "@ballast-rl/certification/regulariser";
import { type Env, isContinuous, type OptionValues, type Random } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { Player } from "../jobs/player.js";
import { performanceOf } from "../stress/sweep.js";
import type { Testbed } from "../testbed.js";

/** What `harden` trains with. */
export interface HardeningMethod {
  /** The name of the method that `ballast train` has for it. */
  readonly learner: "ppo" | "sa-ppo";
  /** With every default filled in. */
  readonly options: OptionValues;
  readonly start: "copied" | "distilled";
  /** How many observations it gave the policy to see at once. */
  readonly frames: number;
}

type LearnerChoice = Pick<HardeningMethod, "learner" | "options">;

/** Steps between updates, over all environments. */
export const ROLLOUT = 4096;
const MOST_ENVS = 16;

/** Deviations of exploration, as shares of half of an action's range. */
const EXPLORATIONS = [1, 0.7, 0.5, 0.35, 0.25, 0.15];
/** The performance that must survive it. */
const BEARABLE = 0.7;
const EPISODES = 8;

/** The most action noise that the policy can bear. With less it stays in its old habits, and with more it forgets them. */
export function explorationFor(player: Player, randomReturn: number): number | undefined {
  if (!isContinuous(player.testbed.simulator.actionSpace)) return undefined;
  const random = player.random.split("exploration");
  const meanUnder = (actionNoise: number): number =>
    player.play(EPISODES, { actionNoise }, random).meanReturn;
  const baselines = { nominal: meanUnder(0), randomReturn };
  return (
    EXPLORATIONS.find((noise) => performanceOf(meanUnder(noise), baselines) >= BEARABLE) ?? 0.1
  );
}

export function envCount({ simulator }: Testbed): number {
  return simulator.lanes >= MOST_ENVS ? MOST_ENVS : 1;
}

/** @param given - The caller's options of the learner, which replace ours. */
export function methodFor(
  testbed: Testbed,
  steps: number,
  epsilon: number | undefined,
  given: OptionValues = {},
): LearnerChoice {
  const { network } = testbed.policy.actor;
  const isRecurrent =
    !network.opaque &&
    network.specs.some(
      ({ kind }, i) => network.stateSizes[i] > 0 && kind !== "frames" && kind !== "time",
    );
  const options = {
    rolloutSteps: ROLLOUT / envCount(testbed),
    batchSize: 256,
    epochs: 8,
    decaySteps: steps,
    entropyWeight: testbed.policy.actor.choices ? 0.01 : 0,
    ...(isRecurrent && { memory: 64 }),
  };
  if (epsilon === undefined)
    return { learner: "ppo", options: parseOptions(ppoOptions, { ...options, ...given }) };
  const defence = { epsilon, rampSteps: Math.round(steps / 2) };
  return {
    learner: "sa-ppo",
    options: parseOptions(regularisedPpoOptions, { ...options, ...defence, ...given }),
  };
}

/** @param context - How many numbers describe an episode's setting to the critic. */
export function learnerOf(
  { learner, options }: LearnerChoice,
  { policy }: Testbed,
  envs: readonly Env[],
  { init, context, random }: { init: WarmStart; context: number; random: Random },
): PpoLearner {
  const seams = context > 0 ? { extraWidths: { [CRITIC_CONTEXT]: context } } : {};
  const { nn } = policy.actor;
  return learner === "ppo"
    ? ppoLearner(nn, envs, { ...parseOptions(ppoOptions, options), init, random }, seams)
    : regularisedPpo(
        nn,
        envs,
        { ...parseOptions(regularisedPpoOptions, options), init, random },
        seams,
      );
}
