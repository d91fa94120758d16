import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";

/** The paper's adversary, who may move probability to any successor that a pair lists, even with probability 0. */
export interface EntropicTransport {
  /** D: the cost of moving from one state to another, by their ids, such as a squared distance. */
  readonly cost: (from: string, to: string) => number;
  /** λ, the weight of the plan's entropy. */
  readonly entropy: number;
}

/** Each pair's expected reward plus discounted value, under an attack of its own magnitude. */
export type AttackedValues = (values: Float64Array, magnitudes: Float64Array) => Float64Array;

/**
 * The minimiser of Equation 10, which constrains one marginal and so has a closed form:
 *
 *     p(s′) = Σ p₀(s″) softmax over s′ of −[r + γ V(s′) + D(s″, s′) / η] / λ.
 *
 * η weighs a penalty and is no radius, and the backup need not be a contraction.
 */
export function entropicValues(
  mdp: Mdp,
  discount: number,
  { cost, entropy }: EntropicTransport,
): AttackedValues {
  const { rowStart, successor, probability, reward, stateIds } = mdp;
  const checkedCost = (from: number, to: number): number => {
    const found = from === to ? 0 : cost(stateIds[from], stateIds[to]);
    if (found >= 0) return found;
    throw new InputError(
      `The cost from ${quote(stateIds[from])} to ${quote(stateIds[to])} must be 0 or more, not ${found}.`,
    );
  };
  const rows = Array.from({ length: mdp.pairCount }, (_, pair) => {
    const listed = successor.subarray(rowStart[pair], rowStart[pair + 1]);
    const sources = [...listed.keys()].filter((i) => probability[rowStart[pair] + i] > 0);
    return {
      outcomes: new Float64Array(listed.length),
      sources: sources.map((from) => ({
        from,
        share: probability[rowStart[pair] + from],
        costs: Float64Array.from(listed, (to) => checkedCost(listed[from], to)),
      })),
    };
  });

  return (values, magnitudes) =>
    magnitudes.map((magnitude, pair) => {
      const { outcomes, sources } = rows[pair];
      for (let i = 0, t = rowStart[pair]; i < outcomes.length; i++, t++)
        outcomes[i] = reward[t] + discount * values[successor[t]];
      let expected = 0;
      for (const { from, share, costs } of sources)
        expected +=
          share * (magnitude > 0 ? softWorst(outcomes, costs, magnitude, entropy) : outcomes[from]);
      return expected;
    });
}

function softWorst(
  outcomes: Float64Array,
  costs: Float64Array,
  magnitude: number,
  entropy: number,
): number {
  let least = Infinity;
  for (let i = 0; i < outcomes.length; i++)
    least = Math.min(least, outcomes[i] + costs[i] / magnitude);
  let [total, weighted] = [0, 0];
  for (let i = 0; i < outcomes.length; i++) {
    const weight = Math.exp((least - outcomes[i] - costs[i] / magnitude) / entropy);
    total += weight;
    weighted += weight * outcomes[i];
  }
  return weighted / total;
}
