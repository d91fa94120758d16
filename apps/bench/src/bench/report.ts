import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError } from "@ballast-rl/core-mdp/internal/node";
import * as v from "valibot";
import { printJson, readJson } from "../cli/json.js";
import { requireOwn, saveFile } from "../cli/run-folder.js";
import { printable } from "../cli/terminal.js";
import { comparisonsOf } from "./comparison.js";
import { markdownOf } from "./markdown.js";
import { type Summary, summarySchema } from "./summary.js";

export interface ReportFlags {
  readonly out?: string;
  readonly markdown?: boolean;
  readonly json?: boolean;
  readonly recompute?: boolean;
}

/** The build copies the committed results here. */
const PUBLISHED = new URL("./results/", import.meta.url);

/** Runs `ballast bench report`. */
export async function runReport(folder: string, flags: ReportFlags): Promise<void> {
  if (flags.markdown && flags.json) throw new InputError("Choose one of --markdown and --json.");
  if (flags.recompute)
    await (await import("./recompute.js")).recomputeAll(folder, await summariesByFile(folder));
  const experiments = await readSummaries(folder);
  if (flags.markdown) return console.log(markdownOf(experiments));

  const out = flags.out ?? folder;
  await claimReport(out);
  const report = await writeReport(experiments, out);
  if (!flags.json) return console.log(`Report: ${printable(report)}`);
  await printJson({ experiments, comparisons: experiments.flatMap(comparisonsOf), report });
}

export function claimReport(out: string): Promise<void> {
  return requireOwn(join(out, "report.html"), "<title>Benchmark</title>");
}

/** Draws the summaries, and gives the report's path. */
export async function writeReport(summaries: readonly Summary[], out: string): Promise<string> {
  const { pageOf } = await import("./page.js");
  const path = join(out, "report.html");
  await saveFile(path, [pageOf(summaries, await publishedSummaries())]);
  return path;
}

export function publishedSummaries(): Promise<Summary[]> {
  return readSummaries(fileURLToPath(PUBLISHED));
}

export async function readSummaries(folder: string): Promise<Summary[]> {
  return [...(await summariesByFile(folder)).values()];
}

/** Other JSON files, such as a sweep's own, may lie beside them. */
async function summariesByFile(folder: string): Promise<Map<string, Summary>> {
  const files = await readdir(folder).catch((error) =>
    Promise.reject(fileError(error, "read", folder)),
  );
  const names = files.filter((file) => file.endsWith(".json")).map((file) => file.slice(0, -5));
  const summaries = new Map<string, Summary>();
  for (const name of names.sort()) {
    const path = join(folder, `${name}.json`);
    const found = await readJson(path);
    if (!v.is(v.object({ command: v.pipe(v.string(), v.startsWith("ballast bench")) }), found))
      continue;
    const { success, output, issues } = v.safeParse(summarySchema, found);
    if (!success) {
      throw new InputError(
        `${path} is not a summary that this release can read: see its ${v.getDotPath(issues[0])}.`,
      );
    }
    summaries.set(`${name}.json`, output);
  }
  if (summaries.size === 0)
    throw new InputError(`${folder} has no summaries. Make some with ballast bench run.`);
  return summaries;
}
