/** The options of reading and of collecting data sets. Nothing here loads a reader or a network. */
import { formatOptions } from "@ballast-rl/core-mdp";
import { is, option, pickOptions } from "@ballast-rl/core-mdp/options";

const headings = is.valueThat<readonly string[]>(
  "a list of headings",
  (given) => Array.isArray(given) && given.every((one) => typeof one === "string"),
);

export const csvOptions = {
  ...pickOptions(formatOptions, ["decimal", "sheet", "distinctIds", "columns"]),
  observations: option(headings, undefined, "The observation's columns, as in the role state."),
  actions: option(headings, undefined, "The action's columns, as in the role action."),
};

export const loggingOptions = {
  steps: option(
    is.positiveWhole,
    100_000,
    "The least number of steps to log. The last episode is played to its end.",
  ),
  randomActions: option(is.share, 0, "Probability of taking a uniformly random action instead."),
  actionNoise: option(
    is.nonNegative,
    0,
    "Standard deviation of Gaussian noise on continuous actions, in their own units.",
  ),
};

export const collectionOptions = {
  quality: option(
    is.oneOf(["random", "medium", "medium-replay", "medium-expert", "expert"]),
    "random",
    "The behaviour policy, as in D4RL: random (the default), medium, medium-replay, medium-expert or expert.",
  ),
  ...loggingOptions,
  method: option(
    is.oneOf(["sac", "ppo"]),
    undefined,
    "The method that trains the behaviour policy: sac or, by default for discrete actions, ppo.",
  ),
  trainSteps: option(
    is.positiveWhole,
    undefined,
    "Steps for which the behaviour policy is trained. By default, those of its preset.",
  ),
  seed: option(is.whole, 0, "Seed of every random draw."),
};
