import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Metrics, Random, train } from "@ballast-rl/core-mdp";
import { pickOptions } from "@ballast-rl/core-mdp/options";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { saveFile, withTemporaryFolder } from "../cli/files.js";
import { failureOf } from "../jobs/failure.js";
import { FILE_OPTIONS, type Training } from "../jobs/recipe.js";
import type { BySlot, Outcome } from "../jobs/work.js";
import { everyFor } from "../train/config.js";
import { methodFor } from "../train/methods.js";
import { openProblem } from "../train/problem.js";
import { type Evaluator, evaluatorFor } from "./evaluators.js";

/** One job of a sweep. Its policy is that of `ballast train` with the same settings and seed. */
export async function trainAndScore(recipe: Training, paths: BySlot<string>): Promise<Outcome> {
  const env = paths.env ?? recipe.env ?? "";
  const { method: name, param, steps, seed } = recipe;
  const options = { ...recipe.options, ...pickOptions(paths, FILE_OPTIONS) };
  const config = { method: name, env, data: paths.data, param, steps, seed, options };
  const method = await methodFor(paths.method ?? name, config);
  const { resolved, opened } = await openProblem(method, config);
  const format = method.learnsFrom.name === "model" ? "csv" : "safetensors";
  const evaluate = await evaluatorFor(method.learnsFrom.name, env, recipe);
  if (paths.policy) return { metrics: await metricsOf(evaluate, paths.policy, recipe) };

  const run = await resolved.start(new Random(seed));
  await train(run.learner, { steps: resolved.steps, every: everyFor(resolved.steps) });
  return withTemporaryFolder(async (folder) => {
    const file = join(folder, opened.policyFile);
    await saveFile(file, opened.encode((await run.conclude()).policy, resolved.task));
    const scored = await metricsOf(evaluate, file, recipe).then(
      (metrics) => ({ metrics }),
      failureOf,
    );
    return { ...scored, policy: { format, base64: await readFile(file, "base64") } };
  });
}

async function metricsOf(
  evaluate: Evaluator,
  policy: string,
  { scoring }: Training,
): Promise<Metrics> {
  const nominal = await evaluate(policy, {});
  const stressed: Record<string, number> = {};
  for (const [name, stress] of Object.entries(scoring.tests))
    stressed[name] = await evaluate(policy, stress);
  const returns = Object.values(stressed);
  if ([nominal, ...returns].some(Number.isNaN)) throw new Error("A return is not a number.");
  if (returns.length === 0) return { nominal };
  return { nominal, mean: meanOf(returns), worst: Math.min(nominal, ...returns), ...stressed };
}
