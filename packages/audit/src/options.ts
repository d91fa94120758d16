/** The options of every call. They load no neural code, so that a command's help can quote them. */

import type { Attack, Units } from "@ballast-rl/agents";
import { certificateOptions, returnRangeOption } from "@ballast-rl/certification/options";
import { type ParameterValues, stressOptions, varyOption } from "@ballast-rl/core-mdp";
import {
  type Check,
  is,
  type OptionsOf,
  omitOptions,
  option,
  pickOptions,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { RunJob } from "./jobs/runner.js";

const isAttack = (given: unknown): boolean =>
  typeof (given as Attack | undefined)?.perturb === "function";

/** How a policy is played, in every call. */
export const settingOptions = {
  seed: option(is.whole, 0, "Seed of every random draw."),
  param: option(
    is.record as Check<ParameterValues>,
    undefined,
    "The environment's parameters. Any that are left out are as in the policy's training.",
  ),
  vary: varyOption,
  horizon: option(
    is.wholeFromZero,
    undefined,
    "Time limit of an episode in steps, or 0 for the environment's own. By default it is as in the policy's training.",
  ),
  randomized: option(is.boolean, false, "Sample the policy's actions, as in training."),
  units: option(
    is.valueThat<Units>(
      "normalized, raw, or a list of positive numbers",
      (given) => given === "normalized" || given === "raw" || v.is(v.array(is.positive), given),
    ),
    undefined,
    "Units of perturbations and noise. The default, normalized, is the standard deviations of the policy's normaliser, or raw if it has none.",
  ),
  onProgress: option(
    is.callback<(share: number) => void>(),
    undefined,
    "Gets the share of the work that is done.",
  ),
  onWarning: option(is.callback<(message: string) => void>(), undefined, "Gets each warning."),
};

const name = option(is.text, undefined, "The policy's name in the result, if not its method's.");

const runJob = option(
  is.callback<RunJob>(),
  undefined,
  "Runs each job elsewhere, such as on a worker thread that has a jobRunner. No result depends on where jobs run.",
);

export const evaluatePolicyOptions = {
  ...settingOptions,
  name,
  episodes: option(
    is.positiveWhole,
    undefined,
    "Number of episodes. By default it is 100, or as few as 10 once they have taken 50,000 steps, and 200 for a team.",
  ),
  attack: option(
    is.valueThat<string | Attack>(
      "a name or an attack",
      (given) => typeof given === "string" || isAttack(given),
    ),
    undefined,
    "An adversarial attack: the name of a built-in one, or your own.",
  ),
  epsilon: option(is.nonNegative, undefined, "Radius ε of the attack on an observation."),
  norm: option(is.oneOf(["linf", "l2"]), undefined, "Norm of the ε-ball, if not the attack's own."),
  attackOptions: option(is.record, undefined, "The attack's other options."),
  pushEvery: option(
    is.positiveWhole,
    undefined,
    "Let the attack move the simulator's true state, once in this many steps, instead of deceiving the policy.",
  ),
  sigma: option(
    is.nonNegative,
    undefined,
    "Standard deviation σ of Gaussian noise on each observation. It follows any attack, and replaces the policy's own noise.",
  ),
  ...stressOptions,
};

export const auditOptions = {
  ...settingOptions,
  names: option(
    v.array(is.text, "a list of names"),
    undefined,
    "Each policy's name in the result. By default they are those of their methods.",
  ),
  effort: option(
    is.oneOf(["minimal", "quick", "full"]),
    "quick",
    "The audit's budget. minimal tests only the stresses that are named, as a gate needs. full adds episodes, and trains more attacks for longer.",
  ),
  ...stressOptions,
  sigma: option(
    is.positive,
    undefined,
    "Standard deviation σ of Gaussian noise on each observation.",
  ),
  epsilon: option(
    is.positive,
    undefined,
    "Radius ε, in ℓ∞ at each step, at which attacks are trained and compared. By default it is 0.7 of the smallest that halves performance without training.",
  ),
  require: option(
    is.finite,
    undefined,
    "Least mean return that the policy must be shown to earn under the stresses that are named or, if none is, under all but the attack.",
  ),
  episodes: option(
    is.positiveWhole,
    undefined,
    "Number of episodes at each level of each test. By default it is what fits the budget; if it is given, no test is left out to fit.",
  ),
  returnRange: returnRangeOption,
  attacks: option(
    is.valueThat<readonly Attack[]>(
      "a list of attacks",
      (given) => Array.isArray(given) && given.every(isAttack),
    ),
    undefined,
    "Your own attacks, to run beside the built-in ones. The audit chooses their ε and units.",
  ),
  runJob,
};

export const hardenOptions = {
  ...omitOptions(settingOptions, ["randomized"]),
  ...stressOptions,
  ...pickOptions(auditOptions, ["sigma"]),
  name,
  epsilon: option(
    is.positive,
    undefined,
    "Radius ε of an attack on observations, in ℓ∞ at each step.",
  ),
  steps: option(
    is.positiveWhole,
    undefined,
    "Environment steps of training. By default they are 4,000 episodes' worth, from 200,000 to 4 million.",
  ),
  episodes: option(
    is.positiveWhole,
    undefined,
    "Number of fresh episodes under each stress that the verdict rests on. By default it is what fits an audit's budget.",
  ),
  learnerOptions: option(
    is.record,
    undefined,
    "Options of the learner, in the place of those that it chooses.",
  ),
};

export const certifyOptions = {
  ...settingOptions,
  ...pickOptions(certificateOptions, ["confidence", "method", "thresholds"]),
  name,
  sigma: option(
    is.positive,
    undefined,
    "Standard deviation σ of the smoothing noise. By default it is the policy's own from training, or else the best in a search.",
  ),
  budgets: option(
    v.array(is.nonNegative, "a list of numbers"),
    undefined,
    "The attacker's budgets τ, each an ℓ2 length of all of an episode's perturbations. By default they run from 0 to 3σ.",
  ),
  returnRange: returnRangeOption,
  episodes: option(
    is.positiveWhole,
    undefined,
    "Number of episodes. By default it is 10,000, or as many as take about 2 million steps.",
  ),
  runJob,
};

export type EvaluatePolicyOptions = OptionsOf<typeof evaluatePolicyOptions>;
export type AuditOptions = OptionsOf<typeof auditOptions>;
export type HardenOptions = OptionsOf<typeof hardenOptions>;
export type CertifyReturnOptions = OptionsOf<typeof certifyOptions>;
export type AuditEffort = NonNullable<AuditOptions["effort"]>;
