// A method of your own: SAC that expects its next observation to be a little off.
// Run it with: ballast train examples/own-method.mjs --env Pendulum-v1
import {
  bellmanTarget,
  envsOf,
  offPolicyLearner,
  sacAgent,
  sacOptions,
  sacPreset,
  simulatorSource,
} from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { is, option } from "@ballast-rl/core-mdp/options";

export default defineMethod({
  name: "wary-sac",
  description: "SAC whose target takes the worst of three nearby next observations",
  learnsFrom: simulatorSource,
  options: {
    ...sacOptions,
    radius: option(
      is.nonNegative,
      0.02,
      "Shift ε of each entry of the next observation. 0 is SAC.",
    ),
  },
  preset: sacPreset,
  create({ nn, makeEnv, random }, { radius, ...options }) {
    // The one idea: V(s′) becomes min(V(s′), V(s′ − ε), V(s′ + ε)).
    function target(batch, nextValueOf, discount) {
      const worstValueOf = (next) =>
        nextValueOf(next)
          .minimum(nextValueOf(next.sub(radius)))
          .minimum(nextValueOf(next.add(radius)));
      return bellmanTarget(batch, radius > 0 ? worstValueOf : nextValueOf, discount);
    }

    const [env] = envsOf(makeEnv, 1, random);
    const settings = { ...options, random: random.split("learner") };
    return offPolicyLearner(sacAgent(nn, env, settings, { target }), env, settings);
  },
});
