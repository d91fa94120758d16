import { decayOf, settingsOf } from "@ballast-rl/agents/seams";
import { InputError } from "@ballast-rl/core-mdp";
import { is } from "@ballast-rl/core-mdp/options";
import { Adam, type Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import { type Dataset, rowOf, widthsOf } from "../data/dataset.js";
import { drawFrom, Transitions } from "../data/transitions.js";
import { requireContinuous } from "../learner.js";
import { signalOption } from "../options.js";
import { ranked } from "../ranked.js";
import { Dynamics } from "./ensemble.js";
import { DynamicsExamples } from "./examples.js";
import { lossOf } from "./loss.js";
import { type DynamicsOptions, dynamicsOptions } from "./options.js";

const fitOptions = { ...dynamicsOptions, onEpoch: v.optional(is.callback()), signal: signalOption };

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
  const settings = settingsOf(fitOptions, options);
  const { members, elites, hidden, noisy, batchSize, maxEpochs, patience } = settings;
  if (elites > members)
    throw new InputError(`elites must be at most the ${members} members, not ${elites}.`);
  const table = new DynamicsExamples(new Transitions(data));
  const random = settings.random.split("dynamics");
  const actions = requireContinuous("A dynamics model", data);
  const layout = { observations: widthsOf(data).observation, actions, members, hidden, noisy };
  const [model, best] = [0, 1].map(() => new Dynamics(nn, layout, random.split("weights")));
  for (const each of [model, best]) table.standardise(each);

  const order = random.shuffle(new Int32Array(table.count).map((_, row) => row));
  const held = order.subarray(0, Math.min(MOST_HELD_OUT, Math.floor(HELD_OUT_SHARE * table.count)));
  const rest = order.subarray(held.length);
  const samples = Array.from({ length: members }, () =>
    noisy ? drawFrom(rest, rest.length, random) : rest.slice(),
  );
  const batches = Math.max(LEAST_BATCHES, Math.ceil(rest.length / batchSize));
  const decay = decayOf(settings.annealed ? maxEpochs * batches : 0);
  const adam = new Adam(
    { ...model.network.parameters, ...(noisy && model.logVariance) },
    { learningRate: (step) => settings.learningRate * decay(step) },
  );
  const errors: number[] = Array(members).fill(Infinity);

  let improved = 0;
  for (let epoch = 1; epoch <= maxEpochs && epoch - improved <= patience; epoch++) {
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
      const squares = model.standardised(inputs).mean.sub(targets).square();
      return squares.mul(known).mean([1, 2]).div(known.mean()).toArray();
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
  const kept = ranked(errors).slice(0, elites);
  return new Dynamics(nn, { ...layout, members: elites }, random).adopt(best, kept);
}

function keepMember(best: Dynamics, model: Dynamics, member: number): void {
  for (const [name, variable] of Object.entries(best.network.parameters)) {
    const size = variable.size / best.layout.members;
    const values = variable.toArray();
    values.set(rowOf(model.network.parameters[name].toArray(), size, member), member * size);
    variable.assign(values);
  }
}
