/** A summary is made from the stored jobs alone, so it is the same however they were run. */
import { join } from "node:path";
import { csvLine } from "@ballast-rl/core-mdp/internal";
import { jsonText } from "../cli/json.js";
import { requireOwn, saveFile } from "../cli/run-folder.js";
import { tell } from "../cli/terminal.js";
import { JobStore } from "../jobs/store.js";
import { idOf } from "../jobs/work.js";
import { counted } from "../report/format.js";
import { isSweep } from "./catalogue.js";
import type { Job } from "./experiment.js";
import type { Plan } from "./plan.js";
import { type Finished, type Summary, summarise } from "./summary.js";

export interface Failure {
  readonly failure: string;
  readonly badInput: boolean;
}

type Row = Finished & { readonly policy: string | undefined };

const HEADER = ["env", "method", "seed", "test", "return", "policy"];

/** Checks, before any work is done, that only this command's own files would be replaced. */
export async function claimOutputs({ name, source }: Plan, out: string): Promise<void> {
  await requireOwn(join(out, `${name}.json`), '"command": "ballast bench run');
  if (isSweep(source)) await requireOwn(join(out, `${name}.csv`), HEADER.join());
}

/**
 * Saves the plan's summary, and names its failures. An experiment needs all its jobs, and a sweep
 * leaves out the arms that failed.
 */
export async function conclude(
  { name, source, design, seeds, jobs }: Plan,
  out: string,
  failures: ReadonlyMap<string, Failure>,
): Promise<Summary | undefined> {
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
    ...summarise(design, { name, command, seeds }, whole),
    ...(failed.size > 0 && { failures: complaints }),
  };
  await saveFile(join(out, `${name}.json`), [jsonText(summary, 2)]);
  if (isSweep(source)) await saveFile(join(out, `${name}.csv`), linesOf(finished));
  return summary;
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
