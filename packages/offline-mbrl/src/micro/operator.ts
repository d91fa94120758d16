import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { type AmbiguitySet, type Row, wassersteinBall } from "@ballast-rl/rmdp-ambiguity";

const conservativeSetOptions = {
  radius: required(is.nonNegative, "Radius ε of the ball, in the units of distance."),
  distance: required(
    is.callback<(from: string, to: string) => number>(),
    "The distance between two states.",
  ),
  isLogged: option(
    is.callback<(state: string, action: string) => boolean>(),
    undefined,
    "Whether the data covers a pair, which then keeps the ordinary backup. By default none does.",
  ),
  order: option(
    is.numberThat("a finite number of 1 or more", (n) => n >= 1 && n < Infinity),
    1,
    "Order p of the Wasserstein distance.",
  ),
  form: option(
    is.oneOf(["transport", "state-ball"]),
    "transport",
    "The set: transport is the Wasserstein ball, and state-ball is the paper's Equation 5, a smaller set that bounds every move apart.",
  ),
};

export type ConservativeSetOptions = OptionsOf<typeof conservativeSetOptions>;

/**
 * MICRO's conservative operator (Definition 1), as a set for `solveRobust`. A move that the model
 * does not list pays its pair's lowest reward.
 *
 * @example
 * solveRobust(model, { discount: 0.9, ambiguity: conservativeSet({ radius: 0.5, distance }) });
 */
export function conservativeSet(options: ConservativeSetOptions): AmbiguitySet {
  const { radius, order, form } = parseOptions(conservativeSetOptions, options);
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
      const trusted = stateIds.flatMap((id, state) =>
        Array.from(
          mdp.pairAction.subarray(mdp.pairStart[state], mdp.pairStart[state + 1]),
          (action) => isLogged(id, mdp.actionIds[action]),
        ),
      );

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
