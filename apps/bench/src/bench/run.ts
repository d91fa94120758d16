import { availableParallelism } from "node:os";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import {
  is,
  type OptionsOf,
  ownOptions,
  parseOptions,
  pickOptions,
} from "@ballast-rl/core-mdp/options";
import { summaryRows } from "@ballast-rl/report/text";
import * as v from "valibot";
import type { OutputFlags } from "../cli/flags.js";
import { printJson } from "../cli/json.js";
import { lockFolder } from "../cli/lock.js";
import { columns, printable, tell, withProgress } from "../cli/terminal.js";
import { builtInNames, nameOf } from "../jobs/experiments.js";
import type { Failure } from "../jobs/failure.js";
import { inputAt } from "../jobs/inputs.js";
import type { JobPlan } from "../jobs/plan.js";
import { JobStore } from "../jobs/store.js";
import { localRunner } from "../jobs/threads.js";
import { digestOf, idOf, type LocalWork, type Runner } from "../jobs/work.js";
import { claimOutputs, concludeAll } from "./conclude.js";
import { planOf } from "./plan.js";

interface RunFlags extends OutputFlags, OptionsOf<typeof counts> {
  readonly out: string;
  readonly queue?: string;
  readonly shard?: Shard;
}

/** One of `count` equal shares of the jobs, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const counts = {
  seeds: v.optional(v.pipe(is.positiveWhole, v.maxValue(100_000, "at most 100000"))),
  workers: v.optional(is.positiveWhole),
};

/** Runs `ballast bench run`. */
export async function runBench(names: readonly string[], flags: RunFlags): Promise<void> {
  const { out, shard: { index, count } = { index: 1, count: 1 } } = flags;
  const runner = await runnerFor(flags);
  const plans = await plansOf(names, flags.seeds);
  await lockFolder(out, { shared: count > 1 });
  if (count > 1) {
    const name = `ballast-${digestOf(plans.map((plan) => plan.name).sort())}-${index}-of-${count}`;
    await lockFolder(out, { name });
  }
  await claimOutputs(plans, out);

  const store = new JobStore(out);
  const all = new Map(plans.flatMap(({ jobs }) => jobs.map(({ work }) => [idOf(work), work])));
  const share = [...all].filter((_, i) => i % count === index - 1);
  const waiting = new Map<string, LocalWork>();
  for (const [id, work] of share) {
    const left = flags.force ? work : await leftOf(work, store, out);
    if (left) waiting.set(id, left);
  }
  const reused = share.length - waiting.size;
  tell(`${counted(waiting.size, "job")} to run, and ${reused} done before.`);
  const failures = await runAll(runner, waiting, store);

  const { summaries, report } = await concludeAll(plans, out, failures);
  for (const summary of flags.json ? [] : summaries) {
    const path = printable(join(out, `${summary.name}.json`));
    console.log(
      `${printable(summary.title)}\n${columns(summaryRows(summary))}\nSummary: ${path}\n`,
    );
  }
  if (failures.size > 0) {
    tell(`${counted(failures.size, "job")} failed, and will be tried again by the next run.`);
    process.exitCode = [...failures.values()].every(({ badInput }) => badInput) ? 2 : 1;
  }
  const jobs = { done: waiting.size - failures.size, reused, failed: failures.size };
  if (flags.json) await printJson({ experiments: summaries, jobs, report });
  else if (report) console.log(`Report: ${printable(report)}`);
}

async function runnerFor(flags: RunFlags): Promise<Runner> {
  const { workers } = parseOptions(counts, ownOptions(counts, flags));
  if (flags.queue === undefined) return localRunner(workers ?? availableParallelism());
  if (workers !== undefined)
    throw new InputError("With --queue no job runs here. Give --workers to ballast bench worker.");
  return (await import("../queue/submit.js")).queueRunner(flags.queue, flags.force ?? false);
}

async function plansOf(names: readonly string[], seeds: number | undefined): Promise<JobPlan[]> {
  const all = await builtInNames();
  const sources = [...new Set(names.flatMap((name) => (name === "all" ? all : [name])))];
  if (new Set(sources.map(nameOf)).size < sources.length)
    throw new InputError("Two of these experiments have one name, and so would share a summary.");
  return Promise.all(sources.map((source) => planOf(source, seeds)));
}

/** What is left to do of a job. One whose policy was trained for other tests needs only to score it. */
async function leftOf(
  work: LocalWork,
  store: JobStore,
  out: string,
): Promise<LocalWork | undefined> {
  const policy = store.findPolicy(work);
  const isDone = (await store.find(work)) !== undefined;
  if (policy === undefined) return isDone ? undefined : work;
  const isIntact = await store.isIntact(policy);
  if (isIntact === false) tell(`Note: ${join(out, policy)} is damaged, and is trained again.`);
  else if (isDone) return undefined;
  if (!isIntact) return work;
  return { ...work, inputs: { ...work.inputs, policy: await inputAt(join(out, policy)) } };
}

/** Stores each outcome as it comes, and gives the failures by id. */
async function runAll(
  runner: Runner,
  works: ReadonlyMap<string, LocalWork>,
  store: JobStore,
): Promise<Map<string, Failure>> {
  const failures = new Map<string, Failure>();
  if (works.size === 0) return failures;
  let ended = 0;
  await withProgress("Jobs", ({ onProgress }) =>
    runner(works, async (id, outcome) => {
      await store.keep(works.get(id) as LocalWork, outcome);
      if ("failure" in outcome) failures.set(id, pickOptions(outcome, ["failure", "badInput"]));
      onProgress(++ended / works.size);
    }),
  );
  return failures;
}
