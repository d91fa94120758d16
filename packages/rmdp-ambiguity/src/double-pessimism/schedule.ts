import type { Log } from "@ballast-rl/core-mdp";
import type { DoublePessimismSettings } from "./options.js";
import type { Survey } from "./survey.js";

/** The step size η and the bonus b at a pair's n-th visit. */
export interface Schedule {
  stepSize(visits: number): number;
  /** In units of reward. */
  bonus(visits: number): number;
}

/** The schedule of algorithm 1 with a horizon, and of algorithms 2 and 3 without. */
export function scheduleOf(
  { stateIds, actionIds }: Log,
  { transitions, episodes, rewardRange: [low, high] }: Survey,
  { discount, horizon, confidence, bonus }: DoublePessimismSettings,
): Schedule {
  const failure = 1 - confidence;
  const schedule = (patience: number, firstBonus: number): Schedule => ({
    stepSize: (visits) => (patience + 1) / (patience + visits),
    bonus: (visits) => (bonus * (high - low) * firstBonus) / Math.sqrt(visits),
  });
  if (horizon !== undefined) {
    const iota = Math.log((stateIds.length * actionIds.length * episodes * horizon) / failure);
    return schedule(horizon, horizon ** 1.5 * iota);
  }
  const iota = Math.log((stateIds.length * transitions) / failure);
  const effectiveHorizon = Math.ceil((4 * iota) / (1 - discount));
  return schedule(effectiveHorizon, Math.sqrt(effectiveHorizon * iota) / (1 - discount));
}
