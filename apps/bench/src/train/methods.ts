import { InputError } from "@ballast-rl/core-mdp";
import { namesEnv } from "@ballast-rl/envs/node";
import { ALPHA_RVI } from "./adversarial/alpha-rvi.js";
import { ATLA_METHODS } from "./adversarial/atla.js";
import { CAMP_METHODS } from "./adversarial/camp.js";
import { REWARD_PRESERVING } from "./adversarial/reward-preserving.js";
import { AQ_METHODS } from "./aq-brmdp/methods.js";
import { ARQ_METHODS } from "./arq/methods.js";
import { AVERAGE_METHODS } from "./average/methods.js";
import { CONSTRAINED_METHODS } from "./constrained/methods.js";
import type { OfflineTrainMethod, TrainMethod } from "./method.js";
import { trainMethodsOf } from "./neural/method.js";
import { BASE_LEARNERS } from "./neural/methods.js";
import { OFFLINE_TRAIN_METHODS } from "./offline/method.js";
import { RISK_METHODS } from "./risk/methods.js";
import { ACTOR_CRITICS } from "./robust-control/actor-critics.js";
import { DEEP_ARQ_METHODS } from "./robust-control/arq.js";
import { EWOK } from "./robust-control/ewok.js";
import { LAKE_METHODS } from "./robust-control/lake.js";
import { RAMU_METHODS } from "./robust-control/ramu.js";
import { RAPPO_METHODS } from "./robust-control/rappo.js";
import { ROBUST_MPO_METHODS } from "./robust-control/robust-mpo.js";
import { TEAM_METHODS } from "./teams/methods.js";

const METHODS: Readonly<Record<string, TrainMethod | OfflineTrainMethod>> = {
  ...trainMethodsOf({
    ...BASE_LEARNERS,
    ...CAMP_METHODS,
    ...ATLA_METHODS,
    "reward-preserving": REWARD_PRESERVING,
    ...DEEP_ARQ_METHODS,
    ...RAPPO_METHODS,
    ...ROBUST_MPO_METHODS,
    ...RAMU_METHODS,
  }),
  ewok: EWOK,
  ...TEAM_METHODS,
  ...OFFLINE_TRAIN_METHODS,
  "alpha-rvi": ALPHA_RVI,
  ...RISK_METHODS,
  ...AVERAGE_METHODS,
  ...ARQ_METHODS,
  ...AQ_METHODS,
  ...CONSTRAINED_METHODS,
};

/** These names train a table for a model, and a network for a simulator. */
export const NETWORK_FORMS = trainMethodsOf({ ...ACTOR_CRITICS, ...LAKE_METHODS });

export const trainMethods = Object.entries(METHODS);

export function trainMethodNamed(name: string, env?: string): TrainMethod | OfflineTrainMethod {
  if (Object.hasOwn(NETWORK_FORMS, name) && env !== undefined && namesEnv(env))
    return NETWORK_FORMS[name];
  if (Object.hasOwn(METHODS, name)) return METHODS[name];
  throw new InputError(
    `There is no method "${name}" to train. The methods are: ${Object.keys(METHODS).join(", ")}.`,
  );
}
