import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@ballast-rl/core-mdp";
import { report } from "@ballast-rl/report";
import {
  type Benchmark,
  comparisonsOf,
  parseSummary,
  type Summary,
} from "@ballast-rl/report/experiment";
import { benchmarkMarkdown } from "@ballast-rl/report/text";
import * as v from "valibot";
import { cannot, saveFile } from "../cli/files.js";
import type { OutputFlags } from "../cli/flags.js";
import { printJson, readJson } from "../cli/json.js";
import { lockFolder } from "../cli/lock.js";
import { requireOwn } from "../cli/run-folder.js";
import { printable } from "../cli/terminal.js";

interface ReportFlags extends OutputFlags {
  readonly markdown?: boolean;
  readonly recompute?: boolean;
}

/** The build copies the committed results here. */
const PUBLISHED = new URL("./results/", import.meta.url);

/** Runs `ballast bench report`. */
export async function runReport(folder: string, flags: ReportFlags): Promise<void> {
  if (flags.markdown && flags.json) throw new InputError("Choose one of --markdown and --json.");
  // Read first, so that a folder with no summaries is not made or locked.
  if ((await summariesByFile(folder)).size === 0)
    throw new InputError(`${folder} has no summaries. Make some with ballast bench run.`);
  if (flags.recompute) {
    const { recomputeAll } = await import("./recompute.js");
    await inTurn(folder, async () => recomputeAll(folder, await summariesByFile(folder)));
  }
  if (flags.markdown)
    return console.log(benchmarkMarkdown(await benchmarkOf(await readSummaries(folder))));

  const out = flags.out ?? folder;
  const path = join(out, "report.html");
  const experiments = await inTurn(out, async () => {
    await claimReport(out);
    const summaries = await readSummaries(folder);
    await saveFile(path, [await pageOf(summaries)]);
    return summaries;
  });
  if (!flags.json) return console.log(`Report: ${printable(path)}`);
  await printJson({ experiments, comparisons: experiments.flatMap(comparisonsOf), report: path });
}

/** The table of papers loads every method, so it waits until it is needed. */
async function benchmarkOf(summaries: readonly Summary[]): Promise<Benchmark> {
  const { PAPERS: papers } = await import("./papers.js");
  return { kind: "benchmark", summaries, papers };
}

export async function pageOf(summaries: readonly Summary[]): Promise<string> {
  return report({ ...(await benchmarkOf(summaries)), published: await publishedSummaries() });
}

export function claimReport(out: string): Promise<void> {
  return requireOwn(join(out, "report.html"), "<title>Benchmark</title>");
}

/** Takes turns with any run that is replacing the folder's summaries, and does not wait for its jobs. */
export async function inTurn<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const unlock = await lockFolder(folder, { name: "ballast-summary", wait: true });
  return work().finally(unlock);
}

export function publishedSummaries(): Promise<Summary[]> {
  return readSummaries(fileURLToPath(PUBLISHED));
}

export async function readSummaries(folder: string): Promise<Summary[]> {
  return [...(await summariesByFile(folder)).values()];
}

/** Other JSON files, such as a sweep's own, may lie beside them. */
async function summariesByFile(folder: string): Promise<Map<string, Summary>> {
  const files = await readdir(folder).catch(cannot("read", folder));
  const names = files.filter((file) => file.endsWith(".json")).map((file) => file.slice(0, -5));
  const summaries = new Map<string, Summary>();
  for (const name of names.sort()) {
    const path = join(folder, `${name}.json`);
    const found = await readJson(path);
    if (!v.is(v.object({ command: v.pipe(v.string(), v.startsWith("ballast bench")) }), found))
      continue;
    summaries.set(`${name}.json`, parseSummary(found, path));
  }
  return summaries;
}
