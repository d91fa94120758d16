import { InputError, policyLines } from "@ballast-rl/core-mdp";
import { refuseFlags } from "../cli/flags.js";
import { jsonPieces, printJson } from "../cli/json.js";
import { RESULT_FILES, RunFolder } from "../cli/run-folder.js";
import { tell } from "../cli/terminal.js";
import type { Loaded } from "./answer.js";
import {
  ERM_METHODS,
  MULTI_MODEL_METHODS,
  RISK_FLAGS,
  type SolveFlags,
  TRANSFER_METHODS,
} from "./flags.js";
import { resultOf, valueLines } from "./results.js";
import { robustAnswer } from "./robust/run.js";
import { loadRobustTask } from "./robust/task.js";
import { summaryOf } from "./summary.js";

/** Runs `ballast solve`. */
export async function runSolve(paths: readonly string[], flags: SolveFlags): Promise<void> {
  const folder =
    flags.out === undefined
      ? undefined
      : await RunFolder.claim(flags.out, RESULT_FILES, flags.force);
  const started = performance.now();
  const { task, solve } = await load(paths, flags);
  for (const note of task.notes) tell(`Note: ${note}`);
  const loaded = performance.now();
  const { solution, present } = solve();
  const seconds = { load: (loaded - started) / 1000, solve: (performance.now() - loaded) / 1000 };

  const shown = present(folder !== undefined);
  const result = resultOf(task, solution, { seconds, ...shown.fields });
  await folder?.write({
    "policy.csv": policyLines(task.mdp, solution.policy),
    "values.csv": valueLines(task.mdp, solution),
    "worst-kernel.csv": shown.kernelLines,
    "result.json": jsonPieces(result),
    "report.html": [await shown.report()],
  });

  const report = folder?.pathOf("report.html");
  if (flags.json) await printJson({ ...result, report });
  else console.log(summaryOf(task, solution, shown.verdict, report));
  if (shown.remark) tell(shown.remark);
  if (!solution.converged) process.exitCode = 1;
}

/** Reads what the flags' kind of method needs. */
async function load(paths: readonly string[], flags: SolveFlags): Promise<Loaded> {
  if (flags.method !== "reduction")
    refuseFlags(flags, ["span"], (flag) => `${flag} goes with --method reduction.`);
  else if (flags.criterion !== "average")
    throw new InputError("--method reduction goes with --criterion average.");
  if (!flags.learner)
    refuseFlags(flags, ["option", "seed"], (flag) => `${flag} goes with --learner.`);
  const transfer = TRANSFER_METHODS.find((name) => name === flags.method);
  if (transfer) return (await import("./transfer/run.js")).loadTransfer(paths, flags, transfer);
  if (flags.learner)
    throw new InputError(`--learner goes with --method ${TRANSFER_METHODS.join(", ")}.`);
  const method = MULTI_MODEL_METHODS.find((name) => name === flags.method);
  if (method) return (await import("./multi-model/run.js")).loadMultiModel(paths, flags, method);
  if (flags.test !== undefined)
    throw new InputError(
      `--test goes with --method ${[...MULTI_MODEL_METHODS, ...TRANSFER_METHODS].join(", ")}.`,
    );
  if (flags.risk) return (await import("./risk/run.js")).loadRisk(paths, flags, flags.risk);
  refuseFlags(flags, RISK_FLAGS, (flag) => `${flag} goes with --risk.`);
  if (ERM_METHODS.some((name) => name === flags.method))
    throw new InputError(`--method ${flags.method} goes with --risk erm or evar.`);
  if (flags.criterion === "average")
    return (await import("./average/run.js")).loadAverage(paths, flags);
  const task = await loadRobustTask(paths, flags);
  return { task, solve: () => robustAnswer(task) };
}
