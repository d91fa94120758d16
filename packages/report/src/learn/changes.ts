import { counted, formatChoice, grouped } from "@ballast-rl/core-mdp/format";
import type { Change, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { within } from "./figures.js";

export function changeRow(change: Change): Record<string, string> {
  const { state, step, practice, policy, visits, tries, advantage, standardError } = change;
  return {
    ...(step === undefined ? {} : { Step: String(step) }),
    State: state,
    "Current practice": formatChoice(practice),
    Policy: formatChoice(policy),
    Tried: `${grouped(tries)} of ${grouped(visits)}`,
    Advantage: Number.isNaN(advantage)
      ? "unknown"
      : `${within(standardError, advantage)} ± ${within(standardError, standardError)}`,
  };
}

export function differenceOf({ changes, tabularPolicy: { table, steps } }: Learned): string {
  const changed = new Set(changes.map(({ state }) => state)).size;
  return `The policy differs from current practice in ${grouped(changed)} of ${counted((steps[0] ?? table).size, "state")}`;
}
