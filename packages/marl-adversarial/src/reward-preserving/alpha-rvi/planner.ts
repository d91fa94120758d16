import {
  checkpointOf,
  type DeterministicTable,
  deterministicChoices,
  InputError,
  type Mdp,
  solveNominal,
  type TabularLearner,
  tablePolicy,
} from "@ballast-rl/core-mdp";
import {
  type Check,
  is,
  type OptionsOf,
  option,
  parseOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import {
  type AmbiguitySet,
  l1Ball,
  solveRobust,
  worstPairValues,
} from "@ballast-rl/rmdp-ambiguity";
import * as v from "valibot";
import { type AttackedValues, type EntropicTransport, entropicValues } from "./entropic.js";
import {
  clampedSweeper,
  greedyPairs,
  isSettled,
  settledValues,
  twoTimescaleSweeper,
} from "./sweeps.js";

/** Its steps are sweeps. Arrays have an entry for each of the model's pairs. */
export interface AlphaRvi extends TabularLearner {
  /** Q under the largest attack, without one, and the level Q̂ between them that attacks must leave. */
  readonly levels: Readonly<Record<"worst" | "nominal" | "preserved", Float64Array>>;
  actionValues(): Float64Array;
  magnitudes(): Float64Array;
  /** The greedy policy for its action values, or for others. */
  table(actionValues?: Float64Array): DeterministicTable;
}

const decay = is.numberThat("above 0.5 and at most 1", (n) => n > 0.5 && n <= 1);
const attackCheck = v.union(
  [v.function(), v.strictObject({ cost: v.function(), entropy: is.positive })],
  "a function of the radii, or { cost, entropy }",
) as Check<((radii: Float64Array) => AmbiguitySet) | EntropicTransport>;

export const alphaRviOptions = {
  discount: required(is.belowOne, "Discount factor γ, below 1."),
  alpha: option(
    is.share,
    0.3,
    "Share α of the gap between the worst-case and the nominal value that attacks must leave. 0 is robust value iteration, and 1 is the plain one.",
  ),
  radius: required(is.nonNegative, "Largest magnitude η_B of an attack."),
  attack: option(
    attackCheck,
    undefined,
    "An sa-rectangular ball, given each pair's radius, or the paper's entropic transport. The default is l1Ball.",
  ),
  method: option(
    is.oneOf(["exact", "two-timescale"]),
    "exact",
    "How to reach the fixed point: exact, or the paper's two-timescale updates, which can stall far from it.",
  ),
  valueDecay: option(decay, 0.6, "Two-timescale's sweep k moves values at rate k^−valueDecay."),
  magnitudeDecay: option(
    decay,
    0.9,
    "Under two-timescale, sweep k moves magnitudes by η_B · k^−magnitudeDecay. It must be above valueDecay.",
  ),
};
export type AlphaRviOptions = OptionsOf<typeof alphaRviOptions>;

/**
 * α-RVI, from Schott and others, "Reward-Preserving Attacks for Robust Reinforcement Learning":
 * robust value iteration in which each pair's attack is the largest that leaves it worth Q̂.
 *
 * @example
 * const planner = alphaRvi(mdp, { discount: 0.9, radius: 1, alpha: 0.3 });
 * await train(planner, { steps: 20_000 });
 */
export function alphaRvi(mdp: Mdp, options: AlphaRviOptions): AlphaRvi {
  const settings = parseOptions(alphaRviOptions, options);
  const { discount, alpha, radius, method, valueDecay, magnitudeDecay } = settings;
  if (valueDecay >= magnitudeDecay)
    throw new InputError(
      `valueDecay must be below magnitudeDecay, and ${valueDecay} is not below ${magnitudeDecay}.`,
    );
  const { attack = l1Ball } = options;
  const attacked: AttackedValues =
    typeof attack === "function"
      ? (values, radii) => worstPairValues(mdp, attack(radii), discount, values)
      : entropicValues(mdp, discount, attack);
  const largest = new Float64Array(mdp.pairCount).fill(radius);
  const nominal = attacked(solveNominal(mdp, { discount }).values, new Float64Array(mdp.pairCount));
  const worst =
    typeof attack === "function"
      ? attacked(solveRobust(mdp, { discount, ambiguity: attack(largest) }).values, largest)
      : settledValues(mdp, attacked, largest);
  const preserved = worst.map((value, pair) => (1 - alpha) * value + alpha * nominal[pair]);
  const game = { mdp, attacked, radius, preserved };
  const sweeper =
    method === "exact"
      ? clampedSweeper(game)
      : twoTimescaleSweeper(game, valueDecay, magnitudeDecay);
  const q = new Float64Array(mdp.pairCount);
  const counts = { sweeps: 0, residual: Infinity };

  function advanceTo(steps: number): void {
    while (counts.sweeps < steps) {
      if (method === "exact" && isSettled(counts.residual, q)) counts.sweeps = steps;
      else counts.residual = sweeper.sweep(q, ++counts.sweeps);
    }
  }

  const table = (actionValues = q): DeterministicTable => ({
    kind: "deterministic",
    actions: greedyPairs(mdp, actionValues).map((pair) => mdp.pairAction[pair] ?? -1),
  });
  return {
    get steps() {
      return counts.sweeps;
    },
    advanceTo,
    levels: { worst, nominal, preserved },
    actionValues: () => q.slice(),
    magnitudes: () => sweeper.magnitudesAt(q),
    table,
    policy: () => tablePolicy(mdp, table()),
    choices() {
      const { actions } = table();
      return deterministicChoices(mdp.stateCount, mdp.actionIds.length, (state) => actions[state]);
    },
    metrics: () => ({
      residual: counts.residual,
      shortfall: maxNorm(preserved.map((level, pair) => Math.max(0, level - q[pair]))),
    }),
    state: checkpointOf({ q, ...sweeper.arrays }, counts, []),
  };
}
