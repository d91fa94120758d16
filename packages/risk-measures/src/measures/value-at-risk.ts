import type { OutcomeDistribution } from "@ballast-rl/core-mdp/bellman";
import { plainMeasure, type RiskMeasure, requireLevel } from "./measure.js";

/**
 * Value at risk: the most that is earned with probability at least 1 − `level`. It is not
 * coherent, since it is blind to how bad the rest is.
 *
 * @example
 * valueAtRisk(0.2).of([1, 2, 3, 4, 5]); // 2
 */
export function valueAtRisk(level: number): RiskMeasure {
  requireLevel(level);
  function assess({ length, nominal, outcome, distribution }: OutcomeDistribution): number {
    // Three tenths must count as 0.3, however their sum was rounded.
    const allowed = level * (1 + length * Number.EPSILON);
    let entry = 0;
    for (let below = nominal[0]; entry < length - 1 && below <= allowed; below += nominal[entry])
      entry++;
    distribution.fill(0, 0, length)[entry] = 1;
    return outcome[entry];
  }
  return plainMeasure("var", { assess, ordered: true, coherent: false });
}
