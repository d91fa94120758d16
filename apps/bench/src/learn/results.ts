import { actionProbabilities } from "@ballast-rl/core-mdp";
import { csvLine } from "@ballast-rl/core-mdp/format";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { lazyList } from "../cli/json.js";

/** Of `result.json` and the tables beside it. */
const FORMAT_VERSION = 1;

/** What `--json` prints. */
export function resultOf(learned: Learned, fields: object): object {
  const { mdp, policy, states } = learned;
  const policyAt = (step: number): Iterable<object> =>
    lazyList(states.length, (state) => actionProbabilities(mdp, policy, state, step));
  return {
    formatVersion: FORMAT_VERSION,
    ...omitOptions(learned, ["kind", "question", "mdp", "tabularPolicy", "diagnose"]),
    ...fields,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    features: learned.tabularPolicy.features,
    policy: policyAt(0),
    policyByStep: policy.kind === "by-step" ? lazyList(policy.steps.length, policyAt) : undefined,
  };
}

const cellOf = (value = Number.NaN): number | "" => (Number.isNaN(value) ? "" : value);

export function* valueLines({ states, values }: Learned): Iterable<string> {
  yield "state,value\n";
  for (const [state, id] of states.entries()) yield csvLine([id, cellOf(values[state])]);
}

/** One line for each action that either the policy or current practice takes in a changed state. */
export function* changeLines({ changes }: Learned): Iterable<string> {
  yield "step,state,action,practice,policy,visits,advantage,standard_error,contribution\n";
  for (const change of changes) {
    const { step, state, practice, policy, visits, advantage } = change;
    const [before, after] = [practice, policy].map((own) => new Map(Object.entries(own)));
    const evidence = [visits, advantage, change.standardError, change.contribution].map(cellOf);
    for (const action of new Set([...after.keys(), ...before.keys()])) {
      const shares = [before.get(action) ?? 0, after.get(action) ?? 0];
      yield csvLine([cellOf(step), state, action, ...shares, ...evidence]);
    }
  }
}
