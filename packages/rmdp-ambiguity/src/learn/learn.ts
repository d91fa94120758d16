import { type Log, meanModel } from "@ballast-rl/core-mdp";
import { adviceOf, isVacuous } from "./advice.js";
import { assess } from "./assess.js";
import { compareMethods } from "./comparison.js";
import { requireReturnsWithin } from "./estimate/returns.js";
import { wholeOf } from "./estimate/sample.js";
import { testHistory } from "./history.js";
import { learnMethods, requireFitting } from "./methods.js";
import type { LearnOptions } from "./options.js";
import { requireSameRewards } from "./posterior.js";
import { problemOf } from "./problem/problem.js";
import { type Findings, findingsOf, type Learned } from "./result.js";
import { type LearnSettings, settingsOf } from "./settings.js";

/**
 * Safe policy improvement from a log, or off-policy evaluation of a given policy. It says whether
 * the policy is better than current practice, and gives a lower confidence bound on its return.
 *
 * @throws InputError naming an invalid option, or a row that contradicts the structure or a range.
 * @example
 * const { verdict, improvement, guaranteedReturn } = await learn(log, { discount: 1, returnRange: [0, 1] });
 */
export async function learn(log: Log, options: LearnOptions): Promise<Learned> {
  const settings = settingsOf(log, options);
  const findings = await analyse(log, settings);
  const diagnosis = findings.diagnose();
  const { empiricalReturn, bestLooking, needs } = diagnosis;
  return {
    kind: "learning",
    ...findings,
    empiricalReturn,
    bestLooking,
    needs,
    vacuous: isVacuous(findings),
    advice: adviceOf(findings, needs, settings),
    ...(settings.compare && (await compareMethods(log, settings, findings, analyse))),
    diagnose: () => diagnosis,
  };
}

async function analyse(log: Log, settings: LearnSettings): Promise<Findings> {
  requireFitting(settings);
  const { method, draws } = settings;
  const structure = settings.structure ?? (draws && meanModel(draws));
  const problem = problemOf(log, settings, structure);
  if (draws && structure && !settings.structure && problem.rewards.source === "structure")
    requireSameRewards(structure, draws);
  const { episodes } = wholeOf(problem);
  if (episodes) requireReturnsWithin(problem, episodes);

  const history = testHistory(problem);
  const proposal = await learnMethods[method].propose(problem, !history.actions?.refuted, settings);
  const assessment = assess(problem, proposal, history, settings);
  return findingsOf(problem, settings, proposal, assessment, history.dynamics);
}
