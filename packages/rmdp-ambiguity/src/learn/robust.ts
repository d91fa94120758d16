import type { PolicyTable } from "@ballast-rl/core-mdp";
import { hasActions, pairProbabilities, tableAt } from "@ballast-rl/core-mdp/bellman";
import { dot } from "@ballast-rl/core-mdp/statistics";
import type { Claim } from "./claim.js";
import { wholeModelOf } from "./estimate/model.js";
import { wholeOf } from "./estimate/sample.js";
import { type Evidence, evidenceOf } from "./evidence.js";
import { START_SHARE, startBound } from "./guarantee/model-bound.js";
import { noBound } from "./guarantee/return-bound.js";
import { dirichletPosterior, drawnPosterior, type Posterior } from "./posterior.js";
import type { LogProblem } from "./problem/problem.js";
import { type Certificate, loggedProposal, type Proposal } from "./proposal.js";
import type { LearnSettings } from "./settings.js";

/** What any method finds. Only those without a guarantee may change with time. */
export interface PlannedPolicy {
  readonly policy: PolicyTable;
  readonly values: Float64Array;
  readonly notes?: readonly string[];
}

/** Plans against a set of models. */
export type Planner =
  | {
      readonly guarantee: "bayesian";
      claim(evidence: Evidence, posterior: Posterior): Claim | Promise<Claim>;
    }
  | { readonly guarantee: "frequentist"; claim(evidence: Evidence): Claim }
  | {
      readonly guarantee: "none";
      readonly why: string;
      claim(
        evidence: Evidence,
        problem: LogProblem,
        settings: LearnSettings,
      ): PlannedPolicy | Promise<PlannedPolicy>;
    };

/** A robust method's policy, which it chose from the whole log. */
export async function robustProposal(
  method: Planner,
  problem: LogProblem,
  stationary: boolean,
  settings: LearnSettings,
): Promise<Proposal> {
  const { draws, prior, confidence, support, random } = settings;
  const forStarts = problem.initial ? 0 : START_SHARE * (1 - confidence);
  const evidence = evidenceOf(problem, 1 - confidence - forStarts, support === "observed");
  const { mdp, endValues, worstValue } = evidence;
  let found: PlannedPolicy;
  let assumption: string | undefined;
  if (method.guarantee === "bayesian") {
    const posterior = draws
      ? drawnPosterior(evidence, draws, settings.method !== "quantile")
      : dirichletPosterior(evidence, prior, random);
    [found, assumption] = [await method.claim(evidence, posterior), posterior.assumption];
  } else {
    found = await method.claim(evidence, problem, settings);
  }
  const notes = [...(found.notes ?? [])];
  if (method.guarantee !== "bayesian" && (draws || prior !== undefined))
    notes.push(`${settings.method} is not Bayesian, so the prior or posterior was not used.`);
  const values = found.values.map((value, state) =>
    hasActions(mdp, state) ? Math.max(value, worstValue) : endValues[state],
  );
  let certificate: Certificate;
  if (method.guarantee === "none" || support === "observed") {
    const why = method.guarantee === "none" ? method.why : undefined;
    const figure = dot(wholeModelOf(problem).initial, values);
    certificate = { guarantee: "none", why, values, return: figure, assumption };
  } else if (problem.rewards.range) {
    const bound = startBound(problem, wholeOf(problem), values, 1, forStarts);
    certificate = { guarantee: method.guarantee, values, return: bound, assumption };
  } else certificate = { guarantee: "none", ...noBound(problem), assumption };

  const logged = loggedProposal(problem, stationary);
  const policy = logged.policy.map((_, step) =>
    pairProbabilities(problem.layout.mdp, tableAt(found.policy, step)),
  );
  return { ...logged, policy, origin: "in-sample", certificate, notes };
}
