import { availableParallelism } from "node:os";
import type { RunJob } from "@ballast-rl/audit";
import { InputError } from "@ballast-rl/core-mdp";
import { Pool } from "../jobs/pool.js";
import type { WorkerReply, WorkerRequest } from "./worker.js";

/** Lends a thread on each core to some work. Each opens the policies' files for itself. */
export async function withWorkers<Result>(
  files: readonly Omit<WorkerRequest, "job">[],
  work: (runJob: RunJob) => Promise<Result>,
): Promise<Result> {
  const threads = availableParallelism();
  let pool: Pool<WorkerRequest, WorkerReply> | undefined;
  try {
    return await work(async (job) => {
      const filename = new URL("./audit-worker.js", import.meta.url).href;
      pool ??= new Pool({ filename, minThreads: threads, maxThreads: threads });
      const { path, flags } = files[job.policy];
      const reply = await pool.run({ path, flags, job });
      if ("failure" in reply) throw new (reply.badInput ? InputError : Error)(reply.failure);
      return reply;
    });
  } finally {
    await pool?.destroy();
  }
}
