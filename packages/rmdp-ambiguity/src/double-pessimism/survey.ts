import { InputError, type Log } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { requireNextStates } from "@ballast-rl/core-mdp/internal";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { DoublePessimismSettings } from "./options.js";

/** What must be known of a log before the first update. Rows of count 0 never happened. */
export interface Survey {
  /** T, with repeats. */
  readonly transitions: number;
  /** K, with repeats; 0 without a horizon. */
  readonly episodes: number;
  /** The rewards that the paper's 0 and 1 stand for. */
  readonly rewardRange: readonly [low: number, high: number];
  /** Each row's step in its episode; all 0 without a horizon. */
  readonly step: Int32Array;
  /** 1 for a state seen only as an episode terminated. An end anywhere else adds an entry after the log's. */
  readonly terminal: Uint8Array;
  /** By state and then action; NaN where that was never tried. */
  readonly radii: Float64Array;
}

/** Every repeat is an update, so a count can ask for years of work. */
const MAX_TRANSITIONS = 1e9;
const MAX_ENTRIES = 1e8;
const MAX_HORIZON = 1e5;

/** @throws InputError if the log cannot be learned from. */
export function surveyOf(log: Log, settings: DoublePessimismSettings): Survey {
  const { horizon } = settings;
  requireNextStates(log, "double pessimism");
  const starts = new Set(log.episodeStart);
  const transitions = sum(log.count);
  requireSize(log, transitions, horizon ?? 1);
  const step = new Int32Array(log.length);
  let episodes = 0;
  for (let row = 0, now = 0; horizon !== undefined && row < log.length; row++) {
    if (log.count[row] === 0) continue;
    if (now === 0) episodes += log.count[row];
    step[row] = now;
    now = log.ended[row] || starts.has(row + 1) ? 0 : (now + 1) % horizon;
  }
  return {
    transitions,
    episodes,
    rewardRange: rewardRangeOf(log, settings),
    step,
    terminal: terminalStates(log),
    radii: radiiOf(log, settings),
  };
}

function requireSize({ name, stateIds, actionIds }: Log, transitions: number, steps: number): void {
  if (transitions === 0) throw new InputError(`${name} has no transitions: every count is 0.`);
  if (transitions > MAX_TRANSITIONS) {
    throw new InputError(
      `${name} counts ${transitions} transitions, and double pessimism replays at most ${MAX_TRANSITIONS}.`,
    );
  }
  if (steps > MAX_HORIZON)
    throw new InputError(`horizon must be at most ${MAX_HORIZON}, not ${steps}. Use a discount.`);
  if (stateIds.length * actionIds.length * steps > MAX_ENTRIES) {
    throw new InputError(
      `${stateIds.length} states, ${actionIds.length} actions and ${steps} step(s) need more than the ${MAX_ENTRIES} entries that double pessimism's tables may have.`,
    );
  }
}

function rewardRangeOf(log: Log, { rewardRange }: DoublePessimismSettings): Survey["rewardRange"] {
  let [low, high] = rewardRange ?? [Infinity, -Infinity];
  for (let row = 0; row < log.length; row++) {
    if (log.count[row] === 0) continue;
    const reward = log.reward[row];
    if (Number.isNaN(reward)) {
      throw new InputError(
        `${log.name}, line ${log.line[row]}: the reward was not observed, and double pessimism needs every one. Fill it in, or remove the line.`,
      );
    }
    if (rewardRange && (reward < rewardRange[0] || reward > rewardRange[1])) {
      throw new InputError(
        `${log.name}, line ${log.line[row]}: the reward ${reward} is outside the range ${rewardRange.join(" to ")}. Widen the range.`,
      );
    }
    // A terminated episode pays 0 at every later step.
    const afterwards = log.ended[row] ? 0 : reward;
    low = Math.min(low, reward, afterwards);
    high = Math.max(high, reward, afterwards);
  }
  return [low, high];
}

function terminalStates({ stateIds, state, next, ended, count }: Log): Uint8Array {
  const nonTerminal = new Uint8Array(stateIds.length);
  count.forEach((times, row) => {
    if (times === 0) return;
    nonTerminal[state[row]] = 1;
    if (!ended[row]) nonTerminal[next[row]] = 1;
  });
  const terminal = new Uint8Array(stateIds.length + 1);
  count.forEach((times, row) => {
    if (times === 0 || !ended[row]) return;
    terminal[next[row] < 0 || nonTerminal[next[row]] ? stateIds.length : next[row]] = 1;
  });
  return terminal[stateIds.length] ? terminal : terminal.subarray(0, -1);
}

function radiiOf(log: Log, { radius }: DoublePessimismSettings): Float64Array {
  const { stateIds, actionIds } = log;
  const radii = new Float64Array(stateIds.length * actionIds.length).fill(Number.NaN);
  for (let row = 0; row < log.length; row++) {
    const pair = log.state[row] * actionIds.length + log.action[row];
    if (log.count[row] === 0 || !Number.isNaN(radii[pair])) continue;
    const [state, action] = [stateIds[log.state[row]], actionIds[log.action[row]]];
    const given = typeof radius === "number" ? radius : radius(state, action);
    radii[pair] = nonNegative("radius", given, state, action);
  }
  return radii;
}

/** Checks what a user's function gave for a state and action. */
export function nonNegative(name: string, given: number, state: string, action: string): number {
  if (Number.isFinite(given) && given >= 0) return given;
  throw new InputError(
    `The ${name} of state ${quote(state)}, action ${quote(action)} must be a finite number of 0 or more, not ${given}.`,
  );
}
