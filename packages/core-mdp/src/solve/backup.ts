import { ORDINARY } from "../../assembly/codes.js";

export { UNREACHABLE } from "../../assembly/codes.js";

/** +1 for a player who maximises, −1 for one who minimises. */
export type Sense = 1 | -1;

/** Which Bellman operator a solver needs. */
export interface BackupSetting {
  readonly discount: number;
  /** False where a criterion ignores the model's rewards. */
  readonly rewarded: boolean;
  readonly agent: Sense;
}

/** Receives the transition probabilities out of one state. A successor may come more than once. */
export interface TransitionSink {
  add(successor: number, probability: number): void;
}

/**
 * A Bellman operator T, one state at a time. Solvers know a model through this alone, so their
 * bounds hold for any operator that is monotone and shifts by γc when all values shift by c.
 *
 * A backup returns the residual Tv(s) − v(s), computed from the differences v(s′) − v(s). That
 * keeps precision when values are large, and gives exactly 0 where they are level and nothing is
 * paid, which the undiscounted certificates rely on.
 */
export interface Backup {
  /** The probability of each state-action pair. `improve` writes it and `evaluate` reads it. */
  readonly policy: Float64Array;
  /** Whether the transitions depend on the values, even under a fixed policy. */
  readonly responsive: boolean;
  /**
   * Whether a state's backup reads only the values of the successors that the model lists for it.
   * Strongly connected components are then solved one by one. @defaultValue false
   */
  readonly local?: boolean | undefined;
  /** A bound on one backup's rounding error, relative to the size of its terms. */
  readonly precision: number;
  /** The lowest and highest reward of any transition. */
  readonly rewardRange: readonly [low: number, high: number];
  /** Sets `policy` to the actions of best expected reward: a start that costs no sweep. */
  chooseMyopically(): void;
  /** Starts a sweep over `values`. Unless they are `steady`, the solver may change them as it goes. */
  read(values: Float64Array, steady?: boolean): void;
  /** The residual under the best choice of actions. */
  improve(state: number): number;
  /** The residual under `policy`. */
  evaluate(state: number): number;
  /** Reports the transitions behind the latest residual, which was this state's. */
  emit(state: number, sink: TransitionSink): void;
}

/** Whether a value is a real one, rather than a multiple of `UNREACHABLE`. */
export function isOrdinary(value: number): boolean {
  return Math.abs(value) < ORDINARY;
}

/** The same operator with the agent held to `policy`. */
export function heldToPolicy(backup: Backup): Backup {
  return {
    policy: backup.policy,
    responsive: backup.responsive,
    local: backup.local,
    precision: backup.precision,
    rewardRange: backup.rewardRange,
    chooseMyopically: () => undefined,
    read: (values, steady) => backup.read(values, steady),
    improve: (state) => backup.evaluate(state),
    evaluate: (state) => backup.evaluate(state),
    emit: (state, sink) => backup.emit(state, sink),
  };
}

/** The lowest and highest of the ordinary values. */
function extent(values: Float64Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && isOrdinary(value)) low = value;
    if (value > high && isOrdinary(value)) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

/** The largest ordinary value in magnitude. */
export function magnitude(values: Float64Array): number {
  const [low, high] = extent(values);
  return Math.max(-low, high);
}

/**
 * How far rounding can move any residual of at most `largestResidual`, or a value that it updates.
 *
 * The terms of a sum can be larger than the sum only as far as they cancel. So only the smaller
 * side of the reward range counts, and a huge penalty on a forbidden action costs no precision.
 */
export function roundingError(
  backup: Backup,
  values: Float64Array,
  discount: number,
  largestResidual: number,
): number {
  const [low, high] = extent(values);
  const size = Math.max(-low, high);
  const cancelling = Math.max(0, Math.min(-backup.rewardRange[0], backup.rewardRange[1]));
  const terms = largestResidual + (1 - discount) * size + 2 * (high - low + cancelling);
  return backup.precision * terms + Number.EPSILON * size;
}
