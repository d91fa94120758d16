import {
  checkpointOf,
  choicePolicy,
  type Mdp,
  mdpEnv,
  type Random,
  requireDiscrete,
  type StationaryTable,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { findPair, hasActions, tableAt } from "@ballast-rl/core-mdp/bellman";
import {
  numberThat,
  oneOf,
  option,
  parseOptions,
  positiveNumber,
  randomStream,
  trueOrFalse,
} from "@ballast-rl/core-mdp/options";
import { discountBelowOne } from "../learner-options.js";
import { sampledQuantiles } from "../quantile/sampled.js";
import { solveQuantiles } from "../quantile/solve.js";
import { RowPosterior } from "./posterior.js";
import { adaptiveLevels, drawsFor } from "./schedule.js";
import { scorecard } from "./scorecard.js";
import { type StructureOptions, structureOf } from "./structure.js";

export interface OnlineOptions extends StructureOptions {
  readonly random: Random;
  /** Below 1. After each step, the learner plans again with chance 1 − discount. @defaultValue 0.9 */
  readonly discount?: number;
  /** The Dirichlet's concentration on each transition before any is seen. @defaultValue 1 */
  readonly prior?: number;
  /** The lowest level of the schedule, and that of robust regret and the final policy. @defaultValue 0.2 */
  readonly floor?: number;
  /** Whether to measure robust regret, which takes two more solves for each plan. @defaultValue true */
  readonly robustRegret?: boolean;
}

export interface AqOptions extends OnlineOptions {
  /** δ: a larger one keeps levels low for longer. It is no probability. @defaultValue 5 */
  readonly delta?: number;
  /** One level for every pair and plan, in place of the schedule. */
  readonly level?: number | undefined;
  /** c: about two thirds of the draws that a median takes. @defaultValue 150 */
  readonly drawScale?: number;
}

/** Its `policy` and `choices` are for use after learning: the plan at `floor`, which does not explore. */
export interface OnlineLearner extends TabularLearner {
  /** The plan that it is following, which its metrics describe. */
  played(): StationaryTable;
  /** The share of steps taken from each state. */
  occupancy(): Float64Array;
}

const DRAW_SCALE = 150;
const level = numberThat("above 0 and below 1", (n) => n > 0 && n < 1);

export const psrlSchema = {
  random: randomStream,
  discount: option(discountBelowOne, 0.9, "the worth of a reward one step later"),
  prior: option(positiveNumber, 1, "the count that each transition starts with"),
  support: option(
    oneOf(["all", "listed"]),
    "all",
    "the next states thought possible: all, or those listed in the model",
  ),
  unlisted: option(
    oneOf(["pair", "arrival"]),
    "pair",
    "whose lowest reward an unlisted transition would pay: pair or arrival",
  ),
  floor: option(level, 0.2, "the lowest level, and that of the saved policy"),
  robustRegret: option(trueOrFalse, true, "whether to measure robust regret"),
};

export const aqSchema = {
  delta: option(positiveNumber, 5, "a larger one keeps levels low for longer"),
  level: option(level, undefined, "one fixed level, in place of the schedule"),
  drawScale: option(positiveNumber, DRAW_SCALE, "scales the posterior draws for each quantile"),
  ...psrlSchema,
};

/** How one plan values each pair: by which quantile, of how many draws. */
interface Outlook {
  levelOf(pair: number): number;
  drawsOf(pair: number): number;
}

interface Plan {
  readonly values: Float64Array;
  readonly actions: ArrayLike<number>;
}

/**
 * Learns online, cautious about what it does often and hopeful about what it has neglected (Song,
 * Wang and Zhou's algorithm 1). It knows the model's rewards, and only samples its probabilities.
 *
 * @example
 * await train(aqBrmdp(onlineRiverSwim.model(), { random }), { steps: 2000 });
 */
export function aqBrmdp(mdp: Mdp, options: AqOptions): OnlineLearner {
  const { delta, level: fixed, drawScale, ...settings } = parseOptions(aqSchema, options);
  return onlineLearner(mdp, settings, (visits, replans) => {
    const levels = adaptiveLevels(visits, replans, delta, settings.floor);
    const levelOf = (pair: number): number => fixed ?? levels[pair];
    return { levelOf, drawsOf: (pair) => drawsFor(levelOf(pair), drawScale) };
  });
}

/** Posterior sampling without episodes: each plan is optimal for one model from the posterior. */
export function continuingPsrl(mdp: Mdp, options: OnlineOptions): OnlineLearner {
  // Every quantile of one draw is that draw.
  return onlineLearner(mdp, parseOptions(psrlSchema, options), () => ({
    levelOf: () => 0.5,
    drawsOf: () => 1,
  }));
}

/** Stands for the state between two episodes. */
const NOWHERE = -1;

function onlineLearner(
  mdp: Mdp,
  settings: Required<OnlineOptions>,
  outlookAt: (visits: Float64Array, replans: number) => Outlook,
): OnlineLearner {
  const { discount, prior, floor, random } = settings;
  const streams = ["env", "clock", "plans", "score"].map((name) => random.split(name));
  const [luck, clock, planning, scoring] = streams;
  const env = mdpEnv(mdp, luck);
  requireDiscrete(env, 1);
  const structure = structureOf(mdp, settings);
  const posterior = new RowPosterior(structure, prior);
  const score = scorecard(mdp, posterior, settings, scoring);
  const values = new Float64Array(mdp.stateCount);
  const stays = new Float64Array(mdp.stateCount);
  const actions = stays.map((_, state) =>
    hasActions(mdp, state) ? mdp.pairAction[mdp.pairStart[state]] : -1,
  );
  const policy: StationaryTable = { kind: "deterministic", actions };
  const counts = { steps: 0, replans: 0, state: NOWHERE };

  function plan({ levelOf, drawsOf }: Outlook, stream: Random): Plan {
    const draws = posterior.draw(drawsOf, stream);
    const quantiles = sampledQuantiles(structure, discount, draws, levelOf);
    const solution = solveQuantiles(structure, quantiles, { discount, warmStart: values });
    const planned = tableAt(solution.policy, 0);
    if (planned.kind !== "deterministic") throw new Error("A quantile plan must be deterministic.");
    return { values: solution.values, actions: planned.actions };
  }

  function replan(): void {
    const planned = plan(outlookAt(posterior.visits, ++counts.replans), planning);
    values.set(planned.values);
    actions.set(planned.actions);
    score.adopt(policy);
  }

  function step(): void {
    if (counts.steps === 0 || clock.uniform() >= discount) replan();
    const state = counts.state === NOWHERE ? env.reset() : counts.state;
    const { observation, reward, terminated } = env.step(actions[state]);
    if (hasActions(mdp, state))
      posterior.observe(findPair(mdp, state, actions[state]), observation);
    stays[state]++;
    score.record(counts.steps++, state, reward);
    counts.state = terminated ? NOWHERE : observation;
  }

  function choices(): Float64Array {
    const cautious = { levelOf: () => floor, drawsOf: () => drawsFor(floor, DRAW_SCALE) };
    // These draws depend on the steps alone, so asking for the policy changes nothing.
    const planned = plan(cautious, planning.split(counts.steps));
    const table = new Float64Array(mdp.stateCount * mdp.actionIds.length);
    for (const [state, action] of Array.from(planned.actions).entries())
      if (action >= 0) table[state * mdp.actionIds.length + action] = 1;
    return table;
  }

  const { counts: seen, visits } = posterior;
  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      // A checkpoint restores `counts`, which the environment then follows.
      if (counts.state !== NOWHERE) env.state.set(Float64Array.of(counts.state));
      while (counts.steps < steps) step();
    },
    metrics: () => ({ replans: counts.replans, ...score.metrics(counts.steps, policy) }),
    choices,
    policy: () => choicePolicy(choices(), mdp.actionIds.length),
    played: () => ({ kind: "deterministic", actions: Int32Array.from(actions) }),
    occupancy: () => stays.map((count) => count / Math.max(1, counts.steps)),
    state: checkpointOf({ seen, visits, values, actions, stays, ...score.arrays }, counts, streams),
  };
}
