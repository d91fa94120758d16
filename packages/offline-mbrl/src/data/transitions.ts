import type { Batch } from "@ballast-rl/agents/seams";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { choicesIn, describeChoices, spaceOfChoices } from "./choices.js";
import { summariseColumns } from "./columns.js";
import { type Dataset, finalOf, requireDataset, rowOf, widthsOf } from "./dataset.js";
import { faultsOf } from "./findings.js";

/** These rows of a table, as [rows, width]. */
export function gathered(
  nn: Runtime,
  values: Float32Array,
  width: number,
  rows: ArrayLike<number>,
): Tensor {
  const block = new Float32Array(rows.length * width);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let j = 0; j < width; j++) block[at++] = values[rows[i] * width + j];
  }
  return nn.tensor(block, [rows.length, width]);
}

/** Drawn uniformly, with replacement. */
export function drawFrom(rows: Int32Array, count: number, random: Random): Int32Array {
  return new Int32Array(count).map(() => rows[random.integer(rows.length)]);
}

/** A data set as learners take it: actions from −1 to 1, and rewards of about size 1. */
export class Transitions {
  readonly data: Dataset;
  /** The steps with a successor, or at which the task ended. */
  readonly usable: Int32Array;
  /** The steps with a successor. */
  readonly observed: Int32Array;
  /** Each episode's first step. */
  readonly starts: Int32Array;
  /** Where none was logged, the step's own observation. */
  readonly successors: Float32Array;
  /** The rewards' root mean square. They are never shifted, which would change the best policy wherever episodes end. */
  readonly rewardScale: number;
  /** In units of `rewardScale`. */
  readonly rewardRange: readonly [low: number, high: number];
  readonly #actions: Float32Array;
  readonly #continues: Float32Array;

  constructor(data: Dataset) {
    requireDataset(data);
    const [fault] = faultsOf(data);
    if (fault) throw new InputError(`The data set cannot be learned from. ${fault}`);
    const { observations, rewards, starts, actionSpace } = data;
    const { choices } = data.origin;
    if (choicesIn(actionSpace))
      throw new InputError(
        "A data set numbers its multi-discrete actions. Make it with datasetOf.",
      );
    if (choices && choices.sizes.length > 1)
      throw new InputError(
        `The data set's actions are ${describeChoices(choices)}, and no offline learner or evaluator makes several discrete choices at once. To learn a policy that picks one of their combinations, numbered as by numpy.ravel_multi_index, set the option actionCount=${spaceOfChoices(choices).size}, or remove origin.choices.`,
      );
    const width = widthsOf(data).observation;
    this.data = data;
    this.starts = starts.subarray(0, -1);
    this.successors = new Float32Array(observations.length);
    this.successors.set(observations.subarray(width));
    this.#continues = new Float32Array(rewards.length).fill(1);
    const unseen = new Uint8Array(rewards.length);
    for (const [episode, ended] of data.terminated.entries()) {
      const last = starts[episode + 1] - 1;
      const final = finalOf(data, episode);
      this.successors.set(final ?? rowOf(observations, width, last), last * width);
      this.#continues[last] = 1 - ended;
      unseen[last] = Number(!final);
    }
    const steps = new Int32Array(rewards.length).map((_, step) => step);
    this.observed = steps.filter((step) => !unseen[step]);
    this.usable = steps.filter((step) => !(unseen[step] && this.#continues[step]));
    if (this.usable.length === 0)
      throw new InputError("The data set has no step whose outcome was logged.");

    const [{ low, high, mean, std }] = summariseColumns(rewards, 1);
    this.rewardScale = Math.hypot(mean, std) || 1;
    this.rewardRange = [low / this.rewardScale, high / this.rewardScale];
    this.#actions =
      actionSpace.kind === "discrete"
        ? data.actions
        : data.actions.map((action, at) => {
            const i = at % actionSpace.low.length;
            const share =
              (action - actionSpace.low[i]) / (actionSpace.high[i] - actionSpace.low[i]);
            return Number.isFinite(share) ? Math.min(Math.max(2 * share - 1, -1), 1) : 0;
          });
  }

  /** What any policy's discounted value lies within, if rewards stay in the logged range. */
  valueRange(discount: number): [low: number, high: number] {
    const [low, high] = this.rewardRange;
    return [Math.min(low, 0) / (1 - discount), Math.max(high, 0) / (1 - discount)];
  }

  observationsAt(nn: Runtime, steps: ArrayLike<number>): Tensor {
    return gathered(nn, this.data.observations, widthsOf(this.data).observation, steps);
  }

  batch(nn: Runtime, steps: ArrayLike<number>): Batch {
    const { data } = this;
    const widths = widthsOf(data);
    const actions = gathered(nn, this.#actions, widths.action, steps);
    return {
      observations: this.observationsAt(nn, steps),
      actions: data.actionSpace.kind === "discrete" ? actions.squeeze(-1) : actions,
      rewards: gathered(nn, data.rewards, 1, steps).squeeze(-1).div(this.rewardScale),
      nextObservations: gathered(nn, this.successors, widths.observation, steps),
      continues: gathered(nn, this.#continues, 1, steps).squeeze(-1),
    };
  }

  sample(nn: Runtime, count: number, random: Random): Batch {
    return this.batch(nn, drawFrom(this.usable, count, random));
  }
}
