import type { Mdp } from "@ballast-rl/core-mdp";
import { softmaxInPlace } from "@ballast-rl/core-mdp";
import { expandPayouts } from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { type AlignedModel, memberOf } from "../members.js";
import { Ensemble, type StepPolicies, taskOptions } from "./ensemble.js";

export interface MixTsRun {
  /** What each episode earned. */
  readonly returns: Float64Array;
  /** Each model's probability at the end. */
  readonly posterior: Float64Array;
}

const mixTsOptions = {
  ...taskOptions,
  truths: required(
    taskOptions.models,
    "The models in which episodes run, one drawn for each. They need not be among the agent's.",
  ),
  episodes: required(is.positiveWhole, "Number of episodes."),
  random: required(is.random, "The stream from which models and transitions are drawn."),
  evidence: option(
    is.oneOf(["transitions", "rewards"]),
    "transitions",
    "What updates the posterior: transitions with their rewards, or only rewards, as in the thesis.",
  ),
  rewardNoise: option(
    is.nonNegative,
    undefined,
    "Standard deviation of the Gaussian noise that explains a reward's distance from a model's. The default is a tenth of the largest reward, since the truth is rarely one of the models.",
  ),
};
export type MixTsOptions = OptionsOf<typeof mixTsOptions>;

/** No observation counts as less likely than this, so a truth outside the set rules out no model for good. */
const LEAST_LIKELIHOOD = 1e-100;
const SAME_REWARD = 1e-9;

/**
 * Thompson sampling over a finite set of models (Su's algorithm 3). Each episode follows the optimal
 * policy of a model drawn from the posterior, so unlike the planners it learns as it goes.
 *
 * @example
 * const { returns, posterior } = mixTs(mdp, { models, truths: [real], horizon: 50, episodes: 100, random });
 */
export function mixTs(mdp: Mdp, options: MixTsOptions): MixTsRun {
  const { episodes, evidence, models, random } = parseOptions(mixTsOptions, options);
  const largestReward = models.reduce((most, { reward }) => Math.max(most, maxNorm(reward)), 0);
  const { rewardNoise = largestReward / 10 } = options;
  const ensemble = new Ensemble(mdp, { ...options, models: models.map(expandPayouts) });
  const truths = options.truths.map((truth, i) =>
    memberOf(mdp, expandPayouts(truth), `Truth ${i + 1}`),
  );
  const logPosterior = ensemble.weights.map(Math.log);
  const posterior = (): Float64Array => softmaxInPlace(logPosterior.slice());
  const plans: StepPolicies[] = [];

  function likelihood(member: AlignedModel, pair: number, next: number, paid: number): number {
    const { rowStart, probability, reward } = member.model;
    let total = 0;
    for (let t = rowStart[member.ownPair[pair]]; t < rowStart[member.ownPair[pair] + 1]; t++) {
      if (evidence === "transitions" && member.successor[t] !== next) continue;
      const miss = Math.abs(reward[t] - paid);
      if (miss <= SAME_REWARD * Math.abs(paid)) total += probability[t];
      else if (rewardNoise > 0)
        total += probability[t] * Math.exp(-((miss / rewardNoise) ** 2) / 2);
    }
    return Math.max(LEAST_LIKELIHOOD, total);
  }

  const returns = new Float64Array(episodes).map(() => {
    const { model, successor, ownPair } = truths[random.integer(truths.length)];
    const drawn = random.categorical(posterior());
    plans[drawn] ??= ensemble.optimum(drawn).plan;
    let state = random.categorical(ensemble.initial);
    let total = 0;
    for (const [step, policy] of plans[drawn].entries()) {
      if (mdp.pairStart[state] === mdp.pairStart[state + 1]) break;
      const pair = policy.indexOf(1, mdp.pairStart[state]);
      const own = ownPair[pair];
      const t = random.categorical(model.probability, model.rowStart[own], model.rowStart[own + 1]);
      state = successor[t];
      total += ensemble.discount ** step * model.reward[t];
      for (const [m, member] of ensemble.members.entries())
        logPosterior[m] += Math.log(likelihood(member, pair, state, model.reward[t]));
    }
    return total;
  });
  return { returns, posterior: posterior() };
}
