import { counted, grouped } from "@ballast-rl/core-mdp/format";
import type { Change, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { within } from "./figures.js";

/** Actions with less than this share are named together. */
const RARE = 0.1;
const MOST_NAMED = 3;

function mixOf(probabilities: Readonly<Record<string, number>>): string {
  const taken = Object.entries(probabilities).sort(([, a], [, b]) => b - a);
  if (taken.length === 1) return taken[0][0];
  const named =
    taken.length <= MOST_NAMED
      ? taken
      : taken.filter(([, p], i) => i === 0 || (i < MOST_NAMED && p >= RARE));
  const rest = taken.length > named.length ? [counted(taken.length - named.length, "other")] : [];
  return [
    ...named.map(([action, p]) => `${action} (${p < 0.005 ? "<1" : Math.round(100 * p)}%)`),
    ...rest,
  ].join(", ");
}

export function changeRow({
  state,
  step,
  practice,
  policy,
  visits,
  tries,
  advantage,
  standardError,
}: Change): Record<string, string> {
  return {
    ...(step === undefined ? {} : { Step: String(step) }),
    State: state,
    "Current practice": mixOf(practice),
    Policy: mixOf(policy),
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
