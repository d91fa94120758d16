import { option, positiveWhole, share } from "@ballast-rl/core-mdp/options";

export interface ContaminationOptions {
  /** R: the chance that nature picks the next state. @defaultValue 0.1 */
  readonly radius?: number;
}

export interface RecentOptions extends ContaminationOptions {
  /** The latest batches, whose worst successor stands for the worst state of all. @defaultValue 30 */
  readonly recentBatches?: number;
}

export const contaminationEntries = {
  radius: option(share, 0.1, "the chance that nature picks the next state"),
};

export const recentEntries = {
  ...contaminationEntries,
  recentBatches: option(
    positiveWhole,
    30,
    "the latest batches, whose worst successor stands for the worst state of all",
  ),
};
