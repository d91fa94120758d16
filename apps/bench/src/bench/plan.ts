import { readFile } from "node:fs/promises";
import { isModule, isSweep, loadExperiment, nameOf, urlOf } from "../jobs/experiments.js";
import { inputAt } from "../jobs/inputs.js";
import { type JobPlan, jobsOf } from "../jobs/plan.js";
import { digestOfSources, moduleSources } from "../jobs/sources.js";
import { digestOf } from "../jobs/work.js";

/** @param seeds - In place of its own count. */
export async function planOf(source: string, seeds: number | undefined): Promise<JobPlan> {
  const plan = isSweep(source) ? (await import("../sweep/plan.js")).planSweep : planExperiment;
  const { design, jobs } = await plan(source, seeds);
  return { name: nameOf(source), source, design, seeds: seeds ?? design.seeds, jobs };
}

async function planExperiment(
  source: string,
  seeds: number | undefined,
): Promise<Pick<JobPlan, "design" | "jobs">> {
  const design = await loadExperiment(source);
  const own = isModule(source);
  const inputs = own ? { experiment: await inputAt(source) } : {};
  const sources = await moduleSources(source);
  const code = own ? digestOfSources(sources) : digestOf(await readFile(urlOf(source), "utf8"));
  const name = nameOf(source);
  const jobs = jobsOf(design, seeds ?? design.seeds).map((job) => {
    const recipe = { kind: "experiment", name, code, job } as const;
    return { job, work: { recipe, inputs, sources } };
  });
  return { design, jobs };
}
