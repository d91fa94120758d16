import type { NeuralPolicy } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import {
  actionGap,
  type Dataset,
  type Dynamics,
  fittedValue,
  loggedReturns,
} from "@ballast-rl/offline-mbrl";
import { meanOf } from "../../numbers.js";

/** What can be said of a policy without a simulator. These are fields of the result. */
export interface Evidence {
  readonly discount: number;
  /** By fitted Q evaluation, discounted, at the logged start states. */
  readonly estimatedValue: number | null;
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
  /** 0 for no estimate. */
  readonly steps?: number | undefined;
}

export async function evidenceFor(
  policy: NeuralPolicy,
  data: Dataset,
  dynamics: Dynamics | undefined,
  estimate: Estimate,
  random: Random,
): Promise<Evidence> {
  const { discount } = estimate;
  const { starts, terminated } = data;
  return {
    discount,
    estimatedValue:
      estimate.steps === 0 ? null : await fittedValue(policy, data, { ...estimate, random }),
    dataValue: meanOf([...loggedReturns(data, discount)]),
    dataReturn: meanOf([...loggedReturns(data)]),
    unloggedShare: meanOf(
      Array.from(terminated, (ended, e) => (ended ? 0 : discount ** (starts[e + 1] - starts[e]))),
    ),
    actionGap: actionGap(policy, data, random),
    heldOutError: dynamics ? meanOf(dynamics.heldOutErrors) : null,
  };
}
