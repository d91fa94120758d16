import { actionProbabilities } from "@ballast-rl/core-mdp";
import { csvLine } from "@ballast-rl/core-mdp/internal";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { lazyList } from "../cli/json.js";
import { adviceOf, isVacuous, vacuityOf } from "./advice.js";
import type { Study } from "./study.js";

/** Of `result.json` and the tables beside it. */
const FORMAT_VERSION = 1;

/** What `--json` prints. */
export function resultOf(
  study: Study,
  learned: Learned,
  diagnosis: Diagnosis,
  fields: object,
): object {
  const {
    mdp,
    policy,
    tabularPolicy,
    diagnose: _,
    notes,
    states,
    values,
    changes,
    ...figures
  } = learned;
  const policyAt = (step: number): Iterable<object> =>
    lazyList(states.length, (state) => actionProbabilities(mdp, policy, state, step));
  return {
    formatVersion: FORMAT_VERSION,
    ...figures,
    empiricalReturn: diagnosis.empiricalReturn,
    bestLooking: diagnosis.bestLooking,
    needs: diagnosis.needs,
    vacuous: isVacuous(learned),
    advice: [...adviceOf(study, learned, diagnosis), ...vacuityOf(study, learned)],
    ...fields,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    input: { files: [study.log.name], flags: study.flags },
    notes: [...study.notes, ...notes],
    features: tabularPolicy.features,
    changes,
    states,
    values,
    policy: policyAt(0),
    policyByStep: policy.kind === "by-step" ? lazyList(policy.steps.length, policyAt) : undefined,
  };
}

const cellOf = (value: number | undefined): number | "" =>
  value === undefined || Number.isNaN(value) ? "" : value;

export function valueLines({ states, values }: Learned): Iterable<string> {
  return [
    csvLine(["state", "value"]),
    ...states.map((id, state) => csvLine([id, cellOf(values[state])])),
  ];
}

/** One line for each action that either the policy or current practice takes in a changed state. */
export function* changeLines({ changes }: Learned): Iterable<string> {
  yield csvLine([
    "step",
    "state",
    "action",
    "practice",
    "policy",
    "visits",
    "advantage",
    "standard_error",
    "contribution",
  ]);
  for (const {
    step,
    state,
    practice,
    policy,
    visits,
    advantage,
    standardError,
    contribution,
  } of changes) {
    const [before, after] = [practice, policy].map((own) => new Map(Object.entries(own)));
    const evidence = [visits, advantage, standardError, contribution].map(cellOf);
    for (const action of new Set([...after.keys(), ...before.keys()]))
      yield csvLine([
        cellOf(step),
        state,
        action,
        before.get(action) ?? 0,
        after.get(action) ?? 0,
        ...evidence,
      ]);
  }
}
