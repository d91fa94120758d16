import { boundsObstacle } from "@ballast-rl/certification";
import { type Score, scoreOf } from "@ballast-rl/core-mdp/statistics";
import { cvar } from "@ballast-rl/risk-measures";
import { ATTACKS } from "../attacks/catalogue.js";
import {
  bestSigma,
  type CertificateFlags,
  certifiedFrom,
  obstacleToCertificate,
  smoothedReturns,
  type Uncertified,
} from "../certify/certificate.js";
import { halfOf, halvedAt, type Sweep, type Yardstick } from "../probes/findings.js";
import type { Remote } from "../probes/pool.js";
import { ACTION_TOLERANCE, type Testing } from "../probes/prober.js";
import { type HeatMap, heatMapOf } from "./heat-map.js";
import { type Effort, type Omission, planOf, type Test } from "./plan.js";

/** All that an audit found of one policy. */
export interface Audit extends Yardstick, Pick<Score, "interval" | "returns"> {
  readonly policy: string;
  readonly tail: { readonly level: number; readonly cvar: number };
  readonly sweeps: readonly (Sweep & { readonly halvedAt: number | undefined })[];
  readonly heatMap: HeatMap | undefined;
  /** Its `radius` is the largest budget at which half of the performance is certified. */
  readonly certificate: ReturnType<typeof certifiedFrom> | Uncertified;
  readonly actionRadius: ActionRadii | undefined;
  readonly leftOut: readonly Omission[];
  readonly steps: number;
}

/** ℓ∞ radii within which the action provably stays, at states of one episode. */
interface ActionRadii {
  readonly states: number;
  readonly least: number;
  readonly median: number;
  /** For a continuous action, as a share of its range. */
  readonly tolerance: number | undefined;
}

const TAIL = 0.1;

export async function auditOf(
  remote: Remote,
  effort: Effort,
  flags: CertificateFlags,
): Promise<Audit> {
  const { trial } = remote;
  const { length, randomReturn, spread } = await remote.run("pilot");
  const obstacle = obstacleToCertificate(trial, flags);
  const plan = await planOf(trial, effort, length, !obstacle);
  const {
    meanReturn: nominal,
    interval,
    returns,
  } = scoreOf(await remote.run("nominal", plan.episodes.nominal), [], trial.simulator.returnRange);
  const testing = { nominal, randomReturn, episodes: plan.episodes.level };

  // An extreme setting may break the simulator, which is no reason to lose the rest.
  const failures: Omission[] = [];
  const attempt = <Result>(name: string, work: Promise<Result>): Promise<Result | undefined> =>
    work.catch(
      (error: Error) => void failures.push({ name, reason: `It failed: ${error.message}` }),
    );
  const sweepAll = async (tests: readonly Test[], epsilon: number): Promise<Sweep[]> =>
    (
      await Promise.all(
        tests.map((test) => attempt(test.name, sweepOf(remote, test, testing, spread, epsilon))),
      )
    ).flatMap((sweep) => sweep ?? []);

  const trains = ({ kind, name }: Test): boolean => kind === "attack" && ATTACKS[name].trains;
  const first = await sweepAll(
    plan.tests.filter((test) => test.kind !== "heat map" && !trains(test)),
    spread / 20,
  );

  async function certify(): Promise<Audit["certificate"]> {
    const sensor = first.find(({ kind, name }) => kind === "noise" && name === "sensor");
    const { returnRange } = flags;
    if (!(returnRange && sensor))
      return { certified: [], reason: obstacle ?? "Sensor noise could not be tested." };
    const sigma = flags.sigma ?? bestSigma(sensor, testing, returnRange);
    return certifiedFrom(
      await smoothedReturns(remote, sigma, plan.episodes.certificate),
      { ...flags, sigma, returnRange },
      halfOf(testing),
    );
  }

  const unbounded = obstacleToRadii(remote);
  const [trained, heatMap, certificate, actionRadius] = await Promise.all([
    sweepAll(plan.tests.filter(trains), trainingEpsilon(first, testing) ?? spread / 10),
    plan.tests.some(({ kind }) => kind === "heat map")
      ? attempt("the heat map", heatMapOf(remote, first, testing.episodes))
      : undefined,
    certify().catch((error: Error): Uncertified => ({ certified: [], reason: error.message })),
    unbounded ? undefined : attempt("the action's radius", radiiOf(remote)),
  ]);
  return {
    policy: trial.path,
    nominal,
    interval,
    returns,
    randomReturn,
    tail: { level: TAIL, cvar: cvar(TAIL).of(returns) },
    sweeps: [...first, ...trained].map((sweep) => ({
      ...sweep,
      halvedAt: halvedAt(sweep, testing),
    })),
    heatMap,
    certificate,
    actionRadius,
    leftOut: [
      ...plan.leftOut,
      ...(unbounded ? [{ name: "the action's radius", reason: unbounded }] : []),
      ...failures.sort((a, b) => a.name.localeCompare(b.name)),
    ],
    steps: remote.steps,
  };
}

function sweepOf(
  remote: Remote,
  test: Test,
  testing: Testing,
  spread: number,
  epsilon: number,
): Promise<Sweep> {
  if (test.kind === "noise") return remote.run("noise", test.name, testing, spread);
  if (test.kind === "parameter") return remote.run("parameter", test.name, testing);
  const { norms, per } = ATTACKS[test.name];
  // The same harm takes a longer shift in ℓ2, and a longer one still over a whole episode.
  return remote.run(
    "attack",
    test.name,
    testing,
    epsilon * (per === "episode" ? 10 : norms[0] === "l2" ? 2 : 1),
  );
}

/** A little below what the other attacks need, where a trained one has something to add. */
function trainingEpsilon(sweeps: readonly Sweep[], yardstick: Yardstick): number | undefined {
  const levels = sweeps
    .filter(({ norm }) => norm === "linf")
    .flatMap((sweep) => halvedAt(sweep, yardstick) ?? []);
  return levels.length > 0 ? 0.7 * Math.min(...levels) : undefined;
}

function obstacleToRadii({ trial: { policy, simulator } }: Remote): string | undefined {
  const { observationSpace, actionSpace } = simulator;
  if (observationSpace.kind !== "box") return "It needs observations that are vectors.";
  if (policy.randomized) return "The policy samples its actions.";
  if (policy.noise) return "The policy adds noise to its observations.";
  if (
    actionSpace.kind === "box" &&
    ![...actionSpace.low, ...actionSpace.high].every(Number.isFinite)
  )
    return "The actions have no range to measure a change by.";
  return boundsObstacle(policy.actor.network);
}

async function radiiOf(remote: Remote): Promise<ActionRadii> {
  const radii = (await remote.run("actionRadii")).sort((a, b) => a - b);
  const tolerance =
    remote.trial.simulator.actionSpace.kind === "box" ? ACTION_TOLERANCE : undefined;
  return {
    states: radii.length,
    least: radii[0],
    median: radii[Math.floor(radii.length / 2)],
    tolerance,
  };
}
