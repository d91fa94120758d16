/** A summary holds every run's scores, so its intervals and verdicts can be made again without its jobs. */
import { InputError } from "@ballast-rl/core-mdp";
import { resummarise, type Summary } from "@ballast-rl/report/experiment";
import { jsonText } from "../cli/json.js";
import { replaceFiles } from "../cli/replace-files.js";
import { tell } from "../cli/terminal.js";
import { isSweep, loadExperiment } from "../jobs/experiments.js";

/**
 * Replaces the folder's summaries, once all have been made again, and names each verdict that changed.
 *
 * @param stored - By the name of its file.
 */
export async function recomputeAll(
  folder: string,
  stored: ReadonlyMap<string, Summary>,
): Promise<void> {
  const made: [file: string, before: Summary, after: Summary][] = [];
  for (const [file, summary] of stored) {
    const after = await recomputed(summary).catch((cause: Error) => {
      const message = `${file} cannot be recomputed, so nothing was changed. ${cause.message}`;
      throw new InputError(message, { cause });
    });
    made.push([file, summary, after]);
  }
  await replaceFiles(folder, new Map(made.map(([file, , after]) => [file, [jsonText(after, 2)]])));
  for (const [, before, after] of made) {
    for (const { text, verdict } of after.claims) {
      const was = before.claims.find((claim) => claim.text === text)?.verdict ?? verdict;
      if (was !== verdict) tell(`${after.name}: ${was} is now ${verdict}: ${text}`);
    }
  }
}

async function recomputed(summary: Summary): Promise<Summary> {
  const source = summary.command.replace(/^ballast bench run | --seeds \d+$/g, "");
  return resummarise(summary, isSweep(source) ? undefined : await loadExperiment(source));
}
