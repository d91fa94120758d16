import { formatOptions, type Mdp, type OpenedModel } from "@ballast-rl/core-mdp";
import {
  loadDistances,
  loadModel,
  loadRadii,
  loadSourceRadii,
  loadTrackingPolicy,
  loadWeights,
  type OpenModelOptions,
  openModel,
} from "@ballast-rl/core-mdp/node";
import { omitOptions, ownOptions, pickOptions } from "@ballast-rl/core-mdp/options";
import {
  checkPlanningOptions,
  type PlanningOptions,
  planningOptions,
  sourceNames,
} from "@ballast-rl/rmdp-ambiguity/solve";
import type { OutputFlags } from "../cli/flags.js";

/** The options whose flags name a file. */
const FILES = ["initial", "policy", "radii", "weights", "distances", "test"] as const;

/** The flags of `ballast solve`. */
export interface SolveFlags
  extends OpenModelOptions,
    OutputFlags,
    Omit<PlanningOptions, (typeof FILES)[number] | "costs">,
    Partial<Record<Exclude<(typeof FILES)[number], "initial">, string>> {
  readonly option?: PlanningOptions["learnerOptions"];
}

/** Reads the model and every side table that the flags name. */
export async function loadInputs(
  paths: readonly string[],
  flags: SolveFlags,
): Promise<[model: OpenedModel, options: PlanningOptions]> {
  const names = pickOptions(flags, FILES);
  const plain = {
    ...ownOptions(planningOptions, omitOptions(flags, [...FILES, "costs"])),
    learnerOptions: flags.option,
  };
  checkPlanningOptions(plain, Object.keys(pickOptions(flags, [...FILES, "costs"])));

  const costs = flags.costs ?? (flags.budget === undefined || flags.unsafe ? undefined : "cost");
  const model = await openModel(paths, { ...flags, costs });
  const notes = [...model.notes];
  const { decimal, radius, method } = flags;
  const reading = {
    decimal,
    radius,
    sources: sourceNames(model, paths),
    onNote: (note: string) => notes.push(note),
  };
  const table = <Table>(
    path: string | undefined,
    load: (path: string, mdp: Mdp, options: typeof reading) => Table,
  ): Table | undefined => (path === undefined ? undefined : load(path, model.mdp, reading));
  const options = {
    ...plain,
    names,
    policy: await table(flags.policy, loadTrackingPolicy),
    weights: await table(flags.weights, loadWeights),
    distances: await table(flags.distances, loadDistances),
    radii: await (method?.startsWith("transfer")
      ? table(flags.radii, loadSourceRadii)
      : table(flags.radii, loadRadii)),
    test: await table(flags.test, (path) => loadModel(path, ownOptions(formatOptions, flags))),
  };
  return [{ ...model, notes }, options];
}
