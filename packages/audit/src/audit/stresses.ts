/** Each stress at one size, measured on fresh episodes. An audit's decisions rest on these. */
import type { ParameterRanges, ParameterValues } from "@ballast-rl/core-mdp";
import { estimateMean, groupBy, type Score, scoreOf } from "@ballast-rl/core-mdp/statistics";
import type { Condition } from "../jobs/player.js";
import type { Confirmation } from "../jobs/trace.js";
import { DISTURBANCES } from "../stress/disturbances.js";
import { UNHARMED } from "../stress/sweep.js";
import type { Contest } from "./contest.js";
import type { Session } from "./session.js";
import { worstCase } from "./worst-case.js";

/** One stress at one size. */
export interface Stress {
  /** `together` is all that were named, but for the attack. */
  readonly group: "physics" | "delay" | "sensors" | "actuators" | "together" | "attack";
  /** A test's name, or `worst-setting`. */
  readonly name: string;
  /** An attack's ε, or the value of the option that names the stress. */
  readonly level?: number | readonly number[] | undefined;
  /** The worst setting that the search of the ranges found. */
  readonly parameters?: ParameterValues | undefined;
  /** The episodes that the search took. */
  readonly searched?: number | undefined;
  /** Whether the caller gave its size. */
  readonly named: boolean;
}

/** A policy under a stress, in episodes that chose nothing and that all stresses and policies share. */
export interface StressResult extends Stress, Score {
  /** The share of its performance that it lost, against the same episodes undisturbed. */
  readonly loss: number;
  /** Whether the 95% interval of those paired episodes shows that it lost any. */
  readonly isShown: boolean;
}

/** The sizes of the stresses, which all policies share. */
export interface Sizes {
  readonly ranges: ParameterRanges;
  readonly isVaried: boolean;
  /** The disturbances that the caller named. */
  readonly named: Condition;
  readonly spread: number;
}

/** A stress that was to be tested. One that broke the simulator has no `confirmation`. */
export interface Tested {
  readonly stress: Stress;
  readonly confirmation: Confirmation | undefined;
  /** Whether the simulator broke in part of the search. */
  readonly isPartial?: boolean;
}

const WEAKNESSES = 3;

export async function testStresses(
  session: Session,
  { ranges, isVaried, named, spread }: Sizes,
  suspects: Promise<ParameterValues[]>,
): Promise<Tested[]> {
  const { client, plan, attempt } = session;
  const test = async (stress: Stress, condition: Condition): Promise<Tested> => ({
    stress,
    confirmation: await attempt(stress.name, client.run("confirm", plan.seeds, condition)),
  });
  const disturbances = DISTURBANCES.filter((one) =>
    plan.effort === "minimal" ? one.option in named : one.appliesTo(client.testbed.simulator),
  ).map(({ group, name, option, typical }) => {
    const level = named[option] ?? typical(spread);
    return test({ group, name, level, named: option in named }, { [option]: level });
  });

  async function atWorst(stress: Stress, condition: Condition): Promise<Tested> {
    if (Object.keys(ranges).length === 0) return test(stress, condition);
    const { parameters, searched, isWhole } = await worstCase(
      session,
      stress.name,
      ranges,
      condition,
      suspects,
    );
    if (!parameters) return { stress, confirmation: undefined };
    return {
      ...(await test({ ...stress, parameters, searched }, { ...condition, parameters })),
      isPartial: !isWhole,
    };
  }
  const physics =
    Object.keys(ranges).length > 0
      ? [atWorst({ group: "physics", name: "worst-setting", named: isVaried }, {})]
      : [];
  const whole: Stress = { group: "together", name: "together", named: true };
  const together =
    Object.keys(named).length + Number(isVaried) > 1
      ? [isVaried ? atWorst(whole, named) : test(whole, named)]
      : [];
  return Promise.all([...physics, ...disturbances, ...together]);
}

export function attackStress({ strongest }: Contest, level: number, named: boolean): Tested {
  const stress = { group: "attack", name: strongest?.name ?? "attack", level, named } as const;
  return { stress, confirmation: strongest };
}

export function resultsOf(
  tested: readonly Tested[],
  undisturbed: readonly number[],
  { baselines: { nominal, randomReturn } }: Session,
): StressResult[] {
  return tested.flatMap(({ stress, confirmation }) => {
    if (!confirmation) return [];
    const score = scoreOf(confirmation.returns);
    const { value: lost, interval } = estimateMean(
      score.returns.map((value, i) => undisturbed[i] - value),
    );
    return {
      ...stress,
      ...score,
      loss: nominal > randomReturn ? lost / (nominal - randomReturn) : 0,
      isShown: lost > 0 && !(interval[0] <= 0),
    };
  });
}

/** The worst of each group, by their loss. An attack comes last, since it needs an adversary. */
export function weaknessesOf(results: readonly StressResult[]): StressResult[] {
  const parts = results.filter(
    ({ named, group }) => named && group !== "together" && group !== "attack",
  );
  // The stresses together are a weakness of their own only if they take more than any does alone.
  const beyond = ({ group }: StressResult): number =>
    group === "together" ? Math.max(0, ...parts.map(({ loss }) => loss)) : 0;
  const ranked = results
    .filter((result) => result.isShown && 1 - (result.loss - beyond(result)) < UNHARMED)
    .sort((a, b) => Number(a.group === "attack") - Number(b.group === "attack") || b.loss - a.loss);
  return groupBy(ranked, ({ group }) => group)
    .map(([, [first]]) => first)
    .slice(0, WEAKNESSES);
}
