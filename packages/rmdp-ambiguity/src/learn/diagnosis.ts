import {
  type DeterministicTable,
  evaluateNominal,
  type Mdp,
  type PolicyTable,
  solveNominal,
} from "@ballast-rl/core-mdp";
import {
  dot,
  findPair,
  hasActions,
  idsOfPair,
  meanAhead,
  sum,
} from "@ballast-rl/core-mdp/internal";
import { solveOptionsOf } from "./claim.js";
import { type Evidence, rowOf } from "./evidence/evidence.js";

/** A state-action pair that holds the guarantee down. */
export interface Need {
  readonly state: string;
  readonly action: string;
  /** How often the log has it. */
  readonly tries: number;
  /** Its part of the gap from the guarantee up to `bestLooking`. */
  readonly cost: number;
}

/** How a result stands to the log's own model, which takes its frequencies as exact. */
export interface Diagnosis {
  /** What the learned policy earns there. */
  readonly empiricalReturn: number;
  /** What the policy that made the log earns there. */
  readonly loggingReturn: number;
  /** The most that any policy earns there. */
  readonly bestLooking: number;
  /** The dearest first. With a horizon there are none. */
  readonly needs: readonly Need[];
}

/** Visits are counted until later ones weigh this little, or for this many steps. */
const NEGLIGIBLE = 1e-6;
const MAX_STEPS = 20_000;
const MAX_NEEDS = 100;

/** The return of values that leave the states without pairs at 0. */
export function returnOf({ initial, endValues }: Evidence, values: Float64Array): number {
  return dot(initial, values) + dot(initial, endValues);
}

/** What a policy earns with these probabilities, and the best guess at the rewards. */
export function estimateOf(
  evidence: Evidence,
  probability: Float64Array,
  policy: PolicyTable,
): number {
  const mdp = { ...evidence.mdp, probability, reward: evidence.estimatedReward };
  return returnOf(evidence, evaluateNominal(mdp, policy, solveOptionsOf(evidence)).values);
}

export function diagnose(evidence: Evidence, policy: PolicyTable, values: Float64Array): Diagnosis {
  const mdp = { ...evidence.mdp, reward: evidence.estimatedReward };
  const best = solveNominal(mdp, solveOptionsOf(evidence));
  return {
    empiricalReturn: estimateOf(evidence, mdp.probability, policy),
    loggingReturn: estimateOf(evidence, mdp.probability, loggingPolicy(mdp, evidence.tries)),
    bestLooking: returnOf(evidence, best.values),
    needs: best.policy.kind === "deterministic" ? needsOf(evidence, mdp, best.policy, values) : [],
  };
}

/**
 * By the performance-difference lemma, the best-looking return less that of any values v is the sum,
 * over the best-looking policy's discounted visits, of r + γ·Σ p·v(s′) − v(s). Each pair has its term.
 */
function needsOf(
  evidence: Evidence,
  mdp: Mdp,
  best: DeterministicTable,
  values: Float64Array,
): Need[] {
  const { tries, discount } = evidence;
  const pairs = mdp.stateIds.map((_, state) =>
    hasActions(mdp, state) ? findPair(mdp, state, best.actions[state]) : -1,
  );
  const visits = visitsOf(evidence, pairs);
  const costs = pairs.flatMap((pair, state) => {
    if (pair < 0) return [];
    const ahead = meanAhead(
      mdp.probability,
      mdp.successor,
      mdp.rowStart[pair],
      mdp.rowStart[pair + 1],
      values,
      0,
    );
    const worth =
      dot(rowOf(mdp, mdp.probability, pair), rowOf(mdp, mdp.reward, pair)) + discount * ahead;
    return [{ pair, cost: visits[state] * (worth - values[state]) }];
  });
  const noise = solveOptionsOf(evidence).tolerance * 10;
  return costs
    .filter(({ cost }) => cost > noise)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, MAX_NEEDS)
    .map(({ pair, cost }) => ({ ...idsOfPair(mdp, pair), tries: tries[pair], cost }));
}

function visitsOf({ mdp, initial, discount }: Evidence, pairs: readonly number[]): Float64Array {
  const { rowStart, successor, probability } = mdp;
  const seen = pairs.map((pair) =>
    pair < 0
      ? []
      : Array.from(rowOf(mdp, probability, pair).keys(), (i) => rowStart[pair] + i).filter(
          (t) => probability[t] > 0,
        ),
  );
  const visits = new Float64Array(mdp.stateCount);
  let now = initial;
  for (let step = 0; step < MAX_STEPS && sum(now) > NEGLIGIBLE; step++) {
    const next = new Float64Array(now.length);
    for (let state = 0; state < now.length; state++) {
      visits[state] += now[state];
      for (const t of seen[state]) next[successor[t]] += discount * now[state] * probability[t];
    }
    now = next;
  }
  return visits;
}

/** Each action as often as the log has it, or all alike in a state that it lacks. */
function loggingPolicy({ stateCount, pairStart }: Mdp, tries: Float64Array): PolicyTable {
  const probabilities = new Float64Array(tries.length);
  for (let state = 0; state < stateCount; state++) {
    const [first, end] = [pairStart[state], pairStart[state + 1]];
    const total = sum(tries, first, end);
    for (let pair = first; pair < end; pair++)
      probabilities[pair] = total > 0 ? tries[pair] / total : 1 / (end - first);
  }
  return { kind: "randomized", probabilities };
}
