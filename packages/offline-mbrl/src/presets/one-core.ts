import type { OfflineMethodName, OfflinePreset, Presets } from "./types.js";

const SMALL = {
  hidden: [64, 64],
  batchSize: 128,
  learningRate: 1e-3,
  actorLearningRate: 1e-3,
  targetRate: 0.02,
};
/** On Hopper, an actor as fast as its critics finds their errors before they are mended. */
const LARGE = {
  hidden: [128, 128],
  batchSize: 128,
  learningRate: 5e-4,
  actorLearningRate: 1e-4,
  targetRate: 0.01,
};
/** A tuned temperature runs away with the values, and logged rows anchor both. */
const ANCHORED = { tuneTemperature: false, realShare: 0.5, rolloutStarts: 2500 };
const SHORT_PATHS = { lambda: 0.9, horizon: 100, paths: 40 };
/** At a discount of 0.99, these do not settle within the small preset's updates. */
const SHORT_SIGHTED = { discount: 0.95 };
/** What differs in the small preset where actions are continuous. */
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

/** @param steps - What a method with a cheap update gets. */
function modest(
  { actorLearningRate, targetRate, ...networks }: typeof SMALL,
  steps: number,
  rollouts: Presets["mopo"]["options"],
  planning: Presets["morel"]["options"],
): Presets {
  const lasting = <Options>(
    share: number,
    options: Options,
  ): { steps: number; options: Options & { decaySteps: number } } => ({
    steps: share * steps,
    options: { ...options, decaySteps: share * steps },
  });
  const critics = { ...networks, targetRate };
  const actorCritic = { ...critics, actorLearningRate };
  const imagining = { ...actorCritic, rolloutEvery: 250, ...rollouts };
  const regularised = {
    ...actorCritic,
    referenceRate: 40 / steps,
    candidates: 6,
    successors: 1,
    rolloutLength: 100,
  };
  return {
    bc: lasting(0.5, networks),
    cbop: lasting(0.75, {
      ...actorCritic,
      critics: 5,
      horizon: 5,
      caution: 1,
      cloningSteps: steps / 20,
      evaluationSteps: steps / 10,
    }),
    cql: lasting(0.5, { ...actorCritic, candidates: 4 }),
    "double-pessimism-cql": lasting(0.5, { ...actorCritic, candidates: 4 }),
    edac: lasting(1, { ...actorCritic, critics: 5 }),
    fqi: lasting(0.5, critics),
    micro: lasting(1, { ...imagining, successors: 2 }),
    mobile: lasting(1, { ...imagining, successors: 2 }),
    mombo: lasting(1, imagining),
    mopo: lasting(1, imagining),
    morel: {
      steps: steps / 100,
      options: { ...planning, stepSize: 0.05 },
      dynamics: { noisy: false, members: 4, elites: 4 },
    },
    phyb: lasting(0.5, { ...regularised, k: 3 }),
    pmdb: lasting(0.5, regularised),
    rfqi: lasting(0.5, critics),
    rrpi: lasting(0.5, regularised),
  };
}

export const SMALL_PRESETS = modest(SMALL, 10_000, { rolloutStarts: 2000 }, SHORT_PATHS);
export const LARGE_PRESETS = modest(LARGE, 100_000, ANCHORED, {});
