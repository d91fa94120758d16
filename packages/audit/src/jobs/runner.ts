/** Where the jobs of an audit or a certificate run: on this thread, or wherever `runJob` sends them. */

import type { Attack, NeuralPolicy, Simulator, Units } from "@ballast-rl/agents";
import type { ParameterRanges } from "@ballast-rl/core-mdp";
import { attacksWith } from "../attacks.js";
import type { AuditOptions } from "../options.js";
import { type Testbed, testbedOf } from "../testbed.js";
import { JOBS } from "./jobs.js";
import { Player } from "./player.js";

/** A piece of work, as plain data. Pass it on as it is. */
export interface Job {
  /** The policy's position among those of the call. */
  readonly policy: number;
  readonly name: string;
  readonly args: readonly unknown[];
  readonly settings: {
    readonly seed: number;
    readonly randomized: boolean;
    readonly units: Units;
    readonly vary: ParameterRanges | undefined;
  };
}

export interface JobResult {
  readonly value: unknown;
  /** The environment steps that it took. */
  readonly steps: number;
}

export type RunJob = (job: Job) => Promise<JobResult>;

export interface JobRunner {
  /** Jobs run one at a time, in the order in which they came. */
  readonly run: RunJob;
  /** Closes its environments, once its jobs are done. */
  close(): Promise<void>;
}

/**
 * Runs one policy's jobs for one call of `audit` or `certify`. A worker thread makes one from its
 * own copy of the policy and of the `Simulator` that the call was given.
 *
 * @param attacks - The call's own attacks, if it has any.
 */
export function jobRunner(
  policy: NeuralPolicy,
  simulator: Simulator,
  attacks?: readonly Attack[],
): JobRunner {
  let player: Player | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function runNow({ name, args, settings }: Job): Promise<JobResult> {
    player ??= new Player(testbedOf(policy, simulator, settings), attacksWith(attacks));
    const before = player.steps;
    try {
      const work = JOBS[name as JobName];
      const value: unknown = await Reflect.apply(work, undefined, [player, ...args]);
      return { value, steps: player.steps - before };
    } finally {
      // Such an environment may hold a process, and a thread is not told which job is its last.
      if (simulator.lanes === 1) player.close();
    }
  }

  return {
    run(job) {
      // An attack that trains yields to the event loop, and the next job must not take its environments.
      const result = queue.then(() => runNow(job));
      queue = result.catch(() => {});
      return result;
    },
    close: () => queue.then(() => player?.close()),
  };
}

type JobName = keyof typeof JOBS;
type JobArguments<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Asks for one policy's jobs. */
export interface JobClient {
  readonly testbed: Testbed;
  /** The environment steps of the jobs that have finished. */
  steps: number;
  run<Name extends JobName>(
    name: Name,
    ...args: JobArguments<Name>
  ): Promise<Awaited<ReturnType<(typeof JOBS)[Name]>>>;
}

/** Does some work with a client for each policy. */
export async function withJobs<Result>(
  testbeds: readonly Testbed[],
  { runJob, onProgress, attacks }: Pick<AuditOptions, "runJob" | "onProgress" | "attacks">,
  work: (clients: JobClient[]) => Promise<Result>,
): Promise<Result> {
  const local = testbeds.map(({ policy, simulator }) => jobRunner(policy, simulator, attacks));
  const jobs = { asked: 0, done: 0, share: 0 };

  function clientOf(testbed: Testbed, policy: number): JobClient {
    const { seed, units, vary } = testbed;
    const settings = { seed, units, vary, randomized: testbed.policy.randomized };
    const client: JobClient = {
      testbed,
      steps: 0,
      async run(name, ...args) {
        jobs.asked++;
        const job = { policy, name, args, settings };
        const { value, steps } = await (runJob ?? local[policy].run)(job);
        client.steps += steps;
        // More jobs follow from the first ones, so the share keeps some room and never goes back.
        jobs.share = Math.max(jobs.share, ++jobs.done / (jobs.asked + 10 * testbeds.length));
        onProgress?.(jobs.share);
        return value as never;
      },
    };
    return client;
  }

  try {
    return await work(testbeds.map(clientOf));
  } finally {
    await Promise.all(local.map((runner) => runner.close()));
  }
}
