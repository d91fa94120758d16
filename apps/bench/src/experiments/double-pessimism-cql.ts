import { randomParameters } from "@ballast-rl/core-mdp";
import { beats, type Experiment } from "./shared/claims.js";
import { POLE, POLE_LOG_DEVIATION, poleLog } from "./shared/data-sets.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";
import { ZHANG } from "./shared/papers.js";
import { testerOf, type Variant } from "./shared/perturbed.js";

const RADII = [0.01, 0.1];
const armAt = (radius: number): string => `Double pessimism, R = ${radius}`;
const ARMS: Record<string, OfflineRecipe> = {
  CQL: { method: "cql" },
  ...Object.fromEntries(
    RADII.map((radius) => [armAt(radius), { method: "double-pessimism-cql", options: { radius } }]),
  ),
};
const PERTURBED: Variant = { wrap: (env) => randomParameters(env, { poleLength: [0.05, 10] }) };

export default {
  title: "Double-pessimism CQL on CartPole",
  source: `${ZHANG}, figure 5`,
  tasks: { [POLE]: Object.keys(ARMS) },
  seeds: 10,
  metrics: { nominal: "Nominal return", perturbed: "Over 800 poles of random length" },
  async run({ arm }, random) {
    const policy = (await trainedOffline(await poleLog(random), ARMS[arm], random)).policy();
    const test = await testerOf(policy, POLE, 800, random);
    return { nominal: test.mean(), perturbed: test.mean([PERTURBED]) };
  },
  claims: RADII.map((radius) =>
    beats(
      POLE,
      armAt(radius),
      "CQL",
      "perturbed",
      `At R = ${radius}, it beats CQL with other poles`,
    ),
  ),
  deviations: [
    `The paper gives no data, settings or formula. ${POLE_LOG_DEVIATION}`,
    "The poles are from a tenth to 20 times the logged length. Up to 6 times, CQL never fell on seed 0.",
  ],
} satisfies Experiment;
