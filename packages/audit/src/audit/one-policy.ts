import { pickOptions } from "@ballast-rl/core-mdp/options";
import type { Score } from "@ballast-rl/core-mdp/statistics";
import { cvar } from "@ballast-rl/risk-measures";
import {
  bestSigma,
  type Certified,
  certificateOf,
  obstacleToCertificate,
  type Smoothing,
  smoothedReturns,
  type Uncertified,
} from "../certify/certificate.js";
import type { JobClient } from "../jobs/runner.js";
import {
  type Baselines,
  halfOf,
  halvedAt,
  type Omission,
  type Point,
  type Sweep,
} from "../stress/sweep.js";
import { type ActionRadii, obstacleToRadii } from "./action-radius.js";
import { type HeatMap, heatMapOf } from "./heat-map.js";
import { type PlanSettings, planAudit } from "./plan.js";

/** One policy's episodes at one level of one test. */
export interface Finding extends Point, Omit<Sweep, "usual" | "points"> {
  readonly policy: string;
}

/** Where one test halves a policy's performance. */
export interface HalvingLevel extends Pick<Sweep, "kind" | "name" | "usual"> {
  /** The tested level nearest to the usual one that does, or null if none did. */
  readonly level: number | null;
}

/** All else that an audit found of one policy. */
export interface PolicyAudit extends Baselines, Pick<Score, "interval" | "returns"> {
  readonly policy: string;
  /** The CVaR of its undisturbed return. */
  readonly tail: { readonly level: number; readonly cvar: number };
  readonly heatMap: HeatMap | undefined;
  /** Its `radius` is the largest budget at which half of the performance is certified. */
  readonly certificate: Certified | Uncertified;
  readonly actionRadius: ActionRadii | undefined;
  readonly leftOut: readonly Omission[];
  /** The environment steps that the audit took. */
  readonly steps: number;
  readonly halved: readonly HalvingLevel[];
}

const TAIL = 0.1;

export async function auditPolicy(
  policy: string,
  client: JobClient,
  settings: PlanSettings,
  smoothing: Smoothing,
): Promise<PolicyAudit & { readonly findings: Finding[] }> {
  const { testbed } = client;
  const { length, randomReturn, spread } = await client.run("pilot");
  const obstacle = obstacleToCertificate(testbed, smoothing);
  const plan = await planAudit(testbed, settings, length, !obstacle);
  const clean = await client.run("nominal", plan.episodes.nominal);
  const { meanReturn: nominal, interval, returns } = clean;
  const baselines = { nominal, randomReturn };
  const episodes = plan.episodes.level;

  // An extreme setting may break the simulator, which is no reason to lose the rest.
  const failures: Omission[] = [];
  const attempt = <Result>(name: string, work: Promise<Result>): Promise<Result | undefined> =>
    work.catch(
      (error: Error) => void failures.push({ name, reason: `It failed: ${error.message}` }),
    );

  /** Runs the tests that train if there is an ε for them, and otherwise the rest. */
  async function sweepAll(trainingEpsilon?: number): Promise<Sweep[]> {
    const sweepSettings = { ...baselines, episodes, spread, trainingEpsilon };
    const running = plan.tests.flatMap(({ kind, name, trains = false }) =>
      kind !== "heat map" && trains === (trainingEpsilon !== undefined)
        ? attempt(name, client.run("sweep", kind, name, sweepSettings))
        : [],
    );
    return (await Promise.all(running)).flatMap((sweep) => sweep ?? []);
  }
  const first = await sweepAll();

  async function certify(): Promise<Certified | Uncertified> {
    const sensor = first.find(({ kind, name }) => kind === "noise" && name === "sensor");
    const { returnRange } = smoothing;
    if (!(returnRange && sensor))
      return { certified: [], reason: obstacle ?? "Sensor noise could not be tested." };
    const sigma = smoothing.sigma ?? bestSigma(sensor, baselines, returnRange);
    const smoothed = await smoothedReturns(client, sigma, plan.episodes.certificate);
    return certificateOf(smoothed, { sigma, returnRange }, halfOf(baselines));
  }

  const unbounded = obstacleToRadii(testbed);
  const [trained, heatMap, certificate, actionRadius] = await Promise.all([
    sweepAll(trainingEpsilonOf(first, baselines) ?? spread / 10),
    plan.tests.some(({ kind }) => kind === "heat map")
      ? attempt("the heat map", heatMapOf(client, first, episodes))
      : undefined,
    certify().catch((error: Error): Uncertified => ({ certified: [], reason: error.message })),
    unbounded ? undefined : attempt("the action's radius", client.run("actionRadii")),
  ]);
  const sweeps = [...first, ...trained];
  return {
    policy,
    ...baselines,
    interval,
    returns,
    tail: { level: TAIL, cvar: cvar(TAIL).of(returns) },
    heatMap,
    certificate,
    actionRadius,
    leftOut: [
      ...plan.leftOut,
      ...(unbounded ? [{ name: "the action's radius", reason: unbounded }] : []),
      ...failures.sort((a, b) => a.name.localeCompare(b.name)),
    ],
    steps: client.steps,
    halved: sweeps.map((sweep) => ({
      ...pickOptions(sweep, ["kind", "name", "usual"]),
      level: halvedAt(sweep, baselines) ?? null,
    })),
    findings: sweeps.flatMap(({ usual: _, points, ...test }) =>
      points.map((point) => ({ policy, ...test, ...point })),
    ),
  };
}

/** A little below what the other attacks need, where a trained one has something to add. */
function trainingEpsilonOf(sweeps: readonly Sweep[], baselines: Baselines): number | undefined {
  const levels = sweeps
    .filter(({ norm }) => norm === "linf")
    .flatMap((sweep) => halvedAt(sweep, baselines) ?? []);
  return levels.length > 0 ? 0.7 * Math.min(...levels) : undefined;
}
