/** What an audit tests, and how much of it fits its budget of steps. */
import { grouped } from "@ballast-rl/core-mdp/format";
import { attacksWith } from "../attacks.js";
import type { AuditEffort, AuditOptions } from "../options.js";
import { rangesOf } from "../ranges.js";
import { type Candidate, TEST_KINDS } from "../stress/kinds.js";
import type { Omission, TestKindName } from "../stress/sweep.js";
import { searchCost } from "../stress/worst-setting.js";
import type { Testbed } from "../testbed.js";
import { HEAT_MAP_SIDE } from "./heat-map.js";

export interface PlannedTest extends Candidate {
  readonly kind: TestKindName | "heat map";
  /** The most levels that it takes. */
  readonly points: number;
}

export type PlanSettings = Pick<AuditOptions, "episodes" | "attacks" | "require"> & {
  readonly effort: AuditEffort;
};

export interface AuditPlan {
  readonly effort: AuditEffort;
  readonly tests: readonly PlannedTest[];
  /** Those that apply without training, even if their sweeps do not fit. */
  readonly attacks: readonly string[];
  readonly episodes: Readonly<Record<"nominal" | "level" | "certificate" | "guarantee", number>>;
  /** Of the fresh episodes that measure each stress at one size. */
  readonly seeds: readonly number[];
  readonly leftOut: readonly Omission[];
}

/** Environment steps for each policy, apart from training attacks; and the most episodes of each kind. */
const BUDGETS = {
  quick: {
    steps: 4_000_000,
    nominal: 200,
    level: 20,
    certificate: 2000,
    guarantee: 1000,
    fresh: 100,
  },
  full: {
    steps: 10_000_000,
    nominal: 500,
    level: 50,
    certificate: 10_000,
    guarantee: 5000,
    fresh: 250,
  },
} as const;

const SHARES = { nominal: 0.03, certificate: 0.2, guarantee: 0.05, fresh: 0.005 };
/** Fewer than this at a level would say nothing. */
const LEAST_EPISODES = 5;
/** A gate needs more, since an interval cannot allow for a failure that was never seen. */
const LEAST_FRESH = { usual: 10, gate: 30 };
/** The guarantee needs 29, at which it is the worst episode. With 46 it is the second worst. */
const LEAST_GUARANTEE = 46;
/** About how many stresses and attacks are measured at one size. */
const SIZED_TESTS = 20;

/** @param length - The expected steps in an episode. */
export async function planAudit(
  testbed: Testbed,
  settings: PlanSettings,
  length: number,
  certifies: boolean,
): Promise<AuditPlan> {
  const most = BUDGETS[settings.effort === "full" ? "full" : "quick"];
  const affordable = most.steps / length;
  const countFor = (use: keyof typeof SHARES): number =>
    Math.min(most[use], Math.max(LEAST_EPISODES, Math.floor(SHARES[use] * affordable)));
  const nominal = Math.max(countFor("nominal"), settings.episodes ?? 0);
  const certificate = certifies ? countFor("certificate") : 0;
  const { episodes: asked } = settings;
  const fresh = Math.max(
    LEAST_FRESH[settings.require === undefined ? "usual" : "gate"],
    asked ?? countFor("fresh"),
  );
  const guarantee = Math.max(LEAST_GUARANTEE, asked ? 10 * asked : countFor("guarantee"));
  const spare = affordable - nominal - certificate - guarantee - SIZED_TESTS * fresh;

  const { tests, leftOut } = await candidatesFor(testbed, settings);
  const attacks = tests.filter(({ kind }) => kind === "attack").map(({ name }) => name);
  const search = searchCost(Object.keys(rangesOf(testbed.simulator)).length);
  const allPoints = (): number => tests.reduce((total, { points }) => total + points, search);
  const level =
    settings.episodes ??
    Math.min(most.level, Math.max(LEAST_EPISODES, Math.floor(spare / allPoints())));
  while (settings.episodes === undefined && tests.length > 1 && level * allPoints() > spare) {
    const { name } = tests.pop() as PlannedTest;
    leftOut.push({
      name,
      reason: `It does not fit in ${grouped(most.steps)} steps. \`episodes\` lifts that limit.`,
    });
  }
  const episodes = { nominal, level, certificate, guarantee };
  return {
    effort: settings.effort,
    tests,
    attacks,
    episodes,
    seeds: [...Array(fresh).keys()],
    leftOut,
  };
}

/** The tests that apply, the most telling first. */
async function candidatesFor(
  testbed: Testbed,
  { attacks }: PlanSettings,
): Promise<{ tests: PlannedTest[]; leftOut: Omission[] }> {
  const tests: PlannedTest[] = [];
  const leftOut: Omission[] = [];
  for (const [kind, { plan, points }] of Object.entries(TEST_KINDS)) {
    for (const entry of await plan(testbed, attacksWith(attacks))) {
      if ("reason" in entry) leftOut.push(entry);
      else tests.push({ ...entry, kind: kind as TestKindName, points });
    }
  }
  if (tests.filter(({ kind }) => kind === "parameter").length > 1)
    tests.push({
      kind: "heat map",
      name: "the heat map",
      priority: Infinity,
      points: HEAT_MAP_SIDE ** 2,
    });
  return { tests: tests.sort((a, b) => a.priority - b.priority), leftOut };
}
