import type { AttackDefinition } from "@ballast-rl/agents";
import type { Player } from "../jobs/player.js";
import type { AuditEffort } from "../options.js";
import type { Testbed } from "../testbed.js";
import { attackTests } from "./attack.js";
import { noiseTests } from "./noise.js";
import { parameterTests } from "./parameter.js";
import type { Baselines, Omission, Sweep, TestKindName } from "./sweep.js";

/** A test that applies to a policy. */
export interface Candidate {
  readonly name: string;
  /** Where the budget is short, the tests with the highest numbers are left out first. */
  readonly priority: number;
  /** Whether it trains. It then runs after the others, whose results choose its size. */
  readonly trains?: boolean | undefined;
}

/** What earlier episodes showed, and how many each level gets. */
export interface SweepSettings extends Baselines {
  readonly episodes: number;
  /** The standard deviation of a typical entry of an observation, in the units of perturbations. */
  readonly spread: number;
  /** The ε that an attack trains for. */
  readonly trainingEpsilon?: number | undefined;
}

/** One kind of stress test, such as noise or a changed parameter. */
export interface TestKind {
  /** The most levels that one of its tests takes. */
  readonly points: number;
  /** Its tests for a policy, and why any other is left out. */
  plan(
    testbed: Testbed,
    effort: AuditEffort,
    attacks: readonly AttackDefinition[],
  ): Promise<(Candidate | Omission)[]>;
  /** Runs one test. It must draw only from the player, so that it gives the same result on any thread. */
  run(player: Player, name: string, settings: SweepSettings): Promise<Omit<Sweep, "kind" | "name">>;
}

export const TEST_KINDS: Readonly<Record<TestKindName, TestKind>> = {
  noise: noiseTests,
  attack: attackTests,
  parameter: parameterTests,
};
