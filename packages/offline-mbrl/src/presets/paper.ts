import type { Presets } from "./types.js";

const IMAGINING = { steps: 3_000_000, options: { decaySteps: 3_000_000 } };
const REGULARISED = {
  steps: 2_000_000,
  options: { actorLearningRate: 3e-5, referenceRate: 1e-5, successors: 10, candidates: 20 },
  dynamics: {
    members: 100,
    elites: 100,
    hidden: [256, 256, 256, 256],
    learningRate: 1e-4,
    maxEpochs: 1000,
  },
};
const FITTED = {
  steps: 500_000,
  options: { hidden: [400, 300], batchSize: 1000, learningRate: 8e-4 },
};
const CONSERVATIVE = { steps: 1_000_000, options: { hidden: [256, 256, 256] } };
export const PAPER: Presets = {
  bc: { steps: 1_000_000, options: {} },
  cbop: {
    steps: 1_000_000,
    options: {
      hidden: [256, 256, 256],
      actorLearningRate: 3e-4,
      critics: 50,
      cloningSteps: 20_000,
      evaluationSteps: 100_000,
    },
    dynamics: { members: 30, elites: 20 },
  },
  cql: CONSERVATIVE,
  "double-pessimism-cql": CONSERVATIVE,
  edac: {
    steps: 3_000_000,
    options: { hidden: [256, 256, 256], actorLearningRate: 3e-4, critics: 50 },
  },
  fqi: FITTED,
  micro: IMAGINING,
  mobile: IMAGINING,
  mombo: IMAGINING,
  mopo: IMAGINING,
  morel: {
    steps: 500,
    options: { discount: 0.999, solverSteps: 25 },
    dynamics: {
      noisy: false,
      members: 4,
      elites: 4,
      hidden: [512, 512],
      learningRate: 5e-4,
      maxEpochs: 300,
    },
  },
  phyb: {
    ...REGULARISED,
    options: {
      ...REGULARISED.options,
      hidden: [256, 512, 256],
      batchSize: 512,
      weighting: "released",
    },
  },
  pmdb: REGULARISED,
  rfqi: { ...FITTED, options: { ...FITTED.options, radius: 0.5 } },
  rrpi: REGULARISED,
};
