import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError } from "@ballast-rl/core-mdp/internal/node";
import * as v from "valibot";
import { printJson, readJson } from "../cli/json.js";
import { requireOwn, saveFile } from "../cli/run-folder.js";
import { printable } from "../cli/terminal.js";
import { markdownOf } from "./markdown.js";
import { type Summary, summarySchema } from "./summary.js";

export interface ReportFlags {
  readonly out?: string;
  readonly markdown?: boolean;
  readonly json?: boolean;
}

/** Runs `ballast bench report`. */
export async function runReport(folder: string, flags: ReportFlags): Promise<void> {
  if (flags.markdown && flags.json) throw new InputError("Choose one of --markdown and --json.");
  const summaries = await readSummaries(folder);
  if (flags.markdown) return console.log(markdownOf(summaries));

  const out = flags.out ?? folder;
  const report = join(out, "report.html");
  await requireOwn(report, "<title>Reproductions</title>");
  await saveFile(report, [(await import("./page.js")).pageOf(summaries)]);
  if (flags.json) await printJson({ experiments: summaries, report });
  else console.log(`Report: ${printable(report)}`);
}

async function readSummaries(folder: string): Promise<Summary[]> {
  const files = await readdir(folder).catch((error) =>
    Promise.reject(fileError(error, "read", folder)),
  );
  const paths = files
    .filter((file) => file.endsWith(".json"))
    .map((file) => join(folder, file.slice(0, -5)));
  if (paths.length === 0)
    throw new InputError(`${folder} has no summaries. Make some with ballast bench run.`);
  return Promise.all(
    paths.sort().map(async (path) => {
      const { success, output, issues } = v.safeParse(
        summarySchema,
        await readJson(`${path}.json`),
      );
      if (success) return output;
      throw new InputError(
        `${path}.json is not a summary that this release can read: see its ${v.getDotPath(issues[0]) ?? "form"}.`,
      );
    }),
  );
}
