/** For tasks of the size of locomotion, on one core. The model-based methods are tuned on Hopper. */
import { lasting } from "./lasting.js";
import type { OfflinePreset, Presets } from "./types.js";

const NETWORKS = { hidden: [128, 128], batchSize: 128, learningRate: 5e-4 };
const CRITICS = { ...NETWORKS, targetRate: 0.01 };
/** On logged rows alone, an actor as fast as its critics finds their errors before they are mended. */
const SLOW_ACTOR = { ...CRITICS, actorLearningRate: 1e-4 };

/** At 0.99, a sprint that ends in a fall is worth nearly as much as a steady gait. */
const FAR_SIGHTED = { discount: 0.997 };
/** Rollouts are long, since a critic never trains on their last states and overrates those. */
const IN_A_MODEL = {
  ...NETWORKS,
  ...FAR_SIGHTED,
  learningRate: 1e-3,
  actorLearningRate: 5e-4,
  targetRate: 0.05,
  rolloutLength: 100,
};
/** A tuned temperature runs away with the values. */
const IMAGINING = {
  ...IN_A_MODEL,
  tuneTemperature: false,
  realShare: 0.1,
  rolloutEvery: 250,
  rolloutStarts: 128,
  roundsKept: 20,
};
const REGULARISED = { ...IN_A_MODEL, referenceRate: 8e-4, candidates: 6, successors: 1, drawn: 3 };

export const LARGE_DYNAMICS: OfflinePreset["dynamics"] = {
  members: 5,
  elites: 5,
  hidden: [128, 128, 128],
  variancePower: 0.5,
  learningRate: 0.01,
  annealed: true,
  maxEpochs: 40,
};

export const LARGE: Presets = {
  bc: lasting(50_000, NETWORKS),
  cbop: lasting(120_000, {
    ...SLOW_ACTOR,
    ...FAR_SIGHTED,
    hidden: [64, 64],
    batchSize: 64,
    learningRate: 1e-3,
    targetRate: 0.02,
    tuneTemperature: false,
    critics: 5,
    diversity: 10,
    horizon: 5,
    cloningSteps: 2000,
    evaluationSteps: 6000,
  }),
  cql: lasting(50_000, { ...SLOW_ACTOR, candidates: 4 }),
  "double-pessimism-cql": lasting(50_000, { ...SLOW_ACTOR, candidates: 4 }),
  edac: lasting(100_000, { ...SLOW_ACTOR, critics: 5 }),
  fqi: lasting(50_000, CRITICS),
  micro: lasting(100_000, { ...IMAGINING, successors: 1, penalty: 0.25 }),
  mobile: lasting(100_000, { ...IMAGINING, successors: 1, penalty: 0.5 }),
  mombo: lasting(50_000, { ...IMAGINING, penalty: 0.5 }),
  mopo: lasting(100_000, { ...IMAGINING, penalty: 0.1 }),
  morel: {
    steps: 500,
    options: { ...FAR_SIGHTED, threshold: 3, horizon: 600, paths: 40, initialLogStd: -1 },
    dynamics: { noisy: false, members: 4, elites: 4, maxEpochs: 20 },
  },
  phyb: lasting(50_000, { ...REGULARISED, k: 3 }),
  pmdb: lasting(50_000, { ...REGULARISED, drawn: 5 }),
  rfqi: lasting(50_000, CRITICS),
  rrpi: lasting(50_000, REGULARISED),
};
