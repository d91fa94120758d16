import type { NeuralPolicy } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import {
  actionGap,
  type Dataset,
  fittedValue,
  loggedReturns,
  modelValues,
  type WorldOptions,
} from "@ballast-rl/offline-mbrl";

/** What can be said of a policy without a simulator. These are fields of the result. */
export interface Evidence {
  readonly discount: number;
  /** By fitted Q evaluation, discounted, at the logged start states. */
  readonly estimatedValue: number | null;
  /** The same value by playing in the model: the mean over its members, and the lowest. */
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

export interface Estimate {
  readonly discount: number;
  /** Of fitted Q evaluation. At 0, no value is estimated in either way. */
  readonly steps?: number | undefined;
}

export async function evidenceFor(
  policy: NeuralPolicy,
  data: Dataset,
  world: WorldOptions | undefined,
  estimate: Estimate,
  random: Random,
): Promise<Evidence> {
  const { discount } = estimate;
  const { starts, terminated } = data;
  const isWanted = estimate.steps !== 0;
  const imagined =
    isWanted && world && (await modelValues(policy, data, { ...world, discount, random }));
  return {
    discount,
    estimatedValue: isWanted ? await fittedValue(policy, data, { ...estimate, random }) : null,
    modelValue: imagined ? meanOf(imagined) : null,
    worstModelValue: imagined ? Math.min(...imagined) : null,
    dataValue: meanOf([...loggedReturns(data, discount)]),
    dataReturn: meanOf([...loggedReturns(data)]),
    unloggedShare: meanOf(
      Array.from(terminated, (ended, e) => (ended ? 0 : discount ** (starts[e + 1] - starts[e]))),
    ),
    actionGap: actionGap(policy, data, random),
    heldOutError: world ? meanOf(world.dynamics.heldOutErrors) : null,
  };
}
