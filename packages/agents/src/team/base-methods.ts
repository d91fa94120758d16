import type { Method } from "@ballast-rl/core-mdp";
import { maddpgLearner } from "../maddpg/maddpg.js";
import { mappoLearner } from "../mappo/mappo.js";
import { qmixLearner, vdnLearner } from "../qmix/qmix.js";
import { methodOf } from "./base-learner.js";
import type { TeamMethodName } from "./presets.js";
import type { TeamTypes } from "./source.js";

/**
 * The base learners as methods, which train against their task's `adversary`.
 * `@ballast-rl/marl-adversarial/methods` lists them, with an option that chooses one by name.
 */
export const teamBaseMethods: Readonly<Record<TeamMethodName, Method<TeamTypes>>> = {
  vdn: methodOf(vdnLearner),
  qmix: methodOf(qmixLearner),
  mappo: methodOf(mappoLearner),
  maddpg: methodOf(maddpgLearner),
};
