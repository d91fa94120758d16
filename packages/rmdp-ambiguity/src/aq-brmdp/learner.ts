import {
  checkpointOf,
  deterministicChoices,
  type Mdp,
  mdpEnv,
  type Random,
  requireDiscrete,
  type Solution,
  type StationaryTable,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { findPair, hasActions } from "@ballast-rl/core-mdp/bellman";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { sampledQuantiles } from "../quantile/sampled.js";
import { solveQuantiles } from "../quantile/solve.js";
import {
  type AqOptions,
  aqOptions,
  DRAW_SCALE,
  type OnlineOptions,
  type OnlineSettings,
  onlineOptions,
} from "./options.js";
import { RowPosterior } from "./posterior.js";
import { regretTracker } from "./regret.js";
import { adaptiveLevels, drawsFor } from "./schedule.js";
import { structureOf } from "./structure.js";

/** Its `policy` and `choices` are for use after learning: the plan at `floor`, which does not explore. */
export interface OnlineLearner extends TabularLearner {
  /** The plan that it is following, which its metrics describe. */
  played(): StationaryTable;
  /** The share of steps taken from each state. */
  occupancy(): Float64Array;
}

/** How one plan values each pair: by which quantile, of how many draws. */
interface QuantileChoice {
  levelOf(pair: number): number;
  drawsOf(pair: number): number;
}

/**
 * Learns online, cautious about what it does often and hopeful about what it has neglected (Song,
 * Wang and Zhou's algorithm 1). It knows the model's rewards, and only samples its probabilities.
 *
 * @example
 * await train(aqBrmdp(onlineRiverSwim.model(), { random }), { steps: 2000 });
 */
export function aqBrmdp(mdp: Mdp, options: AqOptions): OnlineLearner {
  const { delta, level: fixed, drawScale, ...settings } = parseOptions(aqOptions, options);
  return onlineLearner(mdp, settings, (visits, replans) => {
    const levels = adaptiveLevels(visits, replans, delta, settings.floor);
    const levelOf = (pair: number): number => fixed ?? levels[pair];
    return { levelOf, drawsOf: (pair) => drawsFor(levelOf(pair), drawScale) };
  });
}

/** Posterior sampling without episodes: each plan is optimal for one model from the posterior. */
export function continuingPsrl(mdp: Mdp, options: OnlineOptions): OnlineLearner {
  // Every quantile of one draw is that draw.
  return onlineLearner(mdp, parseOptions(onlineOptions, options), () => ({
    levelOf: () => 0.5,
    drawsOf: () => 1,
  }));
}

/** Stands for the state between two episodes. */
const NOWHERE = -1;

function onlineLearner(
  mdp: Mdp,
  settings: OnlineSettings,
  quantilesAt: (visits: Float64Array, replans: number) => QuantileChoice,
): OnlineLearner {
  const { discount, prior, floor, random } = settings;
  const streams = ["env", "clock", "plans", "score"].map((name) => random.split(name));
  const [dynamics, clock, planning, scoring] = streams;
  const env = mdpEnv(mdp, dynamics);
  requireDiscrete(env, 1);
  const structure = structureOf(mdp, settings);
  const posterior = new RowPosterior(structure, prior);
  const regret = regretTracker(mdp, posterior, settings, scoring);
  const values = new Float64Array(mdp.stateCount);
  const stays = new Float64Array(mdp.stateCount);
  const actions = stays.map((_, state) =>
    hasActions(mdp, state) ? mdp.pairAction[mdp.pairStart[state]] : -1,
  );
  const policy: StationaryTable = { kind: "deterministic", actions };
  const counts = { steps: 0, replans: 0, state: NOWHERE };

  function plan({ levelOf, drawsOf }: QuantileChoice, stream: Random): Solution {
    const draws = posterior.draw(drawsOf, stream);
    const quantiles = sampledQuantiles(structure, discount, draws, levelOf);
    return solveQuantiles(structure, quantiles, { discount, warmStart: values });
  }

  function replan(): void {
    const planned = plan(quantilesAt(posterior.visits, ++counts.replans), planning);
    values.set(planned.values);
    actions.set(actionsOf(planned));
    regret.adopt(policy);
  }

  function step(): void {
    if (counts.steps === 0 || clock.uniform() >= discount) replan();
    const state = counts.state === NOWHERE ? env.reset() : counts.state;
    // A checkpoint restores `counts`, which the environment then follows.
    env.state.set(Float64Array.of(state));
    const { observation, reward, terminated } = env.step(actions[state]);
    if (hasActions(mdp, state))
      posterior.observe(findPair(mdp, state, actions[state]), observation);
    stays[state]++;
    regret.record(counts.steps++, state, reward);
    counts.state = terminated ? NOWHERE : observation;
  }

  function choices(): Float64Array {
    const cautious = { levelOf: () => floor, drawsOf: () => drawsFor(floor, DRAW_SCALE) };
    // These draws depend on the steps alone, so asking for the policy changes nothing.
    const chosen = actionsOf(plan(cautious, planning.split(counts.steps)));
    return deterministicChoices(mdp.stateCount, mdp.actionIds.length, (state) => chosen[state]);
  }

  const { counts: seen, visits } = posterior;
  const arrays = { seen, visits, values, actions, stays, ...regret.arrays };
  return tabularLearner({
    actionCount: mdp.actionIds.length,
    counts,
    advance: step,
    metrics: () => ({ replans: counts.replans, ...regret.metrics(counts.steps, policy) }),
    choices,
    played: (): StationaryTable => ({ kind: "deterministic", actions: Int32Array.from(actions) }),
    occupancy: () => stays.map((count) => count / Math.max(1, counts.steps)),
    state: checkpointOf(arrays, counts, streams),
  });
}

function actionsOf({ policy }: Solution): ArrayLike<number> {
  if (policy.kind === "deterministic") return policy.actions;
  throw new Error("A quantile plan must be deterministic.");
}
