import { actionProbabilities } from "@ballast-rl/core-mdp";
import { csvLine } from "@ballast-rl/core-mdp/internal";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { lazyList } from "../cli/json.js";
import type { Study } from "./study.js";
import { adviceOf, isVacuous } from "./wording.js";

/** Of `result.json` and the tables beside it. */
const FORMAT_VERSION = 1;

/** What `--json` prints. */
export function resultOf(
  study: Study,
  learned: Learned,
  diagnosis: Diagnosis,
  fields: object,
): object {
  const { log, flags, options } = study;
  const {
    states,
    mdp,
    policy,
    values,
    guaranteedReturn,
    estimatedReturn,
    guarantee,
    trivialReturn,
    assumptions,
  } = learned;
  const policyAt = (step: number): Iterable<object> =>
    lazyList(states.length, (state) => actionProbabilities(mdp, policy, state, step));
  return {
    formatVersion: FORMAT_VERSION,
    method: options.method,
    guarantee,
    confidence: options.confidence,
    guaranteedReturn,
    estimatedReturn,
    trivialReturn,
    ...diagnosis,
    vacuous: isVacuous(learned, diagnosis),
    advice: adviceOf(study, learned, diagnosis),
    ...fields,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    input: { files: [log.name], flags },
    assumptions,
    notes: [...study.notes, ...learned.notes],
    states,
    values,
    policy: policyAt(0),
    policyByStep: policy.kind === "by-step" ? lazyList(policy.steps.length, policyAt) : undefined,
  };
}

export function valueLines({ states, values }: Learned): Iterable<string> {
  return [csvLine(["state", "value"]), ...states.map((id, state) => csvLine([id, values[state]]))];
}
