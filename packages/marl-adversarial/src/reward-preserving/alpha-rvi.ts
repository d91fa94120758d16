import {
  checkpointOf,
  InputError,
  type Mdp,
  type StationaryTable,
  solveNominal,
  type TabularLearner,
  tablePolicy,
} from "@ballast-rl/core-mdp";
import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  parseOptions,
  positiveNumber,
  required,
  share,
} from "@ballast-rl/core-mdp/options";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { type AmbiguitySet, l1Ball, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { worstPairValues } from "@ballast-rl/rmdp-ambiguity/internal";
import * as v from "valibot";
import { type AttackedValues, type EntropicTransport, entropicValues } from "./entropic.js";
import {
  clampedSweeper,
  greedyPairs,
  isSettled,
  settledValues,
  twoTimescaleSweeper,
} from "./sweeps.js";

export interface AlphaRviOptions {
  /** Below 1. */
  readonly discount: number;
  /** The share of the gap between the worst-case and the nominal value that must stay within reach. @defaultValue 0.3 */
  readonly alpha?: number;
  /** η_B: the largest magnitude of an attack. */
  readonly radius: number;
  /** An sa-rectangular ball, given each pair's radius; or the paper's own adversary. @defaultValue `l1Ball` */
  readonly attack?: ((radii: Float64Array) => AmbiguitySet) | EntropicTransport;
  /** The paper's `two-timescale` updates seek the same values, but can stall far from them. @defaultValue "exact" */
  readonly method?: "exact" | "two-timescale";
  /** Under those, sweep k moves values by a share k^−this. @defaultValue 0.6 */
  readonly valueDecay?: number;
  /** And magnitudes by η_B · k^−this, which must be the larger. @defaultValue 0.9 */
  readonly magnitudeDecay?: number;
}

/** Its steps are sweeps. Arrays have an entry for each of the model's pairs. */
export interface AlphaRvi extends TabularLearner {
  /** Q under the largest attack, without one, and the level Q̂ between them that attacks must leave. */
  readonly levels: Readonly<Record<"worst" | "nominal" | "preserved", Float64Array>>;
  actionValues(): Float64Array;
  magnitudes(): Float64Array;
  /** The greedy policy for its action values, or for others. */
  table(actionValues?: Float64Array): StationaryTable;
}

const decay = numberThat("above 0.5 and at most 1", (n) => n > 0.5 && n <= 1);
export const rviEntries = {
  discount: required(
    numberThat("from 0 up to 1", (n) => n >= 0 && n < 1),
    "the discount on later rewards",
  ),
  alpha: option(
    share,
    0.3,
    "the share of the gap between the worst and the nominal value that attacks leave",
  ),
  radius: required(nonNegative, "the largest magnitude of an attack"),
  method: option(oneOf(["exact", "two-timescale"]), "exact", "exact, or the paper's two-timescale"),
  valueDecay: option(decay, 0.6, "under two-timescale, the exponent of the values' step size"),
  magnitudeDecay: option(decay, 0.9, "the exponent of the magnitudes' step size"),
};
const schema = {
  ...rviEntries,
  attack: v.optional(
    v.union(
      [v.function(), v.strictObject({ cost: v.function(), entropy: positiveNumber })],
      "a function of the radii, or { cost, entropy }",
    ),
  ),
};

/**
 * α-RVI, from Schott and others, "Reward-Preserving Attacks for Robust Reinforcement Learning":
 * robust value iteration in which each pair's attack is the largest that leaves it worth Q̂.
 *
 * @example
 * const planner = alphaRvi(mdp, { discount: 0.9, radius: 1, alpha: 0.3 });
 * await train(planner, { steps: 20_000 });
 */
export function alphaRvi(mdp: Mdp, options: AlphaRviOptions): AlphaRvi {
  const { discount, alpha, radius, method, valueDecay, magnitudeDecay } = parseOptions(
    schema,
    options,
  );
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

  const table = (actionValues = q): { kind: "deterministic"; actions: Int32Array } => ({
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
      const choices = new Float64Array(mdp.stateCount * mdp.actionIds.length);
      for (const [state, action] of table().actions.entries())
        if (action >= 0) choices[state * mdp.actionIds.length + action] = 1;
      return choices;
    },
    metrics: () => ({
      residual: counts.residual,
      shortfall: maxNorm(preserved.map((level, pair) => Math.max(0, level - q[pair]))),
    }),
    state: checkpointOf({ q, ...sweeper.arrays }, counts, []),
  };
}
