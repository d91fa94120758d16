import { decayOf, settingsOf, widths } from "@ballast-rl/agents/seams";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import {
  option,
  positiveNumber,
  positiveWhole,
  share,
  trueOrFalse,
} from "@ballast-rl/core-mdp/options";
import { Adam, type Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import { type Dataset, rowOf, widthsOf } from "../data/dataset.js";
import { drawFrom, Transitions } from "../data/transitions.js";
import { requireContinuous } from "../learner.js";
import { Dynamics } from "./ensemble.js";
import { Examples } from "./examples.js";
import { lossOf } from "./loss.js";

export interface DynamicsOptions {
  readonly random: Random;
  /** How many models are trained. @defaultValue 7 */
  readonly members?: number;
  /** How many of the best are kept. @defaultValue 5 */
  readonly elites?: number;
  /** @defaultValue 200, 200, 200, 200 */
  readonly hidden?: readonly number[];
  /** Gaussians, each fitted to its own bootstrap sample. Otherwise means alone, fitted to all the data. @defaultValue true */
  readonly noisy?: boolean;
  /**
   * β: a Gaussian's loss is weighted by its variance to this power. At 0 it is the likelihood, under
   * which a model can call a hard step, such as an impact, noise and never learn it (Seitzer and others,
   * "On the Pitfalls of Heteroscedastic Uncertainty Estimation with Probabilistic Neural Networks").
   *
   * @defaultValue 0
   */
  readonly variancePower?: number;
  /** @defaultValue 1e-3 */
  readonly learningRate?: number;
  /** Lowers the learning rate linearly, to a fiftieth at `maxEpochs`. @defaultValue false */
  readonly annealed?: boolean;
  /** @defaultValue 256 */
  readonly batchSize?: number;
  /** Epochs without a member improving by 1%, after which it stops. @defaultValue 5 */
  readonly patience?: number;
  /** An epoch is a pass over the data, or 200 batches if that is more. @defaultValue 100 */
  readonly maxEpochs?: number;
  /** Hears each epoch's number, and every member's best held-out error so far. */
  readonly onEpoch?: (epoch: number, errors: readonly number[]) => void;
  readonly signal?: AbortSignal;
}

export const dynamicsEntries = {
  members: option(positiveWhole, 7, "how many models are trained"),
  elites: option(positiveWhole, 5, "how many of the best are kept"),
  hidden: option(widths, [200, 200, 200, 200], "the widths of a model's hidden layers"),
  noisy: option(trueOrFalse, true, "predict a deviation beside each mean"),
  variancePower: option(share, 0, "β: each loss is weighted by its variance to this power"),
  learningRate: option(positiveNumber, 1e-3, "the models' learning rate"),
  annealed: option(trueOrFalse, false, "lower that to a fiftieth by the last epoch"),
  batchSize: option(positiveWhole, 256, "transitions in each of a model's gradient steps"),
  patience: option(positiveWhole, 5, "epochs without progress after which the models stop"),
  maxEpochs: option(positiveWhole, 100, "the most epochs that the models are trained for"),
};
const entries = {
  ...dynamicsEntries,
  onEpoch: v.optional(v.function("a function")),
  signal: v.optional(v.unknown()),
};

const [HELD_OUT_SHARE, MOST_HELD_OUT] = [0.2, 1000];
const LEAST_BATCHES = 200;
const PROGRESS = 0.99;
const BATCHES_BETWEEN_RESTS = 20;

/**
 * Fits an ensemble to a data set, and keeps its elites.
 *
 * @example
 * const dynamics = await fitDynamics(nn, data, { hidden: [64, 64], random });
 */
export async function fitDynamics(
  nn: Runtime,
  data: Dataset,
  options: DynamicsOptions,
): Promise<Dynamics> {
  const settings = settingsOf(entries, options);
  const { members, elites, hidden, noisy, batchSize } = settings;
  if (elites > members)
    throw new InputError(`elites must be at most the ${members} members, not ${elites}.`);
  const table = new Examples(new Transitions(data));
  const random = settings.random.split("dynamics");
  const layout = {
    observations: widthsOf(data).observation,
    actions: requireContinuous("A dynamics model", data),
    members,
    hidden,
    noisy,
  };
  const [model, best] = [0, 1].map(() => new Dynamics(nn, layout, random.split("weights")));
  for (const each of [model, best]) table.standardise(each);

  const order = random.shuffle(new Int32Array(table.count).map((_, row) => row));
  const held = order.subarray(0, Math.min(MOST_HELD_OUT, Math.floor(HELD_OUT_SHARE * table.count)));
  const rest = order.subarray(held.length);
  const samples = Array.from({ length: members }, () =>
    noisy ? drawFrom(rest, rest.length, random) : rest.slice(),
  );
  const batches = Math.max(LEAST_BATCHES, Math.ceil(rest.length / batchSize));
  const decay = decayOf(settings.annealed ? settings.maxEpochs * batches : 0);
  const adam = new Adam(
    { ...model.network.parameters, ...(noisy && model.logVariance) },
    { learningRate: (step) => settings.learningRate * decay(step) },
  );
  const errors: number[] = Array(members).fill(Infinity);

  for (
    let epoch = 1, improved = 0;
    epoch <= settings.maxEpochs && epoch - improved <= settings.patience;
    epoch++
  ) {
    for (const sample of samples) random.shuffle(sample);
    for (let batch = 0; batch < batches; batch++) {
      const rows = new Int32Array(members * batchSize).map(
        (_, at) =>
          samples[Math.floor(at / batchSize)][(batch * batchSize + (at % batchSize)) % rest.length],
      );
      adam.minimize(() =>
        lossOf(model, table.at(nn, rows, [members, batchSize]), settings.variancePower),
      );
      if (batch % BATCHES_BETWEEN_RESTS > 0) continue;
      await new Promise((resume) => setTimeout(resume));
      options.signal?.throwIfAborted();
    }
    const latest = nn.scope(() => {
      const { inputs, targets, known } = table.at(nn, held, [held.length]);
      return model
        .standardised(inputs)
        .mean.sub(targets)
        .square()
        .mul(known)
        .mean([1, 2])
        .div(known.mean())
        .toArray();
    });
    for (const [member, error] of latest.entries()) {
      if (!(error < PROGRESS * errors[member])) continue;
      [errors[member], improved] = [error, epoch];
      keepMember(best, model, member);
    }
    options.onEpoch?.(epoch, [...errors]);
  }

  best.errors.assign(errors);
  for (const bound of ["least", "most"] as const)
    best.logVariance[bound].assign(model.logVariance[bound]);
  const ranked = errors.map((_, member) => member).sort((a, b) => errors[a] - errors[b]);
  return new Dynamics(nn, { ...layout, members: elites }, random).adopt(
    best,
    ranked.slice(0, elites),
  );
}

function keepMember(best: Dynamics, model: Dynamics, member: number): void {
  for (const [name, variable] of Object.entries(best.network.parameters)) {
    const size = variable.size / best.layout.members;
    const values = variable.toArray();
    values.set(rowOf(model.network.parameters[name].toArray(), size, member), member * size);
    variable.assign(values);
  }
}
