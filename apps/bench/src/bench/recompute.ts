/** A summary holds every run's scores, so its intervals and verdicts can be made again without its jobs. */
import { InputError } from "@ballast-rl/core-mdp";
import { jsonText } from "../cli/json.js";
import { replaceFiles } from "../cli/replace-files.js";
import { tell } from "../cli/terminal.js";
import { isSweep, loadExperiment } from "./catalogue.js";
import type { Design } from "./experiment.js";
import { groupBy } from "./group.js";
import { type Finished, type Summary, summarise } from "./summary.js";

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
      throw new InputError(
        `${file} cannot be recomputed, so nothing was changed. ${cause.message}`,
        {
          cause,
        },
      );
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
  const { name, command, versions, failures, scores } = summary;
  const source = command.replace(/^ballast bench run | --seeds \d+$/g, "");
  const design = isSweep(source) ? designIn(summary) : await loadExperiment(source);
  const seeds = Math.max(1, ...scores.map(({ runs }) => runs.length));
  const made = summarise(design, { name, command, seeds }, finishedIn(summary));
  const runsIn = (one: Summary): string =>
    one.scores
      .map(({ task, arm, metric, runs }) => JSON.stringify([task, arm, metric, runs]))
      .sort()
      .join();
  if (runsIn(made) !== runsIn(summary))
    throw new InputError(`${source} no longer has the tasks, arms and metrics of these runs.`);
  return { ...made, versions, failures };
}

/** A sweep has no claims, so its summary says all that its file would. */
function designIn({ title, source, metrics, scales, deviations, scores }: Summary): Design {
  const tasks = groupBy(scores, ({ task }) => task).map(([task, own]) => [
    task,
    [...new Set(own.map(({ arm }) => arm))],
  ]);
  return {
    title,
    source,
    tasks: Object.fromEntries(tasks),
    seeds: scores[0].runs.length,
    metrics,
    ...(scales && { scales }),
    claims: [],
    deviations,
  };
}

function finishedIn({ scores }: Summary): Finished[] {
  return groupBy(scores, ({ task, arm }) => JSON.stringify([task, arm])).flatMap(([, own]) =>
    own[0].runs.map((_, i) => ({
      task: own[0].task,
      arm: own[0].arm,
      seed: i + 1,
      metrics: Object.fromEntries(own.map(({ metric, runs }) => [metric, runs[i]])),
    })),
  );
}
