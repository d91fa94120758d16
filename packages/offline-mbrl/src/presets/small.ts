/** For tasks of a few numbers, such as Pendulum. */
import { lasting } from "./lasting.js";
import type { OfflineMethodName, OfflinePreset, Presets } from "./types.js";

const NETWORKS = { hidden: [64, 64], batchSize: 128, learningRate: 1e-3 };
const CRITICS = { ...NETWORKS, targetRate: 0.02 };
const ACTOR_CRITIC = { ...CRITICS, actorLearningRate: 1e-3 };
const IMAGINING = { ...ACTOR_CRITIC, rolloutEvery: 250, rolloutStarts: 2000 };
const REGULARISED = {
  ...ACTOR_CRITIC,
  referenceRate: 0.004,
  candidates: 6,
  successors: 1,
  rolloutLength: 100,
};

export const SMALL_DYNAMICS: OfflinePreset["dynamics"] = { hidden: [64, 64, 64], maxEpochs: 20 };

export const SMALL: Presets = {
  bc: lasting(5000, NETWORKS),
  cbop: lasting(7500, {
    ...ACTOR_CRITIC,
    critics: 5,
    horizon: 5,
    caution: 1,
    cloningSteps: 500,
    evaluationSteps: 1000,
  }),
  cql: lasting(5000, { ...ACTOR_CRITIC, candidates: 4 }),
  "double-pessimism-cql": lasting(5000, { ...ACTOR_CRITIC, candidates: 4 }),
  edac: lasting(10_000, { ...ACTOR_CRITIC, critics: 5 }),
  fqi: lasting(5000, CRITICS),
  micro: lasting(10_000, { ...IMAGINING, successors: 2 }),
  mobile: lasting(10_000, { ...IMAGINING, successors: 2 }),
  mombo: lasting(10_000, IMAGINING),
  mopo: lasting(10_000, IMAGINING),
  morel: {
    steps: 100,
    options: { lambda: 0.9, horizon: 100, paths: 40, stepSize: 0.05 },
    dynamics: { noisy: false, members: 4, elites: 4 },
  },
  phyb: lasting(5000, { ...REGULARISED, k: 3 }),
  pmdb: lasting(5000, REGULARISED),
  rfqi: lasting(5000, CRITICS),
  rrpi: lasting(5000, REGULARISED),
};

/** At a discount of 0.99, these do not settle within their updates. */
const SHORT_SIGHTED = { discount: 0.95 };

/** What differs where actions are continuous. */
export const SMALL_CONTINUOUS: {
  [Method in OfflineMethodName]?: OfflinePreset<Method>["options"];
} = {
  cql: { ...SHORT_SIGHTED, conservatism: 0.1 },
  "double-pessimism-cql": { ...SHORT_SIGHTED, conservatism: 0.1 },
  fqi: SHORT_SIGHTED,
  mombo: { penalty: 1 },
  morel: SHORT_SIGHTED,
  phyb: SHORT_SIGHTED,
  pmdb: SHORT_SIGHTED,
  rfqi: SHORT_SIGHTED,
  rrpi: SHORT_SIGHTED,
};
