import { evaluatePolicy } from "@ballast-rl/audit";
import { type EvaluatePolicyOptions, evaluatePolicyOptions } from "@ballast-rl/audit/options";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { evaluationText } from "@ballast-rl/report/text";
import { claimOut, REPORT_FILES } from "../cli/run-folder.js";
import { deliver, runTrial } from "../policies/results.js";
import { openAnyTrial, type TrialFlags } from "../policies/trial.js";

interface EvaluateFlags extends TrialFlags, Pick<EvaluatePolicyOptions, "epsilon"> {
  readonly attack?: string;
  readonly option?: EvaluatePolicyOptions["attackOptions"];
  readonly trueState?: number;
}

/** Runs `ballast evaluate`. */
export async function runEvaluate(path: string, flags: EvaluateFlags): Promise<void> {
  const { option: attackOptions, trueState: pushEvery } = flags;
  parseOptions({ "--true-state": evaluatePolicyOptions.pushEvery }, { "--true-state": pushEvery });
  const folder = await claimOut(flags, REPORT_FILES);
  const trial = await openAnyTrial(path, flags);
  const { policy, simulator } = trial;
  const result = await runTrial("Evaluating", evaluatePolicyOptions, trial, (options) =>
    evaluatePolicy(policy, simulator, { ...options, name: path, attackOptions, pushEvery }),
  );
  await deliver(result, folder, flags, {
    text: evaluationText(result),
    beside: "result.json, with every episode's return",
  });
}
