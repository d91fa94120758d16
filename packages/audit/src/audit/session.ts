import type { Score } from "@ballast-rl/core-mdp/statistics";
import type { Pilot } from "../jobs/pilot.js";
import type { Case, Condition } from "../jobs/player.js";
import type { JobClient } from "../jobs/runner.js";
import type { Baselines, Omission } from "../stress/sweep.js";
import { type AuditPlan, type PlanSettings, planAudit } from "./plan.js";

/** One policy's audit, once its first episodes have sized it. */
export interface Session {
  readonly policy: string;
  readonly client: JobClient;
  readonly pilot: Pilot;
  readonly plan: AuditPlan;
  readonly clean: Score;
  readonly baselines: Baselines;
  /** The same, moved by the luck of the few episodes that every level of a sweep shares. */
  readonly paired: Baselines;
  readonly leftOut: Omission[];
  /** An extreme setting may break the simulator, which is no reason to lose the other tests. */
  attempt<Result>(name: string, work: Promise<Result>): Promise<Result | undefined>;
}

/** Episodes in each job. */
const PART = 25;

/** @param length - Of the longest policy's episodes, so that all play as many. */
export async function openSession(
  policy: string,
  client: JobClient,
  pilot: Pilot,
  settings: PlanSettings & { readonly length: number; readonly certifies: boolean },
): Promise<Session> {
  const plan = await planAudit(client.testbed, settings, settings.length, settings.certifies);
  const clean = await client.run("nominal", plan.episodes.nominal);
  const luck = (await client.run("nominal", plan.episodes.level)).meanReturn - clean.meanReturn;
  const leftOut: Omission[] = [];
  return {
    policy,
    client,
    pilot,
    plan,
    clean,
    baselines: { nominal: clean.meanReturn, randomReturn: pilot.randomReturn },
    paired: { nominal: clean.meanReturn + luck, randomReturn: pilot.randomReturn + luck },
    leftOut,
    attempt: (name, work) =>
      work.catch(
        ({ message }: Error) =>
          void leftOut.push({ name, reason: `It failed: ${message}`, failed: true }),
      ),
  };
}

/** The return of each case, from as many jobs as it takes. */
export async function returnsOf(
  client: JobClient,
  cases: readonly Case[],
  condition: Condition,
  purpose: string,
): Promise<number[]> {
  const parts = Array.from({ length: Math.ceil(cases.length / PART) }, (_, i) =>
    client.run("returns", cases.slice(i * PART, (i + 1) * PART), condition, purpose),
  );
  return (await Promise.all(parts)).flat();
}
