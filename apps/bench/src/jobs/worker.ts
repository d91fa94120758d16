import { type Metrics, Random } from "@ballast-rl/core-mdp";
import { loadExperiment } from "../bench/catalogue.js";
import type { Job } from "../bench/experiment.js";
import { failureOf } from "./failure.js";
import { pathOf } from "./inputs.js";
import type { LocalWork, Outcome } from "./work.js";

/** Does one job, on a worker thread. */
export default async function runJob({ recipe, inputs }: LocalWork): Promise<Outcome> {
  const paths = Object.fromEntries(
    Object.entries(inputs).map(([slot, input]) => [slot, pathOf(input)]),
  );
  try {
    if (recipe.kind === "experiment")
      return { metrics: await runArm(paths.experiment ?? recipe.name, recipe.job) };
    return await (await import("../sweep/job.js")).trainAndScore(recipe, paths);
  } catch (error) {
    return failureOf(error);
  }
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
