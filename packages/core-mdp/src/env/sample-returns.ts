import * as v from "valibot";
import { InputError } from "../errors.js";
import { is, parseOptions } from "../options.js";
import type { Random } from "../random.js";
import type { Env } from "./env.js";
import { episodeActor, type Policy } from "./policy.js";
import type { Member, Space } from "./spaces.js";

export interface SampleOptions {
  readonly episodes: number;
  /** For the policy's own choices. */
  readonly random: Random;
  /** Below 1, an episode stops once later rewards count for under a billionth. @defaultValue 1 */
  readonly discount?: number;
  /** The steps after which an episode stops. @defaultValue none, but ten million is an error */
  readonly horizon?: number;
}

const NEGLIGIBLE = 1e-9;
const ENDLESS = 10_000_000;

const schema = {
  episodes: is.positiveWhole,
  random: is.random,
  discount: v.optional(is.share),
  horizon: v.optional(is.positiveWhole),
};

/**
 * The return of each of some episodes.
 *
 * @example
 * sampleReturns(mdpEnv(mdp, random), tablePolicy(mdp, policy), { episodes: 1000, random });
 */
export function sampleReturns<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  policy: Policy<Member<Observations>, Member<Actions>>,
  options: SampleOptions,
): Float64Array {
  const { episodes, discount = 1, horizon } = parseOptions(schema, options);
  return new Float64Array(episodes).map(() => {
    const act = episodeActor(policy, options.random);
    let observation = env.reset();
    let total = 0;
    for (let step = 0, weight = 1; step !== horizon && weight >= NEGLIGIBLE; step++) {
      if (step === ENDLESS && horizon === undefined) {
        throw new InputError(
          `An episode had not ended after ${ENDLESS} steps. Give a horizon or a lower discount.`,
        );
      }
      const result = env.step(act(observation, env.actionMask?.()));
      total += weight * result.reward;
      if (result.terminated || result.truncated) break;
      observation = result.observation;
      weight *= discount;
    }
    return total;
  });
}
