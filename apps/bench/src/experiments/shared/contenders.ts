/** The arms of the comparison under changed dynamics, and what each needs to spend one budget. */
import { ddpgMethod, dqnMethod, mpoMethod, ppoMethod, sacMethod } from "@ballast-rl/agents/methods";
import type { OptionValues } from "@ballast-rl/core-mdp";
import {
  ewokMethod,
  prDdpgMethod,
  prDqnMethod,
  ramuMethod,
  rappoMethod,
  raSappoMethod,
  rasrAcNetworkMethod,
  rcAcNetworkMethod,
  rDdpgMethod,
  rDqnMethod,
  robustMpoMethod,
  robustNacNetworkMethod,
  robustSvgMethod,
  scppoMethod,
} from "@ballast-rl/robust-control/methods";
import type { Recipe } from "./training.js";

export interface Contender extends Recipe {
  /** The arm that it is without its idea. A base learner has none. */
  readonly base?: string;
  /** Calls of a simulator for each of its own steps. @defaultValue 1 */
  readonly calls?: number;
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
const ewokArms = (base: "dqn" | "sac", options: OptionValues): Contenders => ({
  [`${base.toUpperCase()}, noisy actions`]: {
    method: { dqn: dqnMethod, sac: sacMethod }[base],
    options,
  },
  EWoK: { method: ewokMethod, calls: 10, options: { ...options, base } },
});

const ppoFamily = (suspicion: Suspicion): Contenders =>
  family("PPO", { method: ppoMethod }, suspicion, {
    RAPPO: { method: rappoMethod },
    SCPPO: { method: scppoMethod },
    "RA-SAPPO": { method: raSappoMethod },
    "R-AC": { method: rcAcNetworkMethod, ...modelsAt(suspicion) },
    "RASR-AC": { method: rasrAcNetworkMethod, ...modelsAt(suspicion) },
    "Robust NAC": { method: robustNacNetworkMethod },
  });

export const discreteContenders = (suspicion: Suspicion): Contenders => ({
  ...ppoFamily(suspicion),
  ...family("DQN", { method: dqnMethod }, suspicion, {
    ...ewokArms("dqn", { randomActions: 0.1 }),
    "PR-DQN": { method: prDqnMethod, calls: 2 },
    "R-DQN": { method: rDqnMethod },
  }),
});

export function continuousContenders(suspicion: Suspicion): Contenders {
  const models = modelsAt(suspicion);
  const averaged = { ...models, options: { ...models.options, aggregate: "mean" } };
  return {
    ...ppoFamily(suspicion),
    ...family("SAC", { method: sacMethod }, suspicion, ewokArms("sac", { actionNoise: 0.2 })),
    ...family("DDPG", { method: ddpgMethod }, suspicion, {
      "PR-DDPG": { method: prDdpgMethod, calls: 2 },
      "R-DDPG": { method: rDdpgMethod },
    }),
    ...family("MPO", { method: mpoMethod }, suspicion, {
      "RE-MPO": { method: robustMpoMethod, ...models },
      "SRE-MPO": { method: robustMpoMethod, ...averaged },
      RAMU: { method: ramuMethod },
    }),
    "E-SVG": { method: robustSvgMethod, options: { models: "none" } },
    "RE-SVG": { method: robustSvgMethod, base: "E-SVG", ...models },
  };
}
