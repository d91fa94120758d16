import { type Job, type JobResult, type JobRunner, jobRunner } from "@ballast-rl/audit";
import { type Failure, failureOf } from "../jobs/failure.js";
import { openTrial, type Trial } from "../policies/trial.js";

export type WorkerRequest = Pick<Trial, "path" | "flags"> & { readonly job: Job };
export type WorkerReply = JobResult | Failure;

/** A thread lives for one command, and keeps each policy and its environments between jobs. */
const runners: JobRunner[] = [];

export default async function runJob({ path, flags, job }: WorkerRequest): Promise<WorkerReply> {
  try {
    runners[job.policy] ??= await openTrial(path, flags).then(({ policy, simulator }) =>
      jobRunner(policy, simulator),
    );
    return await runners[job.policy].run(job);
  } catch (error) {
    return failureOf(error);
  }
}
