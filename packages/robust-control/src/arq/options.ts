import { positiveWhole, share, withDefault } from "@ballast-rl/core-mdp/internal";

export interface ContaminationOptions {
  /** R: the chance that nature picks the next state. @defaultValue 0.1 */
  readonly radius?: number;
}

export interface RecentOptions extends ContaminationOptions {
  /** The latest batches, whose worst successor stands for the worst state of all. @defaultValue 30 */
  readonly recentBatches?: number;
}

export const contaminationEntries = {
  radius: withDefault(share, 0.1, "the chance that nature picks the next state"),
};

export const recentEntries = {
  ...contaminationEntries,
  recentBatches: withDefault(
    positiveWhole,
    30,
    "the latest batches, whose worst successor stands for the worst state of all",
  ),
};
