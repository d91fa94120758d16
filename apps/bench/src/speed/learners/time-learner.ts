// Times one of our learners in a fresh process: time-learner.js METHOD ENV ROUND SECONDS.

import { ppoMethod, sacMethod } from "@ballast-rl/agents/methods";
import type { SimulatorTypes } from "@ballast-rl/agents/seams";
import {
  type Env,
  type Method,
  type OptionValues,
  Random,
  resolveMethod,
} from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { printFastest } from "./rounds.js";

/** Each with Stable-Baselines3's default settings, which the peers' script also uses. */
const LEARNERS: Record<string, [method: Method<SimulatorTypes>, options: OptionValues]> = {
  ppo: [ppoMethod, { normalizeObservations: false, normalizeRewards: false }],
  sac: [sacMethod, { normalizeObservations: false, warmupSteps: 100 }],
};

const [name, id, round, seconds] = process.argv.slice(2);
const factory = await loadEnv(id);
let simulating = 0;

function timedEnv(random: Random): Env {
  const env = factory(random);
  return {
    ...env,
    // Without an id it gets no preset, so that the peer has the same options.
    id: undefined,
    step(action) {
      const start = performance.now();
      const step = env.step(action);
      simulating += performance.now() - start;
      return step;
    },
  };
}

const [method, options] = LEARNERS[name];
const { learner } = await (await resolveMethod(method, timedEnv, { options })).start(new Random(1));

function play(): number {
  learner.advanceTo(learner.steps + Number(round));
  return Number(round);
}

printFastest(play, Number(seconds), () => simulating);
