import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { randomOption } from "../learner-options.js";

export const DRAW_SCALE = 150;

const structureOptions = {
  support: option(
    is.oneOf(["all", "listed"]),
    "all",
    "Next states that the posterior allows: all, or those listed in the model, even with probability 0.",
  ),
  unlisted: option(
    is.oneOf(["pair", "arrival"]),
    "pair",
    "Reward of a transition that the model does not list: the lowest of its state-action pair, or the lowest for an arrival in its next state. Use arrival where goals pay.",
  ),
};
export type StructureOptions = OptionsOf<typeof structureOptions>;

export const onlineOptions = {
  random: randomOption,
  discount: option(
    is.belowOne,
    0.9,
    "Discount factor γ, below 1. After each step, the learner replans with probability 1 − γ.",
  ),
  prior: option(is.positive, 1, "Concentration of the Dirichlet prior on each transition."),
  ...structureOptions,
  floor: option(
    is.openShare,
    0.2,
    "Lowest quantile level of the schedule. The saved policy and the robust regret use it too.",
  ),
  robustRegret: option(
    is.boolean,
    true,
    "Whether to measure robust regret, which takes two more solves for each plan.",
  ),
};
export type OnlineOptions = OptionsOf<typeof onlineOptions>;
export type OnlineSettings = SettingsOf<typeof onlineOptions>;

export const aqOptions = {
  delta: option(
    is.positive,
    5,
    "Constant δ of the schedule. A larger one keeps quantile levels low for longer, and it is no probability.",
  ),
  level: option(
    is.openShare,
    undefined,
    "One fixed quantile level α, in place of the schedule. A low one may never explore.",
  ),
  drawScale: option(
    is.positive,
    DRAW_SCALE,
    "Scale c of the number of posterior draws behind each quantile. A median takes about 1.5c.",
  ),
  ...onlineOptions,
};
export type AqOptions = OptionsOf<typeof aqOptions>;
