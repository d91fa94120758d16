import { type Seeded, widths } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";

export const dynamicsOptions = {
  members: option(is.positiveWhole, 7, "Number of dynamics models that are trained."),
  elites: option(is.positiveWhole, 5, "Number of dynamics models kept, by held-out error."),
  hidden: option(widths, [200, 200, 200, 200], "Widths of a dynamics model's hidden layers."),
  noisy: option(
    is.boolean,
    true,
    "Fit a Gaussian to a bootstrap sample for each dynamics model. Otherwise fit means alone, to all the data.",
  ),
  variancePower: option(
    is.share,
    0,
    "Exponent β of the β-NLL loss. At 0, the plain likelihood, a model can treat a hard step, such as an impact, as noise.",
  ),
  learningRate: option(is.positive, 1e-3, "Learning rate of the dynamics models."),
  annealed: option(is.boolean, false, "Decay the models' learning rate linearly, to a fiftieth."),
  batchSize: option(is.positiveWhole, 256, "Minibatch size of each dynamics model."),
  patience: option(
    is.positiveWhole,
    5,
    "Stop fitting after this many epochs in which no model's held-out error fell by 1%.",
  ),
  maxEpochs: option(
    is.positiveWhole,
    100,
    "The most epochs of fitting. An epoch is one pass over the data, and at least 200 minibatches.",
  ),
};

export interface DynamicsOptions extends OptionsOf<typeof dynamicsOptions>, Seeded {
  /** Gets each epoch's number, and every member's best held-out error so far. */
  readonly onEpoch?: (epoch: number, errors: readonly number[]) => void;
  readonly signal?: AbortSignal | undefined;
}

/** The same options, under the names that they have beside a method's. */
export const modelOptions = {
  modelMembers: dynamicsOptions.members,
  modelElites: dynamicsOptions.elites,
  modelHidden: dynamicsOptions.hidden,
  modelNoisy: dynamicsOptions.noisy,
  modelVariancePower: dynamicsOptions.variancePower,
  modelLearningRate: dynamicsOptions.learningRate,
  modelAnnealed: dynamicsOptions.annealed,
  modelBatchSize: dynamicsOptions.batchSize,
  modelPatience: dynamicsOptions.patience,
  modelMaxEpochs: dynamicsOptions.maxEpochs,
};

/** Those of a run's options that are for `fitDynamics`, under its own names. */
export function dynamicsOptionsIn(
  all: Readonly<Record<string, unknown>>,
): OptionsOf<typeof dynamicsOptions> {
  const given = Object.keys(dynamicsOptions).map((name) => [
    name,
    all[`model${name[0].toUpperCase()}${name.slice(1)}`],
  ]);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
