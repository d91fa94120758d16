import { availableParallelism } from "node:os";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { parseOptions, positiveWhole } from "@ballast-rl/core-mdp/internal";
import { Piscina } from "piscina";
import * as v from "valibot";
import { optionsFrom } from "../cli/flags.js";
import { jsonText, printJson } from "../cli/json.js";
import { requireOwn, saveFile } from "../cli/run-folder.js";
import { columns, printable, progressBar, tell } from "../cli/terminal.js";
import { counted } from "../report/format.js";
import { builtInNames, loadExperiment, nameOf } from "./catalogue.js";
import { type Experiment, type Job, jobsOf } from "./experiment.js";
import { JobStore } from "./store.js";
import { type Finished, type Summary, summarise } from "./summary.js";
import { claimRows } from "./wording.js";
import type { Outcome } from "./worker.js";

export interface RunFlags {
  readonly out: string;
  readonly seeds?: number;
  readonly workers?: number;
  readonly force?: boolean;
  readonly json?: boolean;
}

const counts = v.strictObject({
  seeds: v.optional(v.pipe(positiveWhole, v.maxValue(100_000, "at most 100000"))),
  workers: v.optional(positiveWhole),
});

/** Runs `ballast bench run`. */
export async function runBench(names: readonly string[], flags: RunFlags): Promise<void> {
  const { workers = availableParallelism() } = parseOptions(counts, optionsFrom(counts, flags));
  const all = await builtInNames();
  const sources = [...new Set(names.flatMap((name) => (name === "all" ? all : [name])))];
  if (new Set(sources.map(nameOf)).size < sources.length)
    throw new InputError("Two of these experiments have one name, and so would share a summary.");
  const experiments = await Promise.all(sources.map(loadExperiment));
  for (const source of sources)
    await requireOwn(join(flags.out, `${nameOf(source)}.json`), '"command": "ballast bench run');

  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Piscina<{ source: string; job: Job }, Outcome>({
    filename,
    minThreads: 0,
    maxThreads: workers,
    idleTimeout: 1000,
  });
  const summaries: Summary[] = [];
  try {
    for (const [i, source] of sources.entries()) {
      const summary = await runExperiment(pool, source, experiments[i], flags);
      if (!summary) continue;
      summaries.push(summary);
      const path = join(flags.out, `${summary.name}.json`);
      await saveFile(path, [jsonText(summary, 2)]);
      const rows = claimRows(summary).map(({ Verdict, Claim, Measured }) => [
        Verdict,
        Claim,
        Measured,
      ]);
      if (!flags.json)
        console.log(`${printable(summary.title)}\n${columns(rows)}\nSummary: ${printable(path)}\n`);
    }
  } finally {
    await pool.destroy();
  }
  if (flags.json) await printJson({ experiments: summaries });
}

/** Gives nothing if any job failed. The others still run, and are kept. */
async function runExperiment(
  pool: Piscina<{ source: string; job: Job }, Outcome>,
  source: string,
  experiment: Experiment,
  flags: RunFlags,
): Promise<Summary | undefined> {
  const name = nameOf(source);
  const { seeds = experiment.seeds } = flags;
  const store = await JobStore.open(flags.out, source);
  const jobs = jobsOf(experiment, seeds);
  const finished: Finished[] = [];
  const waiting: Job[] = [];
  for (const job of jobs) {
    const metrics = flags.force ? undefined : await store.find(job);
    if (metrics) finished.push({ ...job, metrics });
    else waiting.push(job);
  }
  tell(`${name}: ${counted(waiting.length, "job")} to run, and ${finished.length} done before.`);
  if (finished.length > 0 && source !== name)
    tell("Note: after a change to anything that it imports, add --force.");

  const bar = progressBar(name);
  const failures = new Map<string, Job & { badInput: boolean }>();
  await Promise.all(
    waiting.map(async (job) => {
      const outcome = await pool
        .run({ source, job })
        .catch((error: Error) => ({ failure: error.message, badInput: false }));
      if ("failure" in outcome) {
        if (!failures.has(outcome.failure)) failures.set(outcome.failure, { ...job, ...outcome });
        return;
      }
      await store.keep(job, outcome.metrics);
      finished.push({ ...job, ...outcome });
      bar.show(finished.length / jobs.length);
    }),
  );
  bar.clear();

  if (failures.size === 0) {
    const command = `ballast bench run ${source}${seeds === experiment.seeds ? "" : ` --seeds ${seeds}`}`;
    return summarise(experiment, { name, command, seeds }, finished);
  }
  for (const [failure, { task, arm, seed }] of failures)
    tell(`ballast: ${name} failed for ${arm} on ${task}, seed ${seed}. ${failure}`);
  tell(
    `${counted(jobs.length - finished.length, "job")} failed, and will be tried again by the next run.`,
  );
  process.exitCode = [...failures.values()].every(({ badInput }) => badInput) ? 2 : 1;
  return undefined;
}
