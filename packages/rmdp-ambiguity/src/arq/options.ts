import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";

const MAX_BUFFER = 10_000_000;
const bufferLimit = is.numberThat(
  `a whole number from 1 to ${MAX_BUFFER}`,
  (n) => Number.isInteger(n) && n >= 1 && n <= MAX_BUFFER,
);

export const qLearningOptions = {
  discount: option(is.belowOne, 0.99, "Discount factor γ, below 1."),
  stepSize: option(is.positiveShare, 0.01, "Learning rate α of the Q table."),
  batchSize: option(is.positiveWhole, 32, "Number of transitions replayed after each step."),
  bufferSize: option(bufferLimit, 20_000, "Capacity of the replay buffer, in transitions."),
  horizon: option(is.positiveWhole, 500, "Time limit of a training episode, in steps."),
  finalExploration: option(is.share, 0.1, "Final ε of ε-greedy exploration, which starts at 1."),
  explorationEpisodes: option(
    is.positiveWhole,
    500,
    "Number of episodes over which the ε of exploration falls linearly.",
  ),
};
export type QLearningOptions = OptionsOf<typeof qLearningOptions>;

export const arqOptions = {
  radius: option(is.share, 0.2, "Probability R that an adversary picks the next state."),
  ...qLearningOptions,
};
export type ArqOptions = OptionsOf<typeof arqOptions>;
export type ArqSettings = SettingsOf<typeof arqOptions>;
