import { is, type SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";

export const speedSchema = {
  suite: v.optional(
    is.oneOf(["all", "solvers", "storm", "networks", "learners", "offline", "teams"]),
  ),
  scale: is.positive,
  seconds: is.positive,
  repeats: is.positiveWhole,
  limit: is.positive,
  python: v.string(),
  models: v.optional(v.string()),
  queries: v.optional(v.string()),
  drn: v.optional(v.string()),
  target: v.optional(v.string()),
  criterion: v.optional(v.string()),
  agent: v.optional(v.string()),
  rewards: v.optional(v.string()),
  peer: v.optional(v.array(v.string()), []),
  json: v.optional(v.boolean()),
};

export type SpeedFlags = SettingsOf<typeof speedSchema>;

/** What one suite measured, as fields of the JSON and as text. */
export interface SuiteResult {
  readonly fields: object;
  readonly text: string;
  /** The peers that are not installed. */
  readonly absent: readonly string[];
}
