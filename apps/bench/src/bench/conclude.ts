/** A summary is made from the stored jobs alone, so it is the same however they were run. */

import { join } from "node:path";
import { counted, csvLine } from "@ballast-rl/core-mdp/format";
import { type FinishedJob, type Job, type Summary, summarise } from "@ballast-rl/report/experiment";
import type { Content } from "../cli/files.js";
import { jsonText } from "../cli/json.js";
import { replaceFiles } from "../cli/replace-files.js";
import { requireOwn } from "../cli/run-folder.js";
import { tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import { isSweep } from "../jobs/experiments.js";
import type { Failure } from "../jobs/failure.js";
import type { JobPlan } from "../jobs/plan.js";
import { JobStore } from "../jobs/store.js";
import { idOf } from "../jobs/work.js";
import { claimReport, inTurn, pageOf, readSummaries } from "./report.js";

type Row = FinishedJob & { readonly policy: string | undefined };

const HEADER = ["env", "method", "seed", "test", "return", "policy"];

/** Checks, before any work is done, that only this command's own files would be replaced. */
export async function claimOutputs(plans: readonly JobPlan[], out: string): Promise<void> {
  for (const { name, source } of plans) {
    await requireOwn(join(out, `${name}.json`), '"command": "ballast bench run');
    if (isSweep(source)) await requireOwn(join(out, `${name}.csv`), HEADER.join());
  }
  await claimReport(out);
}

/** Replaces the plans' summaries and the folder's report, as a whole. */
export function concludeAll(
  plans: readonly JobPlan[],
  out: string,
  failures: ReadonlyMap<string, Failure>,
): Promise<{ summaries: Summary[]; report?: string }> {
  // Shards that end together take turns.
  return inTurn(out, async () => {
    const summaries: Summary[] = [];
    const files = new Map<string, Content>();
    for (const plan of plans) {
      const { summary, rows = [] } = (await conclude(plan, out, failures)) ?? {};
      if (!summary) continue;
      summaries.push(summary);
      files.set(`${plan.name}.json`, [jsonText(summary, 2)]);
      if (isSweep(plan.source)) files.set(`${plan.name}.csv`, linesOf(rows));
    }
    if (summaries.length === 0) return { summaries };
    files.set("report.html", [await reportWith(summaries, out)]);
    await replaceFiles(out, files);
    return { summaries, report: join(out, "report.html") };
  });
}

/** The page that `ballast bench report` would draw once these summaries were in the folder. */
async function reportWith(summaries: readonly Summary[], out: string): Promise<string> {
  const earlier = await readSummaries(out);
  const byName = new Map([...earlier, ...summaries].map((summary) => [summary.name, summary]));
  const all = [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return pageOf(all);
}

/**
 * Makes the plan's summary, and names its failures. An experiment needs all its jobs, and a sweep
 * leaves out the arms that failed.
 */
async function conclude(
  { name, source, design, seeds, jobs }: JobPlan,
  out: string,
  failures: ReadonlyMap<string, Failure>,
): Promise<{ summary: Summary; rows: Row[] } | undefined> {
  const store = new JobStore(out);
  const finished: Row[] = [];
  const failed = new Map<string, Job & Failure>();
  let elsewhere = 0;
  for (const { job, work } of jobs) {
    const failure = failures.get(idOf(work));
    const metrics = failure ? undefined : await store.find(work);
    if (metrics) finished.push({ ...job, metrics, policy: store.findPolicy(work) });
    else if (!failure) elsewhere++;
    else if (!failed.has(cellOf(job))) failed.set(cellOf(job), { ...job, ...failure });
  }
  const complaints = [...failed.values()].map(
    ({ task, arm, seed, failure }) => `${arm} on ${task}, seed ${seed}. ${failure}`,
  );
  for (const complaint of complaints) tell(`ballast: ${name} failed for ${complaint}`);
  if (elsewhere > 0) {
    tell(`${name} waits for ${counted(elsewhere, "job")} of other shards, and has no summary yet.`);
    return undefined;
  }
  const whole = finished.filter((job) => !failed.has(cellOf(job)));
  if (whole.length === 0 || (failed.size > 0 && !isSweep(source))) return undefined;

  const command = `ballast bench run ${source}${seeds === design.seeds ? "" : ` --seeds ${seeds}`}`;
  const summary = {
    ...summarise(design, { name, command, versions: VERSIONS, seeds }, whole),
    ...(failed.size > 0 && { failures: complaints }),
  };
  return { summary, rows: finished };
}

function cellOf({ task, arm }: Job): string {
  return JSON.stringify([task, arm]);
}

function* linesOf(rows: readonly Row[]): Iterable<string> {
  yield csvLine(HEADER);
  for (const { task, arm, seed, metrics, policy = "" } of rows)
    for (const [test, value] of Object.entries(metrics))
      yield csvLine([task, arm, seed, test, value, policy]);
}
