import { evaluateNominal, type StationaryTable, solveNominal } from "@ballast-rl/core-mdp";
import { tableAt } from "@ballast-rl/core-mdp/bellman";
import { DEFAULT_MAX_SWEEPS, DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import type { ErmModel } from "../erm-model.js";
import type { ErmErrors } from "../problem.js";
import type { EntropicTask } from "../task.js";
import type { Stage } from "./induction.js";

/** The share of the tolerance for the risk-neutral values. */
const NEUTRAL_SHARE = 1 / 32;

/** Of one step's temporal differences r + γ·v(s′) − v(s), the most that any state has of each figure. */
interface Differences {
  /** The mean, in magnitude. */
  readonly drift: number;
  readonly span: number;
  readonly deviation: number;
}

/** How far below their mean the ERM_β of such differences can be, by Hoeffding's lemma and by Bennett's. */
function premiumOf({ span, deviation }: Differences, beta: number): number {
  const variance = beta * span < 10 ? deviation ** 2 * Math.exp(beta * span) : Infinity;
  return (beta * Math.min(span ** 2 / 4, variance)) / 2;
}

/**
 * What an endless return is worth once its level βγᵗ has faded: the mean of doing for ever what is
 * best on average, or what the given policy ends in.
 *
 * A return is v(s₀) plus the discounted sum of its temporal differences, whose premiums add up.
 */
export class NeutralTail {
  readonly values: Float64Array;
  readonly policy: StationaryTable;
  readonly errorBound: number;
  /** Bounds the sum of squared spans of the whole return, the draw of the first state included. */
  readonly squaredSpan: number;

  readonly #discount: number;
  readonly #longest: number;
  readonly #last: Differences;
  /** Of each step of a given policy that changes with time. */
  readonly #given: Differences[];

  constructor(task: EntropicTask, stageOf: (table: StationaryTable) => Stage) {
    const { mdp, options, policy, sense } = task;
    const { discount = 1, target, agent, maxSweeps = DEFAULT_MAX_SWEEPS } = options;
    const tolerance = NEUTRAL_SHARE * (options.tolerance ?? DEFAULT_TOLERANCE);
    const problem = { criterion: "discounted", discount, target, agent, tolerance } as const;
    const last = policy && tableAt(policy, Infinity);
    const neutral = last ? evaluateNominal(mdp, last, problem) : solveNominal(mdp, problem);
    this.values = neutral.values.map((value) => sense * value);
    this.policy = last ?? (neutral.policy as StationaryTable);
    this.errorBound = neutral.errorBound;
    this.#discount = discount;
    this.#longest = maxSweeps;

    const measure = differenceMeter(this.values, discount);
    const { span, deviation } = measure(stageOf(this.policy));
    // About the policy's true values the differences have mean 0, and may vary this much more.
    const { errorBound } = neutral;
    this.#last = { drift: 0, span: span + 2 * errorBound, deviation: deviation + errorBound };
    const starts = this.values.filter((_, state) => task.initial[state] > 0).sort();
    this.squaredSpan =
      this.#last.span ** 2 / (1 - discount ** 2) + (starts[starts.length - 1] - starts[0]) ** 2;
    this.#given = policy?.kind === "by-step" ? policy.steps.map((t) => measure(stageOf(t))) : [];
  }

  /** The fewest steps after which the tail can stand in for the rest, and the errors that this causes. */
  cut(beta: number, tolerance: number): ErmErrors & { length: number } {
    const discount = this.#discount;
    const premium = (weight: number): number =>
      weight *
      Math.min(
        this.#last.span / (1 - discount),
        premiumOf(this.#last, beta * weight) / (1 - discount ** 2),
      );
    let length = this.#given.length;
    while (premium(discount ** length) > tolerance && length < this.#longest) length++;
    let above = discount ** length * this.errorBound;
    let below = above + premium(discount ** length);

    while (length > 0 && length <= this.#given.length) {
      const step = this.#given[length - 1];
      const weight = discount ** (length - 1);
      const loss = weight * (step.drift + Math.min(step.span, premiumOf(step, beta * weight)));
      if (!(below + loss <= tolerance)) break;
      above += weight * step.drift;
      below += loss;
      length--;
    }
    return { length, above, below };
  }
}

function differenceMeter(values: Float64Array, discount: number): (stage: Stage) => Differences {
  let measured: ErmModel | undefined;
  let drifts = new Float64Array(0);
  let spans = drifts;
  let deviations = drifts;

  function measureRow(ermModel: ErmModel, state: number, pair: number): void {
    const { rowStart, successor, probability, reward, precision } = ermModel;
    let [mean, square, low, high, size] = [0, 0, Infinity, -Infinity, Math.abs(values[state])];
    for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
      const ahead = discount * values[successor[t]];
      const difference = reward[t] + ahead - values[state];
      mean += probability[t] * difference;
      square += probability[t] * difference ** 2;
      low = Math.min(low, difference);
      high = Math.max(high, difference);
      size = Math.max(size, Math.abs(reward[t]) + Math.abs(ahead));
    }
    drifts[pair] = Math.abs(mean) + 2 * precision * size;
    spans[pair] = high - low + 8 * Number.EPSILON * size;
    deviations[pair] = Math.sqrt(square) + 2 * precision * size;
  }

  return ({ rows: { ermModel }, fixed = new Int32Array(0) }) => {
    if (ermModel !== measured) {
      measured = ermModel;
      drifts = new Float64Array(ermModel.pairCount);
      deviations = new Float64Array(ermModel.pairCount);
      spans = new Float64Array(ermModel.pairCount).fill(-1);
    }
    let [drift, span, deviation] = [0, 0, 0];
    for (let state = 0; state < fixed.length; state++) {
      const pair = fixed[state];
      if (pair < 0) continue;
      if (spans[pair] < 0) measureRow(ermModel, state, pair);
      if (drifts[pair] > drift) drift = drifts[pair];
      if (spans[pair] > span) span = spans[pair];
      if (deviations[pair] > deviation) deviation = deviations[pair];
    }
    return { drift, span, deviation };
  };
}
