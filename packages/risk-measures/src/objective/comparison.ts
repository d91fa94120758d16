import {
  describeChoice,
  evaluateNominal,
  type Mdp,
  type PolicyTable,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { attempt, provedReturn } from "@ballast-rl/core-mdp/bellman";
import type { RiskObjective } from "./objective.js";
import { simulate } from "./simulate.js";

/** How one policy fares. A figure is NaN where none could be proved. */
export interface RiskProfile {
  readonly policy: PolicyTable;
  readonly risk: number;
  readonly mean: number;
  /** Of simulated episodes, lowest first. */
  readonly returns: Float64Array;
}

/** A policy beside the risk-neutral one, as plain data. */
export interface RiskComparison {
  /** Such as "EVaR". */
  readonly measure: string;
  readonly total: "return" | "cost";
  readonly own: RiskProfile;
  /** Absent if the mean has no optimum. */
  readonly neutral: RiskProfile | undefined;
  readonly stateCount: number;
  /** The states where the two policies act differently, with each one's choice in words. */
  readonly differences: readonly Readonly<Record<"state" | "own" | "neutral", string>>[];
}

/** A policy beside the one with the best mean. */
export function compareWithNeutral(
  mdp: Mdp,
  objective: RiskObjective,
  policy: PolicyTable,
  risk: number,
): RiskComparison {
  const { options } = objective;
  const profile = (table: PolicyTable, knownRisk?: number): RiskProfile => ({
    policy: table,
    risk: knownRisk ?? provedReturn(() => objective.solve(table)),
    mean: provedReturn(() => evaluateNominal(mdp, table, options)),
    returns: simulate(mdp, table, options).sort(),
  });
  const best = attempt(() => solveNominal(mdp, options))?.policy;
  const choices =
    best &&
    mdp.stateIds.map((id, state) => ({
      state: id,
      own: describeChoice(mdp, policy, state),
      neutral: describeChoice(mdp, best, state),
    }));
  const differences = choices?.filter(({ own, neutral }) => own !== neutral) ?? [];
  const own = profile(policy, risk);
  const isNeutral =
    policy.kind === "deterministic" && best?.kind === policy.kind && differences.length === 0;
  return {
    measure: objective.name,
    total: options.agent === "min" ? "cost" : "return",
    own,
    neutral: isNeutral ? own : best && profile(best),
    stateCount: mdp.stateCount,
    differences,
  };
}
