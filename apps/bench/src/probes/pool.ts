import { availableParallelism } from "node:os";
import { InputError } from "@ballast-rl/core-mdp";
import { progressBar } from "../cli/terminal.js";
import { Pool } from "../jobs/pool.js";
import type { Trial } from "../policies/trial.js";
import type { Prober } from "./prober.js";
import type { ProbeName, Reply, Request } from "./worker.js";

/** One policy's `Prober`, on whichever thread is free. */
export interface Remote {
  readonly trial: Trial;
  /** Of the environment, in the jobs that have finished. */
  readonly steps: number;
  run<Name extends ProbeName>(
    probe: Name,
    ...args: Parameters<Prober[Name]>
  ): Promise<Awaited<ReturnType<Prober[Name]>>>;
}

/** Lends a thread on each core to some work. No result depends on how many there are. */
export async function withProbers<Result>(
  label: string,
  trials: readonly Trial[],
  work: (remotes: Remote[]) => Promise<Result>,
): Promise<Result> {
  const threads = availableParallelism();
  const pool = new Pool<Request, Reply>({
    filename: new URL("./probe-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  const bar = progressBar(label);
  const jobs = { asked: 0, done: 0, shown: 0 };

  function remoteOf(trial: Trial): Remote {
    let steps = 0;
    return {
      trial,
      get steps() {
        return steps;
      },
      async run(probe, ...args) {
        jobs.asked++;
        const reply = await pool.run({ path: trial.path, flags: trial.flags, probe, args });
        // More jobs follow from the first ones, so the bar keeps some room and never goes back.
        jobs.shown = Math.max(jobs.shown, ++jobs.done / (jobs.asked + 10 * trials.length));
        bar.show(jobs.shown);
        if ("failure" in reply) throw new (reply.badInput ? InputError : Error)(reply.failure);
        steps += reply.steps;
        return reply.result as never;
      },
    };
  }

  try {
    return await work(trials.map(remoteOf));
  } finally {
    bar.clear();
    await pool.destroy();
  }
}
