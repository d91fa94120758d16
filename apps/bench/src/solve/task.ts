import {
  type Criterion,
  InputError,
  type Mdp,
  type OpenedModel,
  type PolicyTable,
  type SolveOptions,
  solveOptions,
  withPositiveCosts,
} from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { criterionOf } from "@ballast-rl/core-mdp/internal";
import { openModel } from "@ballast-rl/core-mdp/node";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { optionsFrom } from "../cli/flags.js";
import { type SideTables, sideTables } from "../models/side-tables.js";
import type { SolveFlags } from "./flags.js";

/** What `ballast solve` was asked, with every file read. */
export interface Question {
  readonly paths: readonly string[];
  readonly flags: SolveFlags;
  readonly model: OpenedModel & { readonly tables: SideTables };
  readonly mdp: Mdp;
  readonly options: SolveOptions;
  /** A policy to evaluate, instead of optimising. */
  readonly policy: PolicyTable | undefined;
  readonly notes: string[];
}

/** A question, and how the kind of method that answers it treats what is uncertain. */
export interface Task extends Question {
  readonly stance: Fact;
}

/** @param criterionFor - Settles the criterion, if the method has its own rule for that. */
export async function loadQuestion(
  paths: readonly string[],
  flags: SolveFlags,
  criterionFor = statedCriterion,
): Promise<Question> {
  const given = optionsFrom<SolveOptions>(solveOptions, {
    ...flags,
    initial: undefined,
    method: undefined,
  });
  parseOptions(solveOptions, given);
  const opened = withPositiveCosts(await openModel(paths, flags));
  const notes = [...opened.notes];
  const tables = sideTables(opened.mdp, {
    decimal: flags.decimal,
    onNote: (note) => notes.push(note),
  });
  const model = { ...opened, tables };
  const { mdp, format, rewardNames, domain, initial } = model;

  const options = { ...given, initial };
  if (format === "bmdp" && !given.target && given.discount === undefined)
    options.target = ["reach"];
  if (domain && isSilent(given)) options.discount = domain.discount;
  const criterion = criterionFor(options);
  if (model.costs && criterion !== "reach") {
    if (given.agent === "max")
      throw new InputError(`${paths[0]} has costs, which are minimised. Leave out --agent max.`);
    options.agent = "min";
  }
  if (criterion !== "reach" && rewardNames.length === 0) {
    const mend =
      format === "csv" ? 'Add a column "reward" or "cost"' : "Export them with the model";
    throw new InputError(
      `${paths[0]} has no rewards, which the ${criterion} criterion needs. ${mend}, or use --criterion reach.`,
    );
  }
  const policy = flags.policy === undefined ? undefined : await tables.policy(flags.policy);
  return { paths, flags, model, mdp, options: { ...options, criterion }, policy, notes };
}

function isSilent({ criterion, discount, horizon, target }: SolveOptions): boolean {
  return [criterion, discount, horizon, target].every((part) => part === undefined);
}

function statedCriterion(options: SolveOptions): Criterion {
  if (!isSilent(options)) return criterionOf(options);
  throw new InputError(
    "Say what counts: --discount 0.95 for a task without end, --horizon N, --target LABEL to reach it, or --criterion average.",
  );
}
