import {
  describeChoice,
  evaluateNominal,
  idLookup,
  type Mdp,
  mdpEnv,
  type PolicyTable,
  Random,
  type SolveOptions,
  sampleReturns,
  solveNominal,
  tablePolicy,
} from "@ballast-rl/core-mdp";
import { attempt, provedReturn } from "@ballast-rl/core-mdp/bellman";
import type { RiskObjective } from "./objective.js";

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

const EPISODES = 10_000;
const BATCH = 20;
/** Long episodes make do with fewer of them. */
const STEP_BUDGET = 10_000_000;
const LONGEST_EPISODE = 1_000_000;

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
  return {
    measure: objective.name,
    total: options.agent === "min" ? "cost" : "return",
    own: profile(policy, risk),
    neutral: best && profile(best),
    stateCount: mdp.stateCount,
    differences: choices?.filter(({ own, neutral }) => own !== neutral) ?? [],
  };
}

function simulate(mdp: Mdp, table: PolicyTable, options: SolveOptions): Float64Array {
  const { discount, horizon = LONGEST_EPISODE, target, initial } = options;
  if (horizon === 0) return new Float64Array(EPISODES);
  const random = new Random(0);
  const plain = mdpEnv(initial ? { ...mdp, initial: Float64Array.from(initial) } : mdp, random);
  const targets = new Set(target?.flatMap(idLookup(mdp).labelled));
  let state = -1;
  let steps = 0;
  const env: typeof plain = {
    ...plain,
    reset() {
      state = plain.reset();
      return state;
    },
    step(action) {
      steps++;
      if (targets.has(state))
        return { observation: state, reward: 0, terminated: true, truncated: false };
      const result = plain.step(action);
      state = result.observation;
      return result;
    },
  };

  const policy = tablePolicy(mdp, table);
  const returns: number[] = [];
  while (returns.length < EPISODES && steps < STEP_BUDGET)
    returns.push(...sampleReturns(env, policy, { episodes: BATCH, discount, horizon, random }));
  return Float64Array.from(returns);
}
