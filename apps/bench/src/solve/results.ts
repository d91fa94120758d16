import { actionProbabilities, type Mdp, type PolicyTable } from "@ballast-rl/core-mdp";
import { csvLine } from "@ballast-rl/core-mdp/internal";
import { lazyList } from "../cli/json.js";
import type { Found } from "./answer.js";
import type { Task } from "./task.js";
import { assumptionsOf } from "./wording.js";

/** Of `result.json` and the tables beside it. */
const FORMAT_VERSION = 1;

/** What `--json` prints. */
export function resultOf(task: Task, solution: Found, fields: object): object {
  const { mdp, paths, flags, notes, uncertainty } = task;
  const { criterion, values, policy, errorBound, converged, bounds } = solution;
  const policyAt = (step: number): Iterable<object> =>
    lazyList(mdp.stateCount, (state) => actionProbabilities(mdp, policy, state, step));
  return {
    formatVersion: FORMAT_VERSION,
    criterion,
    ambiguity: uncertainty.name,
    return: solution.return,
    errorBound,
    converged,
    ...fields,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    transitions: mdp.transitionCount,
    input: { files: paths, flags },
    assumptions: assumptionsOf(task).map(([name, value]) => `${name}: ${value}`),
    notes,
    states: mdp.stateIds,
    values,
    bounds,
    policy: policyAt(0),
    policyByStep: policy.kind === "by-step" ? lazyList(policy.steps.length, policyAt) : undefined,
  };
}

export function* policyLines(mdp: Mdp, policy: PolicyTable): Iterable<string> {
  const timed = policy.kind === "by-step";
  yield csvLine([...(timed ? ["step"] : []), "state", "action", "probability"]);
  for (let step = 0; step < (timed ? policy.steps.length : 1); step++) {
    for (let state = 0; state < mdp.stateCount; state++) {
      for (const taken of Object.entries(actionProbabilities(mdp, policy, state, step))) {
        yield csvLine([...(timed ? [step] : []), mdp.stateIds[state], ...taken]);
      }
    }
  }
}

export function* valueLines(mdp: Mdp, { values, bounds }: Found): Iterable<string> {
  const columns = Object.entries({ value: values, ...bounds });
  yield csvLine(["state", ...columns.map(([name]) => name)]);
  for (let state = 0; state < mdp.stateCount; state++) {
    yield csvLine([mdp.stateIds[state], ...columns.map(([, column]) => column[state])]);
  }
}
