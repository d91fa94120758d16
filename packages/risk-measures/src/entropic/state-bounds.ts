import type { ErmAnswer, ErmSolver } from "./problem.js";
import type { EntropicTask } from "./task.js";

/** The error allowed to each ERM, as a share of radius/β. Doubling β can miss a peak by an eighth of that. */
const ROUGHNESS = 1 / 32;

/**
 * For each state, the best of ERM + ln(level)/β over values of β around the one that was found.
 * The start keeps its own, to which the error bound applies.
 *
 * @param fixed - Solves for the policy that was found.
 */
export function stateLowerBounds(
  fixed: ErmSolver,
  best: ErmAnswer,
  level: number,
  tolerance: number,
  { ends, budget }: EntropicTask,
): Float64Array {
  if (level === 1) return best.values;
  const radius = -Math.log(level);
  const bounds = best.values.map((risk, state) =>
    ends[state] ? 0 : risk - radius / best.beta - (state < ends.length ? best.below : 0),
  );

  /** A state's objective is concave in 1/β, so once it stops rising in one direction it never starts again. */
  function climb(next: (beta: number) => number): void {
    let last = best;
    let rising = [...ends.keys()].filter((state) => !ends[state]);
    while (rising.length > 0 && next(last.beta) > 0 && !budget.exhausted) {
      const beta = next(last.beta);
      const accuracy = Math.max(tolerance / 8, (ROUGHNESS * radius) / beta);
      const answer = fixed.solve(beta, accuracy, { milder: beta > last.beta ? last : undefined });
      const { values, below } = answer;
      for (let state = 0; state < ends.length; state++)
        bounds[state] = Math.max(bounds[state], values[state] - below - radius / beta);
      // Under this slope, a normal return's peak has been passed.
      const least = (radius / 4) * Math.abs(1 / beta - 1 / last.beta);
      rising = rising.filter(
        (state) => values[state] - radius / beta >= last.values[state] - radius / last.beta + least,
      );
      last = answer;
    }
  }

  // A state whose return is certain rises for ever, so the steps lengthen.
  const largest = (1000 * radius) / tolerance;
  climb((beta) =>
    beta < largest ? Math.min(largest, beta * Math.max(2, (beta / best.beta / 8) ** 2)) : 0,
  );
  climb((beta) => (beta > best.beta / 8 ? beta / 2 : 0));
  return bounds;
}
