import { InputError } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import { nonNegative, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Aggregate } from "@ballast-rl/rmdp-ambiguity/transfer";
import * as v from "valibot";
import { refuseFlags } from "../../cli/flags.js";
import type { TransferProblem } from "../../transfer/comparators.js";
import { RISK_FLAGS, type SetName, type SolveFlags, type TransferMethod } from "../flags.js";
import { ballFamilyOf } from "../robust/ball-family.js";
import { loadQuestion, type Task } from "../task.js";
import { loadTarget, type Target } from "./target.js";

/** A task whose models are the sources for an unseen target. */
export interface TransferTask extends Task {
  readonly problem: TransferProblem;
  readonly aggregate: Aggregate;
  readonly ambiguity: SetName;
  readonly sourceNames: readonly string[];
  readonly target: Target | undefined;
}

const FOREIGN = [...RISK_FLAGS, "target", "agent", "nature", "rect", "weights"];

export async function loadTransferTask(
  paths: readonly string[],
  flags: SolveFlags,
  method: TransferMethod,
): Promise<TransferTask> {
  refuseFlags(flags, FOREIGN, (flag) => `--method ${method} takes no ${flag}.`);
  parseOptions({ radius: v.optional(nonNegative) }, { radius: flags.radius });
  const question = await loadQuestion(paths, flags);
  const { mdp, model, notes } = question;
  if (model.costs)
    throw new InputError(
      `--method ${method} takes rewards. Negate the costs, and call the column "reward".`,
    );
  const { criterion, discount, horizon, initial, tolerance, maxSweeps } = question.options;
  if (criterion !== "discounted" && criterion !== "finite")
    throw new InputError(`--method ${method} needs a --discount below 1, or a --horizon.`);

  const family = await ballFamilyOf(model, flags, model.tables, (note) => notes.push(note));
  const models = model.models ?? [mdp];
  const sourceNames =
    models.length === paths.length ? paths : models.map((_, k) => `model ${k + 1}`);
  const radii =
    flags.radii === undefined
      ? models.map(() => new Float64Array(mdp.pairCount).fill(flags.radius ?? 0))
      : await model.tables.radiiBySource(flags.radii, flags.radius, sourceNames);
  const problem: TransferProblem = {
    mdp,
    sources: models.map((source, k) => ({ model: source, radius: radii[k] })),
    options: { discount, horizon, initial, tolerance, maxSweeps },
    ball: family.ball,
  };

  const aggregate = method === "transfer-max" ? "max" : "avg";
  const merging = `The ${aggregate === "max" ? "best" : "mean"} worst case of ${counted(models.length, "source")}`;
  return {
    ...question,
    problem,
    aggregate,
    ambiguity: family.name,
    sourceNames,
    target: flags.test === undefined ? undefined : await loadTarget(flags.test, question, problem),
    stance: [
      "Transfer",
      `${merging}, whose balls must each contain the target: ${family.description}`,
    ],
  };
}
