import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Metrics, Random, train } from "@ballast-rl/core-mdp";
import { saveFile } from "../cli/run-folder.js";
import { failureOf } from "../jobs/failure.js";
import type { BySlot, Outcome } from "../jobs/work.js";
import { meanOf } from "../numbers.js";
import { everyFor } from "../train/config.js";
import type { Problem } from "../train/method.js";
import { trainMethodNamed } from "../train/methods.js";
import { openProblem } from "../train/problem.js";
import { TEAM_METHODS } from "../train/teams/methods.js";
import { type Judge, judgeFor } from "./judges.js";
import { FILE_OPTIONS, type Training } from "./recipe.js";

/** One job of a sweep. Its policy is that of `ballast train` with the same settings and seed. */
export async function trainAndScore(recipe: Training, paths: BySlot<string>): Promise<Outcome> {
  const env = paths.env ?? recipe.env ?? "";
  const problem = await open(recipe, env, paths);
  const format = problem.policyFile === "policy.csv" ? "csv" : "safetensors";
  const team = Object.hasOwn(TEAM_METHODS, recipe.method);
  const judge = await judgeFor(format === "csv" ? "table" : team ? "team" : "network", env, recipe);
  if (paths.policy) return { metrics: await metricsOf(judge, paths.policy, recipe) };

  const trainee = await problem.prepare(new Random(recipe.seed));
  const { steps } = problem.settled;
  await train(trainee.learner, { steps, every: everyFor(steps) });
  const folder = await mkdtemp(join(tmpdir(), "ballast-"));
  try {
    const file = join(folder, problem.policyFile);
    await saveFile(file, (await trainee.conclude()).policy);
    const scored = await metricsOf(judge, file, recipe).then((metrics) => ({ metrics }), failureOf);
    return { ...scored, policy: { format, base64: await readFile(file, "base64") } };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function open(recipe: Training, env: string, paths: BySlot<string>): Promise<Problem> {
  const { method: name, param, steps, seed } = recipe;
  const files = FILE_OPTIONS.filter((key) => key in paths).map((key) => [key, paths[key]]);
  const options = { ...recipe.options, ...Object.fromEntries(files) };
  const config = { method: name, env, data: paths.data, param, steps, seed, options };
  return openProblem(trainMethodNamed(name, env), config);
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
