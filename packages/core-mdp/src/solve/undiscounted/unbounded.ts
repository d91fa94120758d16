import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { type Backup, roundingError, UNREACHABLE } from "../backup.js";
import type { BellmanProblem } from "../problem.js";

/**
 * Throws if `values` prove the total reward unbounded: that is, if one side can keep an episode in a
 * set of states in each of which the residual is clearly in its favour.
 */
export function requireBounded(
  { mdp, free }: BellmanProblem,
  backup: Backup,
  values: Float64Array,
): void {
  const noise = 16 * roundingError(backup, values, 1, 0);
  for (const sense of [1, -1]) {
    const fenced = new Float64Array(values.length).fill(-sense * UNREACHABLE);
    for (const state of free) fenced[state] = values[state];

    let gaining = free;
    for (let before = Infinity; gaining.length < before; ) {
      before = gaining.length;
      backup.read(fenced);
      gaining = gaining.toReversed().filter((state) => {
        const gains = sense * backup.improve(state) > noise;
        if (!gains) fenced[state] = -sense * UNREACHABLE;
        return gains;
      });
    }
    if (gaining.length === 0) continue;

    const state = quote(mdp.stateIds[gaining.reduce((a, b) => Math.min(a, b))]);
    throw new InputError(
      `The total reward is unbounded: from state ${state} an episode never terminates, and ` +
        `${sense > 0 ? "gains" : "loses"} for ever. A task that goes on for ever calls for the ` +
        "average criterion (reward per step): use --criterion average, or solveAverage. " +
        "If it should end, give it a terminal state or a target.",
    );
  }
}
