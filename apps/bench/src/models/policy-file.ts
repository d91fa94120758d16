import {
  actionProbabilities,
  type Mdp,
  type PolicyTable,
  type StationaryTable,
} from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { csvLine } from "@ballast-rl/core-mdp/internal";

/** A policy as the lines of `policy.csv`. Rows without a step cover all later ones. */
export function* policyLines(mdp: Mdp, policy: PolicyTable): Iterable<string> {
  function* rowsOf(table: StationaryTable, ...step: readonly (number | "")[]): Iterable<string> {
    for (const [state, id] of mdp.stateIds.entries())
      for (const taken of Object.entries(actionProbabilities(mdp, table, state)))
        yield csvLine([...step, id, ...taken]);
  }

  const timed = policy.kind === "by-step";
  yield csvLine([...(timed ? ["step"] : []), "state", "action", "probability"]);
  if (!timed) return yield* rowsOf(policy);
  for (const [step, table] of policy.steps.entries()) yield* rowsOf(table, step);
  if (policy.thereafter) yield* rowsOf(policy.thereafter, "");
}

/** A softmax gives every action some chance. Those below this are named together. */
const RARE = 0.01;

/** What a policy does in a state, at the first step, in words. */
export function choiceOf(mdp: Mdp, policy: PolicyTable, state: number): string {
  const taken = Object.entries(actionProbabilities(mdp, policy, state));
  if (taken.length <= 1) return taken[0]?.[0] ?? "(terminal)";
  const rare = taken.filter(([, probability]) => probability < RARE);
  const shown = rare.length > 1 ? taken.filter(([, probability]) => probability >= RARE) : taken;
  if (rare.length > 1)
    shown.push([`${rare.length} others`, rare.reduce((total, [, share]) => total + share, 0)]);
  return shown
    .map(([action, probability]) => `${action} (${formatNumber(100 * probability, 3)}%)`)
    .join(", ");
}
