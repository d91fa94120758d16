import type { NeuralPolicy } from "@ballast-rl/agents";
import { type Fact, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { type Dataset, episodeLengths, loggedReturns } from "../data/dataset.js";
import type { WorldOptions } from "../dynamics/world.js";
import { actionGap } from "./action-gap.js";
import { type FittedValueOptions, fittedValue } from "./fitted-value.js";
import { modelValues } from "./model-values.js";

/** Off-policy evaluation of a policy, without a simulator. These are fields of the result. */
export interface OfflineEstimates {
  readonly discount: number;
  /** By fitted Q evaluation, discounted, at the logged start states. */
  readonly estimatedValue: number | null;
  /** The same value by rollouts in the dynamics model: the mean over its members, and the lowest. */
  readonly modelValue: number | null;
  readonly worstModelValue: number | null;
  /** The mean discounted return of the logged episodes. */
  readonly dataValue: number;
  /** Their mean undiscounted return. */
  readonly dataReturn: number;
  /** The mean over the episodes that were cut short of γ^length: the share of the horizon that `dataValue` misses. */
  readonly unloggedShare: number;
  readonly actionGap: number;
  /** The elites' mean, as a share of the variance of what they predict. */
  readonly heldOutError: number | null;
}

/** @param estimate - With the gradient `steps` of fitted Q evaluation. At 0, no value is estimated in either way. */
export async function estimatePolicy(
  policy: NeuralPolicy,
  data: Dataset,
  world: WorldOptions | undefined,
  estimate: FittedValueOptions,
): Promise<OfflineEstimates> {
  const { discount = 0.99, signal, random } = estimate;
  const lengths = episodeLengths(data);
  const unlogged = Array.from(data.terminated, (ended, i) => (ended ? 0 : discount ** lengths[i]));
  const isWanted = estimate.steps !== 0;
  const inModels =
    isWanted && world && (await modelValues(policy, data, { ...world, discount, signal, random }));
  return {
    discount,
    estimatedValue: isWanted ? await fittedValue(policy, data, estimate) : null,
    modelValue: inModels ? meanOf(inModels) : null,
    worstModelValue: inModels ? Math.min(...inModels) : null,
    dataValue: meanOf(loggedReturns(data, discount)),
    dataReturn: meanOf(loggedReturns(data)),
    unloggedShare: meanOf(unlogged),
    actionGap: actionGap(policy, data, random),
    heldOutError: world ? meanOf(world.dynamics.heldOutErrors) : null,
  };
}

export function estimateFigures(estimates: OfflineEstimates): Fact[] {
  const plain = (value: number): string => formatNumber(value, 4);
  const percent = (share: number): string => formatShare(share, 2);
  const figures: [string, number | null, typeof plain][] = [
    ["The data's mean return", estimates.dataReturn, plain],
    [`The data's return, discounted by ${estimates.discount}`, estimates.dataValue, plain],
    ["The policy's discounted value, by fitted Q evaluation", estimates.estimatedValue, plain],
    ["Its value by rollouts in the model", estimates.modelValue, plain],
    ["Its value in the model's worst member", estimates.worstModelValue, plain],
    ["Its distance from the logged actions", estimates.actionGap, percent],
    ["The model's held-out error", estimates.heldOutError, percent],
  ];
  return figures.flatMap(([name, value, show]) => (value === null ? [] : [[name, show(value)]]));
}
