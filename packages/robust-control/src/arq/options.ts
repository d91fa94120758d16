import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";

export const contaminationOptions = {
  radius: option(is.share, 0.1, "Probability R that the adversary picks the next state."),
};

export const recentOptions = {
  ...contaminationOptions,
  recentBatches: option(
    is.positiveWhole,
    30,
    "Number of recent minibatches whose worst successor stands for the worst state of all.",
  ),
};

export type ContaminationOptions = OptionsOf<typeof contaminationOptions>;
export type RecentOptions = OptionsOf<typeof recentOptions>;
