import {
  is,
  type OptionsOf,
  option,
  required,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { openLevel } from "./grid.js";

const entropicQOptions = {
  sampling: option(
    is.oneOf(["sweeps", "episodes"]),
    undefined,
    "How to gather samples: sweeps over all state-action pairs, or episodes that take the least tried action. The default is sweeps if the environment's state can be set.",
  ),
  firstStep: option(is.positive, 1, "Step size η at a state-action pair's first visit."),
  patience: option(
    is.positive,
    50,
    "Number of visits after which the step size has halved. After n visits it is firstStep · patience / (patience + n).",
  ),
  scaled: option(
    is.boolean,
    true,
    "Whether the step size is divided by β, so that a small β learns as fast as a large one. The thesis does not divide.",
  ),
  toll: option(
    is.nonNegative,
    0.1,
    "Penalty on each step, as a share of the largest reward. It fades with the step size, and keeps the policy from lingering in safe loops.",
  ),
  range: option(
    is.positive,
    undefined,
    "The best return less the worst. The default is the environment's own, or else comes from 200 episodes, which do not count as steps.",
  ),
};
export type EntropicQOptions = OptionsOf<typeof entropicQOptions>;
export type EntropicQSettings = SettingsOf<typeof entropicQOptions>;

export const ermQOptions = {
  beta: required(
    is.nonNegative,
    "Risk aversion β of the entropic risk measure, in inverse units of reward. 0 gives ordinary Q-learning.",
  ),
  ...entropicQOptions,
};
export type ErmQOptions = OptionsOf<typeof ermQOptions>;

export const evarQOptions = {
  level: required(openLevel, "Tail probability α of EVaR. A smaller one is more risk-averse."),
  betas: option(
    v.pipe(
      v.array(is.positive, "a list of numbers"),
      v.nonEmpty("a list of numbers"),
    ) as v.GenericSchema<readonly number[]>,
    undefined,
    "Values of β to learn for, such as an evarGrid. The default is a geometric grid of 59, set by the range of returns.",
  ),
  ...entropicQOptions,
};
export type EvarQOptions = OptionsOf<typeof evarQOptions>;
