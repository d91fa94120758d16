import type { Log } from "@ballast-rl/core-mdp";
import type { DoublePessimismSettings, Penalty } from "./options.js";
import type { Stage } from "./stage.js";
import { nonNegative, type Survey } from "./survey.js";

/** The target r + γ(V − κ) of a row at its pair's n-th visit, or none if it must wait for another. */
export type Target = (row: number, visits: number, ahead: Stage) => number | undefined;

export function targetOf(log: Log, survey: Survey, settings: DoublePessimismSettings): Target {
  const { radii, step } = survey;
  const { ambiguity, discount } = settings;
  const pairOf = (row: number): number => log.state[row] * log.actionIds.length + log.action[row];
  const outcome = (row: number, { values }: Stage): number =>
    log.reward[row] + (log.ended[row] ? 0 : discount * values[log.next[row]]);

  if (ambiguity === "chi2") {
    const waitingRow = new Int32Array(radii.length * (settings.horizon ?? 1));
    // Algorithm 2 with its sign corrected. For two samples, √(R·Σ(z − M)²) is √(R/2)·|z₁ − z₂|.
    return (row, visits, ahead) => {
      const slot = step[row] * radii.length + pairOf(row);
      if (visits % 2 === 1) {
        waitingRow[slot] = row;
        return undefined;
      }
      const first = outcome(waitingRow[slot], ahead);
      const second = outcome(row, ahead);
      return (first + second) / 2 - Math.sqrt(radii[pairOf(row)] / 2) * Math.abs(first - second);
    };
  }
  return (row, _visits, ahead) => {
    const radius = radii[pairOf(row)];
    if (radius === 0) return outcome(row, ahead);
    const penalty =
      typeof ambiguity === "function"
        ? ownPenalty(ambiguity, ahead.values, log, row)
        : ahead.penalty(ambiguity);
    return outcome(row, ahead) - discount * radius * penalty;
  };
}

function ownPenalty(penalty: Penalty, values: Float64Array, log: Log, row: number): number {
  const [state, action] = [log.stateIds[log.state[row]], log.actionIds[log.action[row]]];
  return nonNegative("penalty", penalty(values, state, action), state, action);
}
