import { availableParallelism } from "node:os";
import { counted } from "@ballast-rl/core-mdp/format";
import { is, type OptionsOf, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import * as v from "valibot";
import { reportError } from "../cli/errors.js";
import { jsonText, printJson } from "../cli/json.js";
import { lockFolder } from "../cli/lock.js";
import { tell } from "../cli/terminal.js";
import { exit } from "../cli/user-modules.js";
import { failureOf } from "../jobs/failure.js";
import type { LocalInput } from "../jobs/inputs.js";
import { Threads } from "../jobs/threads.js";
import type { LocalWork, Work } from "../jobs/work.js";
import { admit } from "./admit.js";
import { connect, OUTCOMES, QUEUE } from "./broker.js";
import { download } from "./files.js";

interface WorkerFlags extends OptionsOf<typeof numbers> {
  readonly queue: string;
  readonly allowModules?: boolean;
  readonly out: string;
  readonly json?: boolean;
}

const seconds = v.pipe(is.positive, v.maxValue(86_400, "at most 86400"));
const numbers = {
  workers: v.optional(is.positiveWhole),
  lease: v.pipe(seconds, v.minValue(1, "at least 1")),
  idle: v.optional(seconds),
};

/** A job that outlives this many workers is taken to be what kills them. */
const MAX_ORPHANINGS = 3;

/** Runs `ballast bench worker`. */
export async function runWorker(flags: WorkerFlags): Promise<void> {
  const checked = parseOptions(numbers, ownOptions(numbers, flags));
  const { workers = availableParallelism(), lease, idle = Infinity } = checked;
  await lockFolder(flags.out, { shared: true });
  const { redis, refusal, report } = await connect(flags.queue);
  // A server that is full, or is a replica, still answers reads.
  await redis.set(`${QUEUE}:probe`, "", "EX", 1).catch((error) => {
    redis.disconnect();
    return report(error) ? refusal : Promise.reject(error);
  });
  const threads = new Threads(workers);
  const jobs = { done: 0, failed: 0 };
  const running = new Map<string, Promise<void>>();
  let busyAt = performance.now();

  async function perform(id: string, text: string): Promise<void> {
    if (await redis.hexists(OUTCOMES, id)) return;
    tell(`Started ${id}.`);
    const outcome = await admit(text, flags.allowModules ?? false)
      .then((work) => localise(redis, work, flags.out))
      .then((work) => threads.run(work), failureOf);
    await redis.hset(OUTCOMES, id, jsonText(outcome));
    jobs["failure" in outcome ? "failed" : "done"]++;
    tell("failure" in outcome ? `Failed ${id}. ${outcome.failure}` : `Finished ${id}.`);
  }

  /** After Redis restarts, it may hand out a job that is still running here. */
  function performOnce(id: string, text: string): Promise<void> {
    const work =
      running.get(id) ??
      perform(id, text).finally(() => {
        running.delete(id);
        busyAt = performance.now();
      });
    running.set(id, work);
    return work;
  }

  const worker = new Worker<string>(QUEUE, ({ id = "", data }) => performOnce(id, data), {
    connection: redis,
    concurrency: workers,
    lockDuration: Math.round(1000 * lease),
    stalledInterval: Math.round(500 * lease),
    maxStalledCount: MAX_ORPHANINGS,
    runRetryDelay: 1000,
  });
  worker.on("failed", (_, error) => report(error));
  worker.on("error", (error) => {
    if (report(error)) return;
    // `connect` reports outages. A lost lock is harmless, since outcomes are kept apart.
    if (redis.status === "ready" && !/lock|Missing key|ECONN/i.test(error.message))
      tell(`Note: ${error.message}`);
  });

  async function serve(): Promise<void> {
    await worker.waitUntilReady();
    tell(`Working on ${counted(workers, "thread")}.`);
    await stopped(() => running.size === 0 && performance.now() - busyAt > 1000 * idle);
    if (running.size > 0)
      tell("Finishing the jobs in hand. Stop it again to leave them to others.");
    await Promise.all([worker.close(running.size === 0), ...running.values()]);
  }
  await Promise.race([refusal, serve()]).catch((error) => {
    // No outcome can be stored any more, and BullMQ would need Redis in order to close.
    process.removeAllListeners("SIGINT").removeAllListeners("SIGTERM");
    exit(reportError(error));
  });
  await threads.close();
  redis.disconnect();
  if (flags.json) await printJson({ jobs });
  else console.log(`${counted(jobs.done, "job")} done, and ${jobs.failed} failed.`);
}

async function localise(redis: Redis, { recipe, inputs }: Work, root: string): Promise<LocalWork> {
  const local: Record<string, LocalInput> = {};
  for (const [slot, input] of Object.entries(inputs))
    local[slot] = await download(redis, input, root);
  return { recipe, inputs: local };
}

/** Resolves at the first interrupt, or once `isIdle`. A second interrupt kills the process. */
function stopped(isIdle: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const watch = setInterval(() => isIdle() && stop(), 200);
    function stop(): void {
      clearInterval(watch);
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    }
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
