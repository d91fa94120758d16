import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { alignModel, summariseRewards } from "@ballast-rl/core-mdp/bellman";
import { isArrayLike, requireDistribution } from "@ballast-rl/core-mdp/internal";
import { is, option, required } from "@ballast-rl/core-mdp/options";

/** One of several models, in the numbering of the MDP that names their states and pairs. */
export interface AlignedModel {
  readonly model: Mdp;
  readonly successor: Int32Array;
  /** The model's own index of each pair. */
  readonly ownPair: Int32Array;
  /** By the model's own pair. */
  readonly meanReward: Float64Array;
}

export const modelOptions = {
  models: required(
    is.valueThat<readonly Mdp[]>(
      "a list of at least one model",
      (models) => Array.isArray(models) && models.length > 0,
    ),
    "The models. They have the same states and actions as the MDP that names them, in any order.",
  ),
  weights: option(
    is.valueThat<ArrayLike<number>>("an array of numbers", isArrayLike),
    undefined,
    "Each model's probability. By default they are equal.",
  ),
};

export function memberOf(mdp: Mdp, model: Mdp, name: string): AlignedModel {
  const { states, ownPair } = alignModel(model, mdp, name);
  const renumbered = states.some((state, own) => state !== own);
  const successor = renumbered ? model.successor.map((own) => states[own]) : model.successor;
  return { model, successor, ownPair, meanReward: summariseRewards(model, true).mean };
}

export function membersOf(mdp: Mdp, models: readonly Mdp[]): AlignedModel[] {
  return models.map((model, index) => memberOf(mdp, model, `Model ${index + 1}`));
}

/** Each model's probability: those given, checked, or else equal ones. */
export function modelWeights(models: readonly Mdp[], given?: ArrayLike<number>): Float64Array {
  if (given && given.length !== models.length)
    throw new InputError(`There are ${given.length} weights for ${models.length} models.`);
  const weights = Float64Array.from(given ?? models.map(() => 1 / models.length));
  requireDistribution(() => "The models' weights", weights);
  return weights;
}
