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
import { type Baselines, halfOf, halvedAt, type Omission, type Sweep } from "../stress/sweep.js";
import { type ActionRadii, obstacleToRadii } from "./action-radius.js";
import { type HeatMap, heatMapOf } from "./heat-map.js";
import { type PlanSettings, planAudit } from "./plan.js";

/** All that an audit found of one policy. */
export interface PolicyFindings extends Baselines, Pick<Score, "interval" | "returns"> {
  /** The CVaR of its undisturbed return. */
  readonly tail: { readonly level: number; readonly cvar: number };
  readonly sweeps: readonly Sweep[];
  readonly heatMap: HeatMap | undefined;
  /** Its `radius` is the largest budget at which half of the performance is certified. */
  readonly certificate: Certified | Uncertified;
  readonly actionRadius: ActionRadii | undefined;
  readonly leftOut: readonly Omission[];
  /** The environment steps that the audit took. */
  readonly steps: number;
}

const TAIL = 0.1;

export async function auditPolicy(
  client: JobClient,
  settings: PlanSettings,
  smoothing: Smoothing,
): Promise<PolicyFindings> {
  const { testbed } = client;
  const { length, randomReturn, spread } = await client.run("pilot");
  const obstacle = obstacleToCertificate(testbed, smoothing);
  const plan = await planAudit(testbed, settings, length, !obstacle);
  const {
    meanReturn: nominal,
    interval,
    returns,
  } = await client.run("nominal", plan.episodes.nominal);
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
  return {
    ...baselines,
    interval,
    returns,
    tail: { level: TAIL, cvar: cvar(TAIL).of(returns) },
    sweeps: [...first, ...trained],
    heatMap,
    certificate,
    actionRadius,
    leftOut: [
      ...plan.leftOut,
      ...(unbounded ? [{ name: "the action's radius", reason: unbounded }] : []),
      ...failures.sort((a, b) => a.name.localeCompare(b.name)),
    ],
    steps: client.steps,
  };
}

/** A little below what the other attacks need, where a trained one has something to add. */
function trainingEpsilonOf(sweeps: readonly Sweep[], baselines: Baselines): number | undefined {
  const levels = sweeps
    .filter(({ norm }) => norm === "linf")
    .flatMap((sweep) => halvedAt(sweep, baselines) ?? []);
  return levels.length > 0 ? 0.7 * Math.min(...levels) : undefined;
}
