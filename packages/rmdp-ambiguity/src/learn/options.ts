/** The options of `learn`, without its code, so that a program can show their help and start quickly. */

import type { Id, Mdp, Model, TabularPolicy } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { confidenceLevel, doublePessimismOptions, range } from "../double-pessimism/options.js";

const METHOD_NAMES = [
  "spibb",
  "quantile",
  "rsvf",
  "bci",
  "weighted-bci",
  "hoeffding",
  "weighted-hoeffding",
  "weighted-bernstein",
  "monotone",
  "mean",
  "double-pessimism",
] as const;
export type LearnMethod = (typeof METHOD_NAMES)[number];

const isMdp = (value: unknown): boolean =>
  (value as Mdp | undefined)?.rowStart instanceof Int32Array;
const isModel = (value: unknown): boolean => isMdp((value as Model | undefined)?.mdp);

export const learnOptions = {
  discount: option(
    is.share,
    undefined,
    "Discount factor γ. Give 1 if episodes terminate, or less for a continuing process. With a horizon it is 1 by default.",
  ),
  horizon: option(
    is.positiveWhole,
    undefined,
    "Number of decisions H that count towards the return.",
  ),
  agent: option(
    is.oneOf(["max", "min"]),
    undefined,
    "Whether to maximise the log's numbers or minimise them as costs. By default a column of costs is minimised.",
  ),
  policy: option(
    is.valueThat<TabularPolicy | "logged">(
      'a TabularPolicy, or "logged"',
      (given) => given === "logged" || (given as TabularPolicy)?.table instanceof Map,
    ),
    undefined,
    "A policy for off-policy evaluation, in place of learning one. The word logged evaluates current practice.",
  ),
  confidence: option(confidenceLevel, 0.95, "Confidence level 1 − δ of each bound."),
  initial: option(
    // A record's schema would drop ids such as "prototype".
    is.valueThat<Id | Readonly<Record<string, number>>>(
      "an id, or probabilities by id",
      (given) =>
        typeof given === "string" ||
        typeof given === "number" ||
        (given instanceof Object && Object.values(given).every((p) => typeof p === "number")),
    ),
    undefined,
    "Initial state distribution, as a probability for each state. By default it is that of the log's episodes, or else the structure's, or else uniform.",
  ),
  returnRange: option(
    range,
    undefined,
    "Lowest and highest possible return of an episode, after discounting, under any policy.",
  ),
  rewardRange: option(range, undefined, "Lowest and highest possible reward of one step."),
  structure: option(
    is.valueThat<Mdp | Model>("a model", (given) => isMdp(given) || isModel(given)),
    undefined,
    "The transitions that can happen, with their rewards if those are known. Its probabilities are ignored.",
  ),
  rewardSource: option(
    is.oneOf(["structure", "log", "noisy"]),
    undefined,
    "Where rewards come from: by default the structure if it has any, and otherwise noisy samples in the log. The choice log asserts that a transition always pays the same.",
  ),
  support: option(
    is.oneOf(["all", "observed"]),
    "all",
    "The successors that are possible without a structure. Allowing only the observed ones voids the guarantee.",
  ),
  prior: option(
    is.numberThat("from 1e-100 to 1e100", (n) => n >= 1e-100 && n <= 1e100),
    undefined,
    "Weight α of the Dirichlet prior on each possible successor. By default a pair's successors share a weight of 1.",
  ),
  draws: option(
    is.valueThat<readonly Mdp[] | Model>("a list of several models", (given) =>
      Array.isArray(given) ? given.length > 1 && given.every(isMdp) : isModel(given),
    ),
    undefined,
    "Models drawn independently from a posterior of your own, such as a table with a column idoutcome. They replace the Dirichlet and serve as the structure.",
  ),
  method: option(
    is.oneOf(METHOD_NAMES),
    undefined,
    "How the policy is chosen. The default is spibb, or quantile if there is a prior or there are draws.",
  ),
  norm: option(
    is.oneOf(["l1", "linf"]),
    "l1",
    "Norm of the ambiguity sets of bci, hoeffding and their weighted forms.",
  ),
  random: option(
    is.random,
    undefined,
    "Random stream of the methods that sample a Dirichlet posterior. By default its seed is 0.",
  ),
  ambiguity: withDefault(doublePessimismOptions.ambiguity, undefined),
  radius: doublePessimismOptions.radius,
  radii: option(
    is.callback<(mdp: Mdp) => ArrayLike<number> | Promise<ArrayLike<number>>>(),
    undefined,
    "Gives a radius for each state-action pair of the log's model, in place of the one radius of double-pessimism.",
  ),
  bonus: withDefault(doublePessimismOptions.bonus, undefined),
  compare: option(
    is.boolean,
    true,
    "Whether to find the guarantees of the other methods and of a longer log too. That takes several times as long, and is skipped above 20,000 rows.",
  ),
  onProgress: option(
    is.callback<(share: number) => void>(),
    undefined,
    "Receives the share of the comparisons that is done.",
  ),
};

export type LearnOptions = OptionsOf<typeof learnOptions>;
