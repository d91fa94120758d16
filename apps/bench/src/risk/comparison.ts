import {
  evaluateNominal,
  idLookup,
  type Mdp,
  mdpEnv,
  type PolicyTable,
  Random,
  type Solution,
  type SolveOptions,
  sampleReturns,
  solveNominal,
  tablePolicy,
} from "@ballast-rl/core-mdp";
import { attempt } from "../solve/attempt.js";
import type { Objective } from "./objective.js";

/** How one policy fares. A figure is NaN where none could be proved. */
export interface Profile {
  readonly policy: PolicyTable;
  readonly risk: number;
  readonly mean: number;
  /** Of simulated episodes, lowest first. */
  readonly returns: Float64Array;
}

export interface RiskComparison {
  readonly own: Profile;
  /** Absent if the mean has no optimum. */
  readonly neutral: Profile | undefined;
}

const EPISODES = 10_000;
const BATCH = 20;
/** Long episodes make do with fewer of them. */
const STEP_BUDGET = 10_000_000;
const LONGEST_EPISODE = 1_000_000;

/** A policy beside the one with the best mean. */
export function compareWithNeutral(
  mdp: Mdp,
  objective: Objective,
  policy: PolicyTable,
  risk: number,
): RiskComparison {
  const { options } = objective;
  const profile = (table: PolicyTable, itsRisk: number): Profile => ({
    policy: table,
    risk: itsRisk,
    mean: provedReturn(() => evaluateNominal(mdp, table, options)),
    returns: simulate(mdp, table, options).sort(),
  });
  const best = attempt(() => solveNominal(mdp, options))?.policy;
  return {
    own: profile(policy, risk),
    neutral:
      best &&
      profile(
        best,
        provedReturn(() => objective.solve(best)),
      ),
  };
}

/** NaN if the solver falls short, or refuses, as it does a policy that never ends. */
export function provedReturn(solve: () => Solution): number {
  const solution = attempt(solve);
  return solution?.converged ? solution.return : Number.NaN;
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
