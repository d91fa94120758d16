import {
  type Backup,
  type BackupSetting,
  hasActions,
  solveBellman,
} from "@ballast-rl/core-mdp/bellman";
import { roundingError, type SweepBudget } from "@ballast-rl/core-mdp/internal";
import type { Game } from "./game.js";

/** The share of its residual by which a value moves. Any share below 1 stills a periodic chain. */
const DAMPING = 2 / 3;
/** A leap that needs more sweeps than this is left unfinished. */
const SWEEPS_PER_LEAP = 300;

/**
 * Relative values h on their way to the bias. They follow dh/dt = Th − h, whose residual tends to
 * the gain, and at any h
 *
 *     min(Th − h)  ≤  gain  ≤  max(Th − h)
 *
 * for every state, under the best policy and the greedy one alike (Odoni, "On Finding the Maximal
 * Gain for Markov Decision Processes").
 */
export class RelativeValues {
  readonly game: Game;
  readonly backup: Backup;
  readonly values: Float64Array;
  /** Th − h as of the latest sweep. A state without actions stays where it is and earns 0. */
  readonly residuals: Float64Array;
  low = -Infinity;
  high = Infinity;
  /** How far rounding can have moved any residual. */
  rounding = 0;

  /** The state whose value stays 0: a terminal one if there is any, since the leaps fix those. */
  readonly #reference: number;

  constructor(game: Game) {
    const { mdp } = game;
    this.game = game;
    this.backup = game.backup(true);
    this.values = new Float64Array(mdp.stateCount);
    this.residuals = new Float64Array(mdp.stateCount);
    const terminal = this.values.findIndex((_, state) => !hasActions(mdp, state));
    this.#reference = Math.max(0, terminal);
  }

  /** How far any gain can be from the middle of the residuals. */
  get errorBound(): number {
    return (this.high - this.low) / 2 + this.rounding;
  }

  sweep(): void {
    const { game, backup, values, residuals } = this;
    let low = Infinity;
    let high = -Infinity;
    backup.read(values, true);
    for (let state = 0; state < values.length; state++) {
      if (hasActions(game.mdp, state)) residuals[state] = backup.improve(state);
      low = Math.min(low, residuals[state]);
      high = Math.max(high, residuals[state]);
    }
    this.low = low;
    this.high = high;
    this.rounding = roundingError(backup, values, 1, Math.max(-low, high));
  }

  /** An explicit step: relative value iteration, which is undamped at a size of 1. */
  step(size = DAMPING): void {
    const { values, residuals } = this;
    const drift = residuals[this.#reference];
    for (let state = 0; state < values.length; state++)
      values[state] += size * (residuals[state] - drift);
  }

  /**
   * An implicit step, h′ = h + length · (Th′ − h′), which does the work of about `length` explicit
   * ones. With γ = length/(length + 1) and u = h′/γ it is the discounted problem
   *
   *     u = T(γu) + h/length,
   *
   * so policy iteration can take it. No bound rests on it: the next sweep judges the result.
   *
   * @param accuracy - The error that it may leave in the residuals.
   */
  leap(length: number, accuracy: number, budget: SweepBudget): void {
    const { game, values } = this;
    const discount = length / (length + 1);
    const drift = this.residuals[this.#reference];
    const bonus = values.map((value) => (value * (1 - discount)) / discount - drift);
    // The solver's answer is shifted against the terminal states, so its last iterate is taken.
    let iterate = values;

    function operator(setting: BackupSetting): Backup {
      const backup = game.operator(setting);
      const { policy, responsive, precision, rewardRange } = backup;
      return {
        policy,
        responsive,
        precision,
        rewardRange,
        chooseMyopically: () => backup.chooseMyopically(),
        read(latest, steady) {
          iterate = latest.slice();
          backup.read(latest, steady);
        },
        improve: (state) => backup.improve(state) + bonus[state],
        evaluate: (state) => backup.evaluate(state) + bonus[state],
        emit: (state, sink) => backup.emit(state, sink),
      };
    }

    const options = {
      discount,
      agent: game.agent > 0 ? "max" : "min",
      tolerance: length * accuracy,
      warmStart: values.map((value) => value / discount),
      maxSweeps: SWEEPS_PER_LEAP,
      onProgress(): boolean {
        budget.spend();
        return !budget.exhausted;
      },
    } as const;
    solveBellman(game.mdp, operator, options, game.policy);
    const origin = iterate[this.#reference];
    values.set(iterate.map((value) => discount * (value - origin)));
  }
}
