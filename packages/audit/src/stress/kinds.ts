import type { AttackDefinition } from "@ballast-rl/agents";
import type { Player } from "../jobs/player.js";
import type { Testbed } from "../testbed.js";
import { attackTests } from "./attack.js";
import { disturbanceTests } from "./disturbances.js";
import { parameterTests } from "./parameter.js";
import type { Baselines, Omission, Sweep, TestKindName } from "./sweep.js";

/** A test that applies to a policy. */
export interface Candidate {
  readonly name: string;
  /** Where the budget is short, the tests with the highest numbers are left out first. */
  readonly priority: number;
}

/** What earlier episodes showed, and how many each level gets. */
export interface SweepSettings extends Baselines {
  readonly episodes: number;
  /** The standard deviation of a typical entry of an observation, in the units of perturbations. */
  readonly spread: number;
}

/** One kind of stress test, such as noise or a changed parameter. */
export interface TestKind {
  /** The most levels that one of its tests takes. */
  readonly points: number;
  /** Its tests for a policy, and why any other is left out. */
  plan(testbed: Testbed, attacks: readonly AttackDefinition[]): Promise<(Candidate | Omission)[]>;
  /** Runs one test. It must draw only from the player, so that it gives the same result on any thread. */
  run(player: Player, name: string, settings: SweepSettings): Promise<Omit<Sweep, "kind" | "name">>;
}

export const TEST_KINDS: Readonly<Record<TestKindName, TestKind>> = {
  noise: disturbanceTests("noise"),
  attack: attackTests,
  parameter: parameterTests,
  delay: disturbanceTests("delay"),
  fault: disturbanceTests("fault"),
};
