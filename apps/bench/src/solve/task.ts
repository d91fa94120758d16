import {
  evaluateNominal,
  InputError,
  idLookup,
  type Mdp,
  type Model,
  type PolicyTable,
  type Solution,
  type SolveOptions,
  solveNominal,
} from "@ballast-rl/core-mdp";
import {
  criterionOf,
  formatSchema,
  parseOptions,
  solveSchema,
  uniformOver,
} from "@ballast-rl/core-mdp/internal";
import { loadModel } from "@ballast-rl/core-mdp/node";
import { evaluateRobust, type RobustSolution, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { optionsFrom } from "../cli/flags.js";
import type { SolveFlags } from "./flags.js";
import { SideTables } from "./side-tables.js";
import { type Uncertainty, uncertaintyOf } from "./uncertainty.js";

/** What `ballast solve` was asked, with every file read. */
export interface Task {
  readonly paths: readonly string[];
  readonly flags: SolveFlags;
  readonly mdp: Mdp;
  readonly models: Model["models"];
  readonly options: SolveOptions;
  readonly uncertainty: Uncertainty;
  /** A policy to evaluate, instead of optimising. */
  readonly policy: PolicyTable | undefined;
  readonly notes: readonly string[];
}

export async function loadTask(paths: readonly string[], flags: SolveFlags): Promise<Task> {
  const { initial: initialPath, ...rest } = flags;
  const given = optionsFrom<SolveOptions>(solveSchema, rest);
  parseOptions(solveSchema, given);

  const model = await loadModel(paths, optionsFrom(formatSchema, flags));
  const { mdp } = model;
  const notes = [...model.notes];
  const onNote = (note: string): void => void notes.push(note);
  const tables = new SideTables(mdp, { decimal: flags.decimal, onNote });
  const starts =
    flags.start &&
    uniformOver([...new Set(flags.start.flatMap(idLookup(mdp).labelled))], mdp.stateCount);
  if (flags.start && !starts) throw new InputError("No state has the label given to --start.");
  const initial = initialPath === undefined ? starts : await tables.initial(initialPath);

  const uncertainty = await uncertaintyOf(model, flags, tables, onNote);
  if (flags.nature && uncertainty.name === "none")
    onNote("Nature has no choices here, so --nature changes nothing.");
  return {
    paths,
    flags,
    mdp,
    models: model.models,
    options: { ...withCriterion(model, given, paths[0]), initial },
    uncertainty,
    policy: flags.policy === undefined ? undefined : await tables.policy(flags.policy),
    notes,
  };
}

function withCriterion(
  { format, rewardNames }: Model,
  given: SolveOptions,
  path: string,
): SolveOptions {
  const options =
    format === "bmdp" && !given.target && given.discount === undefined
      ? { ...given, target: ["reach"] }
      : given;
  if (
    [options.criterion, options.discount, options.horizon, options.target].every(
      (part) => part === undefined,
    )
  ) {
    throw new InputError(
      "Say what counts: --discount 0.95 for a task without end, --horizon N, or --target LABEL to reach it.",
    );
  }
  const criterion = criterionOf(options);
  if (criterion !== "reach" && rewardNames.length === 0) {
    const mend = format === "csv" ? 'Add a column "reward"' : "Export them with the model";
    throw new InputError(
      `${path} has no rewards, which the ${criterion} criterion needs. ${mend}, or use --criterion reach.`,
    );
  }
  return { ...options, criterion };
}

/** Solves the task against the set of some size, or evaluates a policy there. Without a size, nature is absent. */
export function play(
  { mdp, options, uncertainty, flags }: Task,
  size: number | undefined,
  policy?: PolicyTable,
  extra?: SolveOptions,
): Solution | RobustSolution {
  const nominal = { ...options, ...extra };
  if (size === undefined)
    return policy ? evaluateNominal(mdp, policy, nominal) : solveNominal(mdp, nominal);
  const robust = { ...nominal, ambiguity: uncertainty.at(size), nature: flags.nature };
  return policy ? evaluateRobust(mdp, policy, robust) : solveRobust(mdp, robust);
}

/** Whether the task has an ambiguity set. */
export function isRobust({ uncertainty }: Task): boolean {
  return uncertainty.name !== "none";
}
