import type { Design, Job } from "@ballast-rl/report/experiment";
import type { LocalWork } from "./work.js";

/** An experiment or a sweep, as the jobs that it needs. */
export interface JobPlan {
  readonly name: string;
  readonly source: string;
  readonly design: Design;
  readonly seeds: number;
  readonly jobs: readonly { readonly job: Job; readonly work: LocalWork }[];
}

/** Seeds count from 1. */
export function jobsOf(
  { tasks, exact = [] }: Pick<Design, "tasks" | "exact">,
  seeds: number,
): Job[] {
  const seedsOf = (arm: string): number[] =>
    Array.from({ length: exact.includes(arm) ? 1 : seeds }, (_, i) => i + 1);
  return Object.entries(tasks).flatMap(([task, arms]) =>
    arms.flatMap((arm) => seedsOf(arm).map((seed) => ({ task, arm, seed }))),
  );
}
