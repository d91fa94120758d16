/** What an audit tests, and how much of it fits its budget of steps. */
import { obstacleTo } from "@ballast-rl/agents/seams";
import { Random } from "@ballast-rl/core-mdp";
import { grouped } from "@ballast-rl/core-mdp/format";
import { ATTACKS, createAttack } from "../attacks/catalogue.js";
import type { Trial } from "../policies/trial.js";
import { MOST_POINTS } from "../probes/search.js";

export type Effort = "quick" | "full";

export type Test =
  | { readonly kind: "parameter" | "attack" | "heat map"; readonly name: string }
  | { readonly kind: "noise"; readonly name: "sensor" | "action" | "random-actions" };

export interface Omission {
  readonly name: string;
  readonly reason: string;
}

export interface Plan {
  readonly tests: readonly Test[];
  readonly episodes: Readonly<Record<"nominal" | "level" | "certificate", number>>;
  readonly leftOut: readonly Omission[];
}

/** Steps of the environment for each policy, apart from training attacks; and the most episodes of each kind. */
const EFFORTS = {
  quick: { steps: 3_000_000, nominal: 200, level: 20, certificate: 2000 },
  full: { steps: 12_000_000, nominal: 500, level: 50, certificate: 10_000 },
} as const;

export const HEAT_MAP_SIDE = 7;
const SHARES = { nominal: 0.05, certificate: 0.25 };
/** Fewer than this at a level would say nothing. */
const LEAST_EPISODES = 5;

/** Neither seeks the worst case better than an attack that is there. */
const NOT_AUDITED = ["budgeted-pgd", "reward-preserving"];

/** @param length - The expected steps in an episode. */
export async function planOf(
  trial: Trial,
  effort: Effort,
  length: number,
  certifies: boolean,
): Promise<Plan> {
  const most = EFFORTS[effort];
  const affordable = most.steps / length;
  const countFor = (use: keyof typeof SHARES): number =>
    Math.min(most[use], Math.max(LEAST_EPISODES, Math.floor(SHARES[use] * affordable)));
  const [nominal, certificate] = [
    Math.max(countFor("nominal"), trial.flags.episodes ?? 0),
    certifies ? countFor("certificate") : 0,
  ];
  const spare = affordable - nominal - certificate;

  const { tests, leftOut } = await candidatesFor(trial, effort);
  const pointsIn = (some: readonly Test[]): number =>
    some.reduce((total, { kind }) => total + pointsOf(kind), 0);
  const level =
    trial.flags.episodes ??
    Math.min(most.level, Math.max(LEAST_EPISODES, Math.floor(spare / pointsIn(tests))));
  while (
    trial.flags.episodes === undefined &&
    tests.length > 1 &&
    level * pointsIn(tests) > spare
  ) {
    const { name } = tests.pop() as Test;
    leftOut.push({
      name,
      reason: `It does not fit in ${grouped(most.steps)} steps. --episodes lifts that limit.`,
    });
  }
  return { tests, episodes: { nominal, level, certificate }, leftOut };
}

function pointsOf(kind: Test["kind"]): number {
  return kind === "heat map"
    ? HEAT_MAP_SIDE ** 2
    : MOST_POINTS[kind === "parameter" ? "range" : "ladder"];
}

/** The tests that apply, the most telling first. */
async function candidatesFor(
  { policy, simulator }: Trial,
  effort: Effort,
): Promise<{ tests: Test[]; leftOut: Omission[] }> {
  const leftOut: Omission[] = [];
  const sees = simulator.observationSpace.kind === "box";
  const noises: Test[] = [
    ...(sees ? [{ kind: "noise", name: "sensor" } as const] : []),
    ...(simulator.actionSpace.kind === "box" ? [{ kind: "noise", name: "action" } as const] : []),
    { kind: "noise", name: "random-actions" },
  ];
  if (!sees)
    leftOut.push({
      name: "attacks and sensor noise",
      reason: "They need observations that are vectors, and these are discrete.",
    });

  const attacks: Test[] = [];
  for (const [name, { trains }] of Object.entries(sees ? ATTACKS : {})) {
    if (NOT_AUDITED.includes(name)) continue;
    const reason = trains
      ? effort === "quick" && "The attack needs training, which --effort full adds."
      : obstacleTo(
          await createAttack(name, { epsilon: 1 }, { policy, envs: [], random: new Random(0) }),
          policy,
        );
    if (reason) leftOut.push({ name, reason });
    else attacks.push({ kind: "attack", name });
  }

  const ranged = Object.entries(simulator.parameterRanges ?? {}).filter(
    ([name, [low, high]]) => low < high && simulator.param?.[name] !== undefined,
  );
  const parameters = ranged.map(([name]): Test => ({ kind: "parameter", name }));
  if (parameters.length === 0)
    leftOut.push({ name: "parameters", reason: "The environment has none with a range to test." });
  const heatMap: Test[] = parameters.length > 1 ? [{ kind: "heat map", name: "the heat map" }] : [];
  const isFirst = ({ name }: Test): boolean => name === "pgd" || name === "random";
  return {
    tests: [
      ...noises,
      ...attacks.filter(isFirst),
      ...parameters,
      ...attacks.filter((test) => !isFirst(test)),
      ...heatMap,
    ],
    leftOut,
  };
}
