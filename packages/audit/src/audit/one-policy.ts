import type { AttackDefinition } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import { pickOptions } from "@ballast-rl/core-mdp/options";
import { groupBy, type Score } from "@ballast-rl/core-mdp/statistics";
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
import type { EpisodeTrace } from "../jobs/trace.js";
import {
  type Baselines,
  halfOf,
  halvedAt,
  type Omission,
  type Point,
  type Sweep,
} from "../stress/sweep.js";
import { type ActionRadii, obstacleToRadii } from "./action-radius.js";
import { contestAt } from "./contest.js";
import { type Guarantee, guaranteeOf } from "./guarantee.js";
import { type HeatMap, heatMapOf } from "./heat-map.js";
import { type Remedy, remedyFor } from "./remedy.js";
import { type Requirement, requirementOf } from "./requirement.js";
import type { Session } from "./session.js";
import {
  attackStress,
  resultsOf,
  type Sizes,
  type StressResult,
  type Tested,
  testStresses,
  weaknessesOf,
} from "./stresses.js";
import { lowestOnAxes } from "./worst-case.js";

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
  /** Up to three of its `stresses`, worst first, each from another group. */
  readonly weaknesses: readonly StressResult[];
  readonly remedy: Remedy | undefined;
  readonly requirement: Requirement | undefined;
  /** There is none if the simulator broke in one of its episodes. */
  readonly guarantee: Guarantee | undefined;
  readonly stresses: readonly StressResult[];
  /** Each attack at the audit's ε, strongest first, in the episodes that chose among them. */
  readonly attacks: readonly (Point & { readonly name: string })[];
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

/** The worst episode under a policy's first weakness, and the undisturbed one from the same start. */
export interface FailingEpisode {
  readonly policy: string;
  readonly nominal: EpisodeTrace;
  readonly failing: EpisodeTrace;
}

/** What the audits of all policies share. */
export interface Terms extends Sizes {
  readonly attacks: readonly AttackDefinition[];
  readonly require: number | undefined;
  /** The size of the attacks. It may wait for the first policy's sweeps, and there is none without vectors. */
  readonly epsilon: Promise<number> | undefined;
  readonly isEpsilonNamed: boolean;
}

const TAIL = 0.1;
const UNASKED: Uncertified = { certified: [], reason: "`effort: quick` tries to certify it." };

/** Each planned test at all of its levels. */
export async function sweepAll({
  client,
  plan,
  pilot,
  paired,
  attempt,
}: Session): Promise<Sweep[]> {
  const settings = { ...paired, episodes: plan.episodes.level, spread: pilot.spread };
  const running = plan.tests.flatMap(({ kind, name }) =>
    kind === "heat map" ? [] : attempt(name, client.run("sweep", kind, name, settings)),
  );
  return (await Promise.all(running)).flatMap((sweep) => sweep ?? []);
}

