import { type Job, type JobResult, type JobRunner, jobRunner } from "@ballast-rl/audit";
import { InputError } from "@ballast-rl/core-mdp";
import { openTrial, type Trial } from "../policies/trial.js";

export type WorkerRequest = Pick<Trial, "path" | "flags"> & { readonly job: Job };

/** An error's class does not survive the trip between threads. */
export type WorkerReply = JobResult | { readonly failure: string; readonly badInput: boolean };

/** A thread lives for one command, and keeps each policy and its environments between jobs. */
const runners: JobRunner[] = [];

export default async function runJob({ path, flags, job }: WorkerRequest): Promise<WorkerReply> {
  try {
    runners[job.policy] ??= await openTrial(path, flags).then(({ policy, simulator }) =>
      jobRunner(policy, simulator),
    );
    return await runners[job.policy].run(job);
  } catch (error) {
    const failure = error instanceof Error ? error.message : String(error);
    return { failure, badInput: error instanceof InputError };
  }
}
