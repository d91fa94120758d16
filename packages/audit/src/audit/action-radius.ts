import { actionRadius, boundsObstacle } from "@ballast-rl/certification";
import { isContinuous } from "@ballast-rl/core-mdp";
import type { Player } from "../jobs/player.js";
import type { Testbed } from "../testbed.js";

/** ℓ∞ radii within which the action provably stays, at states of one episode. */
export interface ActionRadii {
  readonly states: number;
  readonly least: number;
  readonly median: number;
  /** How far a continuous action may move, as a share of its range. */
  readonly tolerance: number | undefined;
}

const STATES = 48;
const TOLERANCE = 0.05;

export function obstacleToRadii({ policy, simulator }: Testbed): string | undefined {
  const { observationSpace, actionSpace } = simulator;
  if (observationSpace.kind !== "box") return "It needs observations that are vectors.";
  if (policy.randomized) return "The policy samples its actions.";
  if (policy.noise) return "The policy adds noise to its observations.";
  if (
    isContinuous(actionSpace) &&
    ![...actionSpace.low, ...actionSpace.high].every(Number.isFinite)
  )
    return "The actions have no range to measure a change by.";
  return boundsObstacle(policy.actor.network);
}

/** At states spread evenly over an undisturbed episode. */
export function actionRadii(player: Player): ActionRadii {
  const { policy, simulator, units } = player.testbed;
  const steps: { observation: number[]; mask: Uint8Array | undefined }[] = [];
  player.play(1, {
    onStep: ({ observation, mask }) => steps.push({ observation: Array.from(observation), mask }),
  });
  const stride = Math.ceil(steps.length / STATES);
  const chosen = steps.filter((_, i) => i % stride === 0);
  const space = simulator.actionSpace;
  const radii = actionRadius(
    policy,
    chosen.map(({ observation }) => observation),
    {
      units,
      tolerance: isContinuous(space)
        ? space.low.map((low, i) => TOLERANCE * (space.high[i] - low) || 1)
        : undefined,
      masks: chosen[0].mask && chosen.map(({ mask }) => mask as Uint8Array),
    },
  ).sort();
  return {
    states: radii.length,
    least: radii[0],
    median: radii[Math.floor(radii.length / 2)],
    tolerance: isContinuous(space) ? TOLERANCE : undefined,
  };
}
