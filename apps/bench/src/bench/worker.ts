import { InputError, type Metrics, Random } from "@ballast-rl/core-mdp";
import type { Job } from "@ballast-rl/report/experiment";
import { loadExperiment } from "../jobs/experiments.js";
import { failureOf } from "../jobs/failure.js";
import { pathOf } from "../jobs/inputs.js";
import { needsPython, type Training } from "../jobs/recipe.js";
import type { BySlot, LocalWork, Outcome } from "../jobs/work.js";

export { trace } from "../jobs/trace.js";

/** Does one job, on a worker thread. */
export default async function runJob({ recipe, inputs, sources }: LocalWork): Promise<Outcome> {
  const paths = Object.fromEntries(
    Object.entries(inputs).map(([slot, input]) => [slot, pathOf(input)]),
  );
  try {
    if (recipe.kind === "experiment")
      return { metrics: await runArm(paths.experiment ?? recipe.name, recipe.job) };
    if (!sources) await requireSamePython(recipe, paths);
    return await (await import("../sweep/job.js")).trainAndScore(recipe, paths);
  } catch (error) {
    return failureOf(error);
  }
}

/** Python's code does not travel with a job, so a worker's own copy may be another. */
async function requireSamePython(
  { env = "", param, code }: Training,
  { method = "", termination = "" }: BySlot<string>,
): Promise<void> {
  if (code === undefined || !needsPython(env)) return;
  const { digestOfSources, environmentSources, moduleSources } = await import("../jobs/sources.js");
  const here = await environmentSources(env, param);
  const modules = { ...(await moduleSources(method)), ...(await moduleSources(termination)) };
  if (here && digestOfSources({ ...here, ...modules }) !== code)
    throw new InputError(
      `The worker's code for ${env} is not the submitter's. Install the same on both.`,
    );
}

async function runArm(source: string, job: Job): Promise<Metrics> {
  const experiment = await loadExperiment(source);
  const metrics = await experiment.run(job, new Random(job.seed).split(job.task));
  for (const [name, value] of Object.entries(metrics)) {
    if (typeof value !== "number" || Number.isNaN(value))
      throw new Error(`Its metric ${name} is ${value}.`);
    if (!Object.hasOwn(experiment.metrics, name))
      throw new Error(`Its metric ${name} is not described.`);
  }
  return metrics;
}
