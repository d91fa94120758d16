import type { Discrete, Env, TabularLearner } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { qLearning, qLearningOptions } from "@ballast-rl/rmdp-ambiguity/arq";
import { type EwokQLearningOptions, ewokOptions } from "./options.js";
import { ewokEnv } from "./wrapper.js";

export const ewokQLearningOptions = { ...ewokOptions, ...qLearningOptions };

/** Tabular Q-learning in `ewokEnv`. */
export function ewokQLearning(
  env: Env<Discrete, Discrete>,
  { onWarning, ...options }: EwokQLearningOptions = {},
): TabularLearner {
  const { candidates, tiltTemperature, tiltAfter, ...settings } = parseOptions(
    ewokQLearningOptions,
    options,
  );
  const tilted: Env<Discrete, Discrete> = ewokEnv(env, {
    candidates,
    tiltTemperature,
    onWarning,
    discount: settings.discount,
    when: () => learner.steps >= tiltAfter,
    valuesOf: (all) => all.map(({ observation }) => learner.valueAt(observation)),
  });
  const learner = qLearning(tilted, settings);
  return learner;
}
