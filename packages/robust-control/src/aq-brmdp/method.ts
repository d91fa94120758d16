import type { NeuralLearner } from "@ballast-rl/agents";
import { envsOf, type SimulatorTask, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod, InputError, type MethodPreset, type Random } from "@ballast-rl/core-mdp";
import { type OptionsOf, omitOptions } from "@ballast-rl/core-mdp/options";
import { fittedAqBrmdp } from "./learner.js";
import { fittedAqOptions } from "./options.js";

function create(
  { nn, makeEnv, random, id }: SimulatorTask & { readonly random: Random },
  settings: OptionsOf<typeof fittedAqOptions>,
): NeuralLearner {
  const [env] = envsOf(makeEnv, 1, random);
  if (!env.makePosterior)
    throw new InputError(
      `This method needs a tabular model or continuous-lake. For ${id ?? "another simulator"}, give the environment a makePosterior().`,
    );
  const options = { ...settings, random: random.split("learner") };
  return fittedAqBrmdp(nn, env, env.makePosterior(), options);
}

const shared = {
  paper: {
    authors: "Song, Wang and Zhou",
    title: "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning",
  },
  supports: "Discrete actions and vector observations, in an environment with a posterior",
  learnsFrom: simulatorSource,
  preset: (): MethodPreset => ({ steps: 1000, options: {} }),
  goal: (): string => "The most reward while it learns",
};

export const fittedAqBrmdpMethod = defineMethod({
  ...shared,
  name: "aq-brmdp",
  description: "Online fitted Q iteration by posterior quantiles",
  options: fittedAqOptions,
  create,
});

export const fittedPsrlMethod = defineMethod({
  ...shared,
  name: "psrl",
  description: "Online fitted Q iteration by posterior sampling",
  options: omitOptions(fittedAqOptions, ["draws", "delta", "floor"]),
  create: (task, settings) => create(task, { ...settings, draws: 1 }),
});
