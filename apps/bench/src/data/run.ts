import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { ownOptions } from "@ballast-rl/core-mdp/options";
import {
  type CsvOptions,
  type Dataset,
  inspectDataset,
  joinDatasets,
} from "@ballast-rl/offline-mbrl";
import { csvOptions } from "@ballast-rl/offline-mbrl/data-options";
import { loadDataset, requireSavable, saveDataset } from "@ballast-rl/offline-mbrl/node";
import { report } from "@ballast-rl/report";
import { datasetFacts, datasetRanges } from "@ballast-rl/report/text";
import type { OutputFlags } from "../cli/flags.js";
import { jsonText, printJson } from "../cli/json.js";
import { whileLocked } from "../cli/lock.js";
import { claimOut, REPORT_FILES } from "../cli/run-folder.js";
import { columns, printable, tell } from "../cli/terminal.js";
import type { Collection } from "./collect.js";

interface ConvertFlags extends CsvOptions, OutputFlags {
  readonly to: string;
}
interface CollectFlags extends Collection, OutputFlags {
  readonly out: string;
}

const FORMAT_VERSION = 1;

async function open(path: string, flags: CsvOptions): Promise<Dataset> {
  const data = await loadDataset(path, ownOptions(csvOptions, flags));
  for (const note of data.notes) tell(`Note: ${path}: ${note}.`);
  return data;
}

/** Runs `ballast data inspect`. */
export async function runInspect(path: string, flags: CsvOptions & OutputFlags): Promise<void> {
  const folder = await claimOut(flags, REPORT_FILES);
  const summary = inspectDataset(await open(path, flags));
  const { kind: _kind, spaces: _spaces, episodeReturns: _returns, ...fields } = summary;
  const result = { formatVersion: FORMAT_VERSION, ...fields };
  const about = { title: basename(path), footer: "Beside this report: result.json." };
  await folder?.write({
    "result.json": [jsonText(result)],
    "report.html": [await report(summary, about)],
  });
  if (flags.json) return printJson(result);
  const findings = [
    ...summary.faults.map((text) => `Fault: ${text}`),
    ...summary.suspicions.map((text) => `Suspicious: ${text}`),
  ];
  console.log(`${columns(datasetFacts(summary))}\n\n${columns(datasetRanges(summary))}\n`);
  console.log(findings.join("\n") || "Nothing looks wrong.");
  if (folder) console.log(`\nReport: ${printable(folder.pathOf("report.html"))}`);
}

/** Runs `ballast data convert`. */
export async function runConvert(paths: readonly string[], flags: ConvertFlags): Promise<void> {
  await whileLocked(flags.to, async () => {
    requireSavable(flags.to, flags);
    const parts: Dataset[] = [];
    for (const path of paths) parts.push(await open(path, flags));
    const data = joinDatasets(parts);
    requireMasksKept(flags.to, data.origin.masked);
    await deliver(data, flags.to, flags);
  });
}

/** Runs `ballast data collect`. */
export async function runCollect(flags: CollectFlags): Promise<void> {
  await whileLocked(flags.out, async () => {
    requireSavable(flags.out, flags);
    const { collected } = await import("./collect.js");
    const data = await collected(flags, (masked) => requireMasksKept(flags.out, masked));
    await deliver(data, flags.out, flags);
  });
}

async function deliver(data: Dataset, path: string, flags: OutputFlags): Promise<void> {
  await saveDataset(path, data, flags);
  if (statSync(path).isDirectory() && !/-v\d+$/.test(resolve(path)))
    tell("Note: before you move it into Minari's folder, end its name in a version, such as -v0.");
  const summary = inspectDataset(data);
  const { episodes, transitions, meanReturn, normalizedScore } = summary;
  if (flags.json)
    await printJson({ episodes, transitions, meanReturn, normalizedScore, file: path });
  else console.log(`${columns(datasetFacts(summary))}\n\nData: ${printable(path)}`);
}

function requireMasksKept(path: string, masked: boolean | undefined): void {
  if (masked && /\.csv$/i.test(path))
    throw new InputError(
      "The environment masks actions. A CSV file cannot record that, so a policy that learned from it would be exported without a mask. Write a Minari folder, an .npz or an .h5 file.",
    );
}
