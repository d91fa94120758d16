import { idsOfPair } from "@ballast-rl/core-mdp/internal";
import { nonNegative, numberThat, oneOf, parseOptions } from "@ballast-rl/core-mdp/options";
import { type AmbiguitySet, type Row, wassersteinBall } from "@ballast-rl/rmdp-ambiguity";
import * as v from "valibot";

export interface ConservativeSetOptions {
  /** ε, in the units of `distance`. */
  readonly radius: number;
  distance(from: string, to: string): number;
  /** The pairs that the data covers. They keep the ordinary backup. @defaultValue None. */
  isLogged?(state: string, action: string): boolean;
  /** p, of the Wasserstein distance. @defaultValue 1 */
  readonly order?: number;
  /**
   * `transport` is the Wasserstein ball. `state-ball` is the paper's Equation 5, which bounds every
   * move apart. That is a smaller set, and not the same one as the paper says.
   *
   * @defaultValue "transport"
   */
  readonly form?: "transport" | "state-ball";
}

const schema = {
  radius: nonNegative,
  distance: v.function("a function"),
  isLogged: v.optional(v.function("a function")),
  order: v.optional(
    numberThat("a finite number of 1 or more", (n) => n >= 1 && n < Infinity),
    1,
  ),
  form: v.optional(oneOf(["transport", "state-ball"]), "transport"),
};

/**
 * MICRO's conservative operator (Definition 1), as a set for `solveRobust`. A move that the model
 * does not list pays its pair's lowest reward.
 *
 * @example
 * solveRobust(model, { discount: 0.9, ambiguity: conservativeSet({ radius: 0.5, distance }) });
 */
export function conservativeSet(options: ConservativeSetOptions): AmbiguitySet {
  const { radius, order, form } = parseOptions(schema, options);
  const { distance, isLogged = () => false } = options;
  if (form === "transport") {
    return wassersteinBall((state, action) => (isLogged(state, action) ? 0 : radius ** order), {
      support: "all",
      distance: (from, to) => distance(from, to) ** order,
      metric: order === 1,
    });
  }
  return {
    name: "state ball",
    prepare(mdp) {
      const { stateIds, rowStart, reward } = mdp;
      const near = stateIds.map((from, own) =>
        [...stateIds.keys()].filter((to) => to !== own && distance(from, stateIds[to]) <= radius),
      );
      const trusted = Array.from({ length: mdp.pairCount }, (_, pair) => {
        const { state, action } = idsOfPair(mdp, pair);
        return isLogged(state, action);
      });

      function worstCase(row: Row): number {
        const { length, pair } = row;
        const listed = mdp.successor.subarray(rowStart[pair], rowStart[pair + 1]);
        const rewards = reward.subarray(rowStart[pair], rowStart[pair + 1]);
        const lowest = Math.min(...rewards);
        let expected = 0;
        for (let i = 0; i < length; i++) {
          let worst = { outcome: row.outcome[i], state: -1, pays: 0 };
          for (const state of trusted[pair] ? [] : near[row.successorAt(i)]) {
            const pays = rewards[listed.indexOf(state)] ?? lowest;
            const outcome = row.outcomeOf(state, pays);
            if (outcome < worst.outcome) worst = { outcome, state, pays };
          }
          const entry = worst.state < 0 ? i : row.append(worst.state, worst.pays);
          row.distribution[i] = 0;
          row.distribution[entry] = row.nominal[i];
          expected += row.nominal[i] * worst.outcome;
        }
        return expected;
      }
      return { seesZeros: false, containsNominal: true, worstCase };
    },
  };
}