export async function auditPolicy(
  session: Session,
  sweeping: Promise<Sweep[]>,
  terms: Terms,
  smoothing: Smoothing,
): Promise<{ audit: PolicyAudit; findings: Finding[]; episode: FailingEpisode | undefined }> {
  const { policy, client, plan, clean, baselines, attempt } = session;
  const { testbed } = client;
  const isWhole = plan.effort !== "minimal";
  const unbounded = isWhole ? obstacleToRadii(testbed) : undefined;
  const draws = new Random(testbed.seed).split("ranges");
  const drawing = attempt(
    "the guarantee",
    guaranteeOf(session, terms.ranges, terms.named, terms.require, draws),
  );
  const suspects = Promise.all([drawing, sweeping]).then(([drawn, all]) => [
    ...(drawn?.suspects ?? []),
    ...lowestOnAxes(all, terms.ranges, testbed.simulator.param ?? {}),
  ]);
  const [ladders, attacked, disturbed, undisturbed, guarantee, heatMap, certificate, actionRadius] =
    await Promise.all([
      sweeping,
      terms.epsilon?.then(async (epsilon) => {
        const contest = await contestAt(session, epsilon, terms.attacks);
        return { ...contest, tested: attackStress(contest, epsilon, terms.isEpsilonNamed) };
      }),
      testStresses(session, terms, suspects),
      client.run("confirm", plan.seeds, {}),
      drawing.then((drawn) => drawn?.guarantee),
      isWhole && plan.tests.some(({ kind }) => kind === "heat map")
        ? attempt(
            "the heat map",
            sweeping.then((all) => heatMapOf(client, all, plan.episodes.level)),
          )
        : undefined,
      sweeping
        .then((all) => (isWhole ? certify(session, all, smoothing) : UNASKED))
        .catch((error: Error): Uncertified => ({ certified: [], reason: error.message })),
      unbounded || !isWhole ? undefined : attempt("the action's radius", client.run("actionRadii")),
    ]);
  const sweeps = merged([...ladders, ...(attacked?.showings ?? [])]);
  const tested = [...disturbed, ...(attacked ? [attacked.tested] : [])];
  const stresses = resultsOf(tested, undisturbed.returns, session);
  const weaknesses = weaknessesOf(stresses);
  const episode = await failingEpisode(session, tested, weaknesses[0]);
  const failures = groupBy(session.leftOut, ({ name }) => name)
    .map(([, alike]) => alike.sort((a, b) => a.reason.localeCompare(b.reason))[0])
    .sort((a, b) => a.name.localeCompare(b.name));
  const audit: PolicyAudit = {
    policy,
    ...baselines,
    ...pickOptions(clean, ["interval", "returns"]),
    weaknesses,
    remedy: remedyFor(weaknesses, baselines, terms, sweeps),
    requirement:
      terms.require === undefined
        ? undefined
        : requirementOf(terms.require, clean, tested, guarantee?.returns),
    guarantee,
    stresses,
    attacks: (attacked?.showings ?? []).map(({ name, atEpsilon }) => ({ name, ...atEpsilon })),
    tail: { level: TAIL, cvar: cvar(TAIL).of(clean.returns) },
    heatMap,
    certificate,
    actionRadius,
    leftOut: [
      ...(isWhole ? plan.leftOut : []),
      ...(unbounded ? [{ name: "the action's radius", reason: unbounded }] : []),
      ...failures,
    ],
    steps: client.steps,
    halved: sweeps.map((sweep) => ({
      ...pickOptions(sweep, ["kind", "name", "usual"]),
      level: halvedAt(sweep, session.paired) ?? null,
    })),
  };
  const findings = sweeps.flatMap((sweep) =>
    sweep.points.map((point) => ({
      policy,
      ...pickOptions(sweep, ["kind", "name", "norm", "per"]),
      ...point,
    })),
  );
  return { audit, findings, episode };
}

/** One sweep for each test, with one point at each level. */
function merged(sweeps: readonly Sweep[]): Sweep[] {
  return groupBy(sweeps, ({ kind, name }) => `${kind} ${name}`).map(([, alike]) => {
    const byLevel = new Map(
      alike.flatMap(({ points }) => points).map((point) => [point.level, point]),
    );
    return { ...alike[0], points: [...byLevel.values()].sort((a, b) => a.level - b.level) };
  });
}

async function certify(
  { client, plan, baselines }: Session,
  sweeps: readonly Sweep[],
  smoothing: Smoothing,
): Promise<Certified | Uncertified> {
  const sensor = sweeps.find(({ kind, name }) => kind === "noise" && name === "sensor");
  const { returnRange } = smoothing;
  if (!(returnRange && sensor)) {
    const obstacle = obstacleToCertificate(client.testbed, smoothing);
    return { certified: [], reason: obstacle ?? "Sensor noise could not be tested." };
  }
  const sigma = smoothing.sigma ?? bestSigma(sensor, baselines, returnRange);
  const smoothed = await smoothedReturns(client, sigma, plan.episodes.certificate);
  return certificateOf(smoothed, { sigma, returnRange }, halfOf(baselines));
}

async function failingEpisode(
  { policy, client }: Session,
  tested: readonly Tested[],
  weakness: StressResult | undefined,
): Promise<FailingEpisode | undefined> {
  const { worst } =
    tested.find(({ stress }) => stress.group === weakness?.group && stress.name === weakness.name)
      ?.confirmation ?? {};
  if (!worst) return undefined;
  const undisturbed = await client.run("confirm", [worst.seed], {});
  return { policy, nominal: undisturbed.worst.trace, failing: worst.trace };
}
