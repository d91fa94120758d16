import { actionProbabilities, type Mdp } from "@ballast-rl/core-mdp";
import { csvLine } from "@ballast-rl/core-mdp/internal";
import { lazyList } from "../cli/json.js";
import type { Found } from "./answer.js";
import type { Task } from "./task.js";
import { assumptionsOf } from "./wording.js";

/** Of `result.json` and the tables beside it. */
const FORMAT_VERSION = 1;

/** What `--json` prints. */
export function resultOf(task: Task, solution: Found, fields: object): object {
  const { mdp, paths, flags, notes } = task;
  const { criterion, values, policy, errorBound, converged, bounds } = solution;
  const policyAt = (step: number): Iterable<object> =>
    lazyList(mdp.stateCount, (state) => actionProbabilities(mdp, policy, state, step));
  return {
    formatVersion: FORMAT_VERSION,
    criterion,
    ambiguity: "none",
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
    policyThereafter:
      policy.kind === "by-step" && policy.thereafter ? policyAt(Infinity) : undefined,
  };
}

export function* valueLines(mdp: Mdp, { values, bounds }: Found): Iterable<string> {
  const columns = Object.entries({ value: values, ...bounds });
  yield csvLine(["state", ...columns.map(([name]) => name)]);
  for (let state = 0; state < mdp.stateCount; state++) {
    yield csvLine([mdp.stateIds[state], ...columns.map(([, column]) => column[state])]);
  }
}
