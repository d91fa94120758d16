/** Each stress at one size, measured on fresh episodes. An audit's decisions rest on these. */
import { type ParameterRanges, type ParameterValues, Random } from "@ballast-rl/core-mdp";
import { groupBy, meanOf, type Score, scoreOf } from "@ballast-rl/core-mdp/statistics";
import type { Case, Condition } from "../jobs/player.js";
import type { Confirmation } from "../jobs/trace.js";
import { DISTURBANCES } from "../stress/disturbances.js";
import { UNHARMED } from "../stress/sweep.js";
import { worstSetting } from "../stress/worst-setting.js";
import type { Contest } from "./contest.js";
import { returnsOf, type Session } from "./session.js";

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
}

/** The sizes of the stresses, which all policies share. */
export interface Sizes {
  /** `named` is only the stresses that the caller named, each at its one size. */
  readonly scope: "all" | "named";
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
}

const WEAKNESSES = 3;

export async function testStresses(
  { client, plan, attempt }: Session,
  { scope, ranges, isVaried, named, spread }: Sizes,
): Promise<Tested[]> {
  const test = async (stress: Stress, condition: Condition): Promise<Tested> => ({
    stress,
    confirmation: await attempt(stress.name, client.run("confirm", plan.seeds, condition)),
  });
  const disturbances = DISTURBANCES.filter((one) =>
    scope === "all" ? one.appliesTo(client.testbed.simulator) : one.option in named,
  ).map(({ group, name, option, typical }) => {
    const level = named[option] ?? typical(spread);
    return test({ group, name, level, named: option in named }, { [option]: level });
  });

  async function atWorst(stress: Stress, condition: Condition): Promise<Tested> {
    if (Object.keys(ranges).length === 0) return test(stress, condition);
    let searched = 0;
    const play = (cases: readonly Case[]): Promise<number[]> => {
      searched += cases.length;
      return returnsOf(client, cases, condition, "search");
    };
    const search = worstSetting(
      ranges,
      plan.episodes.level,
      play,
      new Random(client.testbed.seed).split("search"),
    );
    const parameters = await attempt(stress.name, search);
    return parameters
      ? test({ ...stress, parameters, searched }, { ...condition, parameters })
      : { stress, confirmation: undefined };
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
    const lost = meanOf(undisturbed) - score.meanReturn;
    return {
      ...stress,
      ...score,
      loss: nominal > randomReturn ? lost / (nominal - randomReturn) : 0,
    };
  });
}

/** The worst of each group, by their loss. An attack comes last, since it needs an adversary. */
export function weaknessesOf(results: readonly StressResult[]): StressResult[] {
  const ranked = results
    .filter(({ group, loss }) => 1 - loss < UNHARMED && group !== "together")
    .sort((a, b) => Number(a.group === "attack") - Number(b.group === "attack") || b.loss - a.loss);
  const worst = groupBy(ranked, ({ group }) => group).map(([, [first]]) => first);
  const together = results.filter(({ group, loss }) => group === "together" && 1 - loss < UNHARMED);
  return (worst.length > 0 ? worst : together).slice(0, WEAKNESSES);
}
