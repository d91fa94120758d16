import { readFile } from "node:fs/promises";
import { inputAt } from "../jobs/inputs.js";
import { digestOfSources, moduleSources } from "../jobs/sources.js";
import { digestOf, type LocalWork } from "../jobs/work.js";
import { isModule, isSweep, loadExperiment, nameOf, urlOf } from "./catalogue.js";
import { type Design, type Job, jobsOf } from "./experiment.js";

/** An experiment or a sweep, as the jobs that it needs. */
export interface Plan {
  readonly name: string;
  readonly source: string;
  readonly design: Design;
  readonly seeds: number;
  readonly jobs: readonly { readonly job: Job; readonly work: LocalWork }[];
}

/** @param seeds - In place of its own count. */
export async function planOf(source: string, seeds: number | undefined): Promise<Plan> {
  const plan = isSweep(source) ? (await import("../sweep/plan.js")).planSweep : planExperiment;
  const { design, jobs } = await plan(source, seeds);
  return { name: nameOf(source), source, design, seeds: seeds ?? design.seeds, jobs };
}

async function planExperiment(
  source: string,
  seeds: number | undefined,
): Promise<Pick<Plan, "design" | "jobs">> {
  const design = await loadExperiment(source);
  const own = isModule(source);
  const inputs = own ? { experiment: await inputAt(source) } : {};
  const sources = await moduleSources(source);
  const code = own ? digestOfSources(sources) : digestOf(await readFile(urlOf(source), "utf8"));
  const name = nameOf(source);
  return {
    design,
    jobs: jobsOf(design, seeds ?? design.seeds).map((job) => ({
      job,
      work: { recipe: { kind: "experiment", name, code, job }, inputs, sources },
    })),
  };
}
