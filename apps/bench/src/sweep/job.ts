import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Metrics, Random, train } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { saveFile } from "../cli/run-folder.js";
import { failureOf } from "../jobs/failure.js";
import type { BySlot, Outcome } from "../jobs/work.js";
import { everyFor } from "../train/config.js";
import { methodFor } from "../train/methods.js";
import { openProblem, type Problem } from "../train/problem.js";
import { type Judge, judgeFor } from "./judges.js";
import { FILE_OPTIONS, type Training } from "./recipe.js";

/** One job of a sweep. Its policy is that of `ballast train` with the same settings and seed. */
export async function trainAndScore(recipe: Training, paths: BySlot<string>): Promise<Outcome> {
  const env = paths.env ?? recipe.env ?? "";
  const { resolved, opened } = await open(recipe, env, paths);
  const source = resolved.method.learnsFrom.name;
  const format = source === "model" ? "csv" : "safetensors";
  const judge = await judgeFor(
    source === "model" ? "table" : source === "team" ? "team" : "network",
    env,
    recipe,
  );
  if (paths.policy) return { metrics: await metricsOf(judge, paths.policy, recipe) };

  const run = await resolved.start(new Random(recipe.seed));
  await train(run.learner, { steps: resolved.steps, every: everyFor(resolved.steps) });
  const folder = await mkdtemp(join(tmpdir(), "ballast-"));
  try {
    const file = join(folder, opened.policyFile);
    await saveFile(file, opened.encode((await run.conclude()).policy, resolved.task));
    const scored = await metricsOf(judge, file, recipe).then((metrics) => ({ metrics }), failureOf);
    return { ...scored, policy: { format, base64: await readFile(file, "base64") } };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function open(recipe: Training, env: string, paths: BySlot<string>): Promise<Problem> {
  const { method: name, param, steps, seed } = recipe;
  const files = FILE_OPTIONS.filter((key) => key in paths).map((key) => [key, paths[key]]);
  const options = { ...recipe.options, ...Object.fromEntries(files) };
  const config = { method: name, env, data: paths.data, param, steps, seed, options };
  return openProblem(await methodFor(paths.method ?? name, config), config);
}

async function metricsOf(judge: Judge, policy: string, { scoring }: Training): Promise<Metrics> {
  const nominal = await judge(policy, {});
  const stressed: Record<string, number> = {};
  for (const [name, stress] of Object.entries(scoring.tests))
    stressed[name] = await judge(policy, stress);
  const returns = Object.values(stressed);
  if ([nominal, ...returns].some(Number.isNaN)) throw new Error("A return is not a number.");
  if (returns.length === 0) return { nominal };
  return { nominal, mean: meanOf(returns), worst: Math.min(nominal, ...returns), ...stressed };
}
