import { InputError, type Metrics, Random } from "@ballast-rl/core-mdp";
import { loadExperiment } from "./catalogue.js";
import type { Job } from "./experiment.js";

export type Outcome = { metrics: Metrics } | { failure: string; badInput: boolean };

/** Runs one job, on a worker thread. */
export default async function runJob({
  source,
  job,
}: {
  source: string;
  job: Job;
}): Promise<Outcome> {
  try {
    const experiment = await loadExperiment(source);
    const metrics = await experiment.run(job, new Random(job.seed).split(job.task));
    for (const [name, value] of Object.entries(metrics)) {
      if (typeof value !== "number" || Number.isNaN(value))
        throw new Error(`Its metric ${name} is ${value}.`);
      if (!Object.hasOwn(experiment.metrics, name))
        throw new Error(`Its metric ${name} is not described.`);
    }
    return { metrics };
  } catch (error) {
    return {
      failure: error instanceof Error ? error.message : String(error),
      badInput: error instanceof InputError,
    };
  }
}
