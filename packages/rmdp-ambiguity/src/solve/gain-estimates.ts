import type { Mdp, Solution } from "@ballast-rl/core-mdp";
import {
  type BackupSetting,
  pairProbabilities,
  type TransitionSink,
  tableAt,
} from "@ballast-rl/core-mdp/bellman";
import { Chain, Search, splitByRecurrence } from "@ballast-rl/core-mdp/internal";
import { finiteNorm, maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { Row } from "../ambiguity-set.js";
import { ModelRow } from "../nature/row.js";
import { replayOf } from "./replay.js";
import { visitsOf } from "./visits.js";

/** The game that a robust solution solved. Nature opposes the agent. */
export interface SolvedGame extends BackupSetting {
  readonly mdp: Mdp;
  readonly initial: Float64Array;
  readonly horizon: number | undefined;
  /** A longer horizon is taken in this many blocks of steps, each at its middle step's choices. */
  readonly stages: number;
}

const ROUGHLY = { accuracy: 1e-6, maxRounds: 40 };
/** The visits credited to every state, since a pair that is known may draw the policy there. */
const STRAY_VISITS = 1e-12;
/** A smaller loss, relative to the outcomes, is rounding error. */
const ROUNDING = 1e-12;

/**
 * To first order, what the return would gain if nature could not change one pair's row: the visits
 * to its state under nature's choices, times the rise of that state's backup.
 *
 * @param held - Whether the agent keeps to the solution's policy. If not, it may switch to the pair.
 * @returns An estimate for each pair, which is 0 where no backup would rise.
 */
export function estimateGains(game: SolvedGame, solution: Solution, held: boolean): Float64Array {
  const { mdp, discount, initial, horizon } = game;
  const gains = new Float64Array(mdp.pairCount);
  function credit(rises: Float64Array, visits: Float64Array): void {
    for (let state = 0; state < mdp.stateCount; state++) {
      for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++)
        gains[pair] += Math.max(visits[state] || 0, STRAY_VISITS) * rises[pair];
    }
  }

  if (horizon === undefined) {
    const { chain, states, rises } = stageAt(game, solution, held, 0);
    const passing = reachedAmong(
      discount < 1 ? states : splitByRecurrence(chain, states).transient,
      chain,
      initial,
    );
    // One more step counts the arrivals in the states that are never left.
    const later = advance(
      chain,
      passing,
      discount,
      visitsOf(chain, passing, discount, initial, ROUGHLY),
    );
    credit(
      rises,
      later.map((visits, state) => visits + initial[state]),
    );
    return gains;
  }

  let present = initial;
  const length = Math.ceil(horizon / game.stages);
  for (let first = 0; first < horizon; first += length) {
    const steps = Math.min(length, horizon - first);
    const { chain, states, rises } = stageAt(game, solution, held, first + (steps >> 1));
    const visits = new Float64Array(mdp.stateCount);
    for (let step = 0; step < steps; step++) {
      for (let state = 0; state < visits.length; state++) visits[state] += present[state];
      present = advance(chain, states, discount, present);
    }
    credit(rises, visits);
  }
  return gains;
}

/** Both players' choices at a step, and how far each pair's nominal row would raise its state's backup. */
function stageAt(
  game: SolvedGame,
  solution: Solution,
  held: boolean,
  step: number,
): { chain: Chain; states: Int32Array; rises: Float64Array } {
  const { mdp } = game;
  const policy = pairProbabilities(mdp, tableAt(solution.policy, step));
  const chain = new Chain(mdp.stateCount, 4 * mdp.stateCount);
  const nominal = new ModelRow(mdp, game, game.agent, false);
  // Without a horizon, a replay may use made-up values that only break ties.
  const stationary = game.horizon === undefined ? finiteValues(mdp, solution) : undefined;
  const rises = new Float64Array(mdp.pairCount);
  const states: number[] = [];
  let answer: (pair: number) => ModelRow;

  function emit(state: number, sink: TransitionSink): void {
    const first = mdp.pairStart[state];
    const end = mdp.pairStart[state + 1];
    let level = 0;
    for (let pair = first; pair < end; pair++) {
      if (policy[pair] === 0) continue;
      const row = answer(pair);
      row.emit(sink, policy[pair]);
      nominal.values = stationary ?? row.values;
      const worst = levelOf(row, nominal.load(state, pair));
      level += policy[pair] * worst;
      rises[pair] = (held ? policy[pair] : 1) * nominalExcess(nominal, worst);
    }
    for (let pair = first; pair < end && !held; pair++) {
      const lead = policy[pair] > 0 ? 0 : nominalExcess(nominal.load(state, pair), level);
      if (lead > 0)
        rises[pair] = Math.min(lead, nominalExcess(nominal, levelOf(answer(pair), nominal)));
    }
  }
  replayOf(solution)(step, (backup, state) => {
    answer = (pair) => backup.respond(state, pair);
    states.push(state);
    chain.freeze(state, { emit });
  });
  return { chain, states: Int32Array.from(states), rises };
}

/** An infinite value becomes a large one, so that it cannot drown the rest. */
function finiteValues({ reward }: Mdp, { values }: Solution): Float64Array {
  if (!values.includes(Infinity)) return values;
  const large = 2 * (finiteNorm(values) + maxNorm(reward));
  return values.map((value) => Math.min(value, large));
}

/** The expected outcome of nature's choice in `row`, at the values that `measure` holds. */
function levelOf(row: ModelRow, measure: ModelRow): number {
  let level = 0;
  for (let i = 0; i < row.length; i++)
    level += row.distribution[i] * measure.outcomeOf(row.successorAt(i), row.rewardAt(i));
  return level;
}

/** How far a row's nominal expectation is above `level`, or 0. */
function nominalExcess({ length, nominal, outcome }: Row, level: number): number {
  let mean = 0;
  let size = 0;
  for (let i = 0; i < length; i++) {
    mean += nominal[i] * outcome[i];
    size += nominal[i] * Math.abs(outcome[i]);
  }
  return mean - level > ROUNDING * size ? mean - level : 0;
}

/** Those of `states` that the chain can reach, the nearest to the start first. */
function reachedAmong(states: Int32Array, chain: Chain, initial: Float64Array): Int32Array {
  const among = new Uint8Array(initial.length);
  for (const state of states) among[state] = 1;
  const search = new Search({ ...chain, heads: chain.successor });
  for (let state = 0; state < initial.length; state++) if (initial[state] > 0) search.add(state);
  search.run();
  return search.order.subarray(0, search.count).filter((state) => among[state] === 1);
}

/** γPᵀd, for the mass on `states`. */
function advance(
  { start, end, leaving, successor, probability }: Chain,
  states: Int32Array,
  discount: number,
  mass: Float64Array,
): Float64Array {
  const next = new Float64Array(mass.length);
  for (let k = 0; k < states.length; k++) {
    const state = states[k];
    const flow = discount * mass[state];
    if (flow === 0) continue;
    next[state] += flow * (1 - leaving[state]);
    for (let edge = start[state]; edge < end[state]; edge++)
      next[successor[edge]] += flow * probability[edge];
  }
  return next;
}
