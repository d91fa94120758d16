/** The arms of the comparison under changed dynamics, and what each needs to spend one budget. */
import type { Options } from "../../train/config.js";
import type { NeuralMethod } from "../../train/neural/method.js";
import { BASE_LEARNERS } from "../../train/neural/methods.js";
import { ACTOR_CRITICS } from "../../train/robust-control/actor-critics.js";
import { DEEP_ARQ_METHODS } from "../../train/robust-control/arq.js";
import { ewokOver } from "../../train/robust-control/ewok.js";
import { RAMU_METHODS } from "../../train/robust-control/ramu.js";
import { RAPPO_METHODS } from "../../train/robust-control/rappo.js";
import { ROBUST_MPO_METHODS } from "../../train/robust-control/robust-mpo.js";

export interface Contender {
  readonly method: NeuralMethod;
  /** The arm that it is without its idea. A base learner has none. */
  readonly base?: string;
  /** Calls of a simulator for each of its own steps. @defaultValue 1 */
  readonly calls?: number;
  readonly options?: Options;
}

/** The one parameter that the user suspects. Randomisation draws it between the ends, and models sit on them. */
export interface Suspicion {
  readonly name: string;
  readonly ends: readonly [low: number, high: number];
}

type Contenders = Record<string, Contender>;

const modelsAt = ({ name, ends }: Suspicion): Pick<Contender, "calls" | "options"> => ({
  calls: 1 + ends.length,
  options: { models: ends.map((end) => ({ [name]: end })) },
});

/** A base learner, its randomised form, and the methods that build on it. */
function family(
  base: string,
  plain: Contender,
  { name, ends }: Suspicion,
  methods: Contenders,
): Contenders {
  const randomised = { ...plain, options: { ...plain.options, randomize: { [name]: ends } } };
  const derived = Object.entries({ [`${base}, randomised`]: randomised, ...methods });
  return {
    [base]: plain,
    ...Object.fromEntries(derived.map(([arm, contender]) => [arm, { ...contender, base }])),
  };
}

/** Noise alone is an arm too, since EWoK cannot do without it. */
const ewokArms = (label: string, base: "dqn" | "sac", options: Options): Contenders => ({
  [`${label}, noisy actions`]: { method: BASE_LEARNERS[base], options },
  EWoK: { method: ewokOver(base), calls: 10, options },
});

const ppoFamily = (suspicion: Suspicion): Contenders =>
  family("PPO", { method: BASE_LEARNERS.ppo }, suspicion, {
    RAPPO: { method: RAPPO_METHODS.rappo },
    SCPPO: { method: RAPPO_METHODS.scppo },
    "RA-SAPPO": { method: RAPPO_METHODS["ra-sappo"] },
    "R-AC": { method: ACTOR_CRITICS["rc-ac"], ...modelsAt(suspicion) },
    "RASR-AC": { method: ACTOR_CRITICS["rasr-ac"], ...modelsAt(suspicion) },
    "Robust NAC": { method: ACTOR_CRITICS["robust-nac"] },
  });

export const discreteContenders = (suspicion: Suspicion): Contenders => ({
  ...ppoFamily(suspicion),
  ...family("DQN", { method: BASE_LEARNERS.dqn }, suspicion, {
    ...ewokArms("DQN", "dqn", { randomActions: 0.1 }),
    "PR-DQN": { method: DEEP_ARQ_METHODS["pr-dqn"], calls: 2 },
    "R-DQN": { method: DEEP_ARQ_METHODS["r-dqn"] },
  }),
});

export function continuousContenders(suspicion: Suspicion): Contenders {
  const { "robust-mpo": robustMpo, "robust-svg": robustSvg } = ROBUST_MPO_METHODS;
  const models = modelsAt(suspicion);
  return {
    ...ppoFamily(suspicion),
    ...family(
      "SAC",
      { method: BASE_LEARNERS.sac },
      suspicion,
      ewokArms("SAC", "sac", { actionNoise: 0.2 }),
    ),
    ...family("DDPG", { method: BASE_LEARNERS.ddpg }, suspicion, {
      "PR-DDPG": { method: DEEP_ARQ_METHODS["pr-ddpg"], calls: 2 },
      "R-DDPG": { method: DEEP_ARQ_METHODS["r-ddpg"] },
    }),
    ...family("MPO", { method: BASE_LEARNERS.mpo }, suspicion, {
      "RE-MPO": { method: robustMpo, ...models },
      "SRE-MPO": {
        method: robustMpo,
        ...models,
        options: { ...models.options, aggregate: "mean" },
      },
      RAMU: { method: RAMU_METHODS.ramu },
    }),
    "E-SVG": { method: robustSvg, options: { models: "none" } },
    "RE-SVG": { method: robustSvg, base: "E-SVG", ...models },
  };
}
