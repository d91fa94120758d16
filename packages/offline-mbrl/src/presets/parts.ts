/** What several methods' presets share. */

/** For tasks of a few numbers, such as Pendulum. */
const SMALL_NETWORKS = { hidden: [64, 64], batchSize: 128, learningRate: 1e-3 };
export const SMALL = {
  networks: SMALL_NETWORKS,
  critics: { ...SMALL_NETWORKS, targetRate: 0.02 },
  actorCritic: { ...SMALL_NETWORKS, targetRate: 0.02, actorLearningRate: 1e-3 },
  model: { modelHidden: [64, 64, 64], modelMaxEpochs: 20 },
};

/** For tasks of the size of locomotion, on one core. The model-based methods are tuned on Hopper. */
const LARGE_NETWORKS = { hidden: [128, 128], batchSize: 128, learningRate: 5e-4 };
export const LARGE = {
  networks: LARGE_NETWORKS,
  critics: { ...LARGE_NETWORKS, targetRate: 0.01 },
  /** On logged transitions alone, an actor as fast as its critics exploits their errors. */
  actorCritic: { ...LARGE_NETWORKS, targetRate: 0.01, actorLearningRate: 1e-4 },
  /** Rollouts are long, since a critic never trains on their last states and overestimates those. */
  modelBased: {
    ...LARGE_NETWORKS,
    learningRate: 1e-3,
    actorLearningRate: 5e-4,
    targetRate: 0.05,
    rolloutLength: 100,
  },
  model: {
    // At 0.99, a sprint that ends in a fall is worth nearly as much as a steady gait.
    discount: 0.997,
    modelMembers: 5,
    modelElites: 5,
    modelHidden: [128, 128, 128],
    modelVariancePower: 0.5,
    modelLearningRate: 0.01,
    modelAnnealed: true,
    modelMaxEpochs: 40,
  },
};

/** At a discount of 0.99, some small presets do not converge within their steps. */
export const SHORT_HORIZON = { discount: 0.95 };
