import { InputError } from "../errors.js";
import { is, type OptionsOf, option, parseOptions, required } from "../options.js";
import type { Env } from "./env.js";
import { episodeActor, type Policy } from "./policy.js";
import type { Member, Space } from "./spaces.js";

const sampleOptions = {
  episodes: required(is.positiveWhole, "Number of episodes."),
  random: required(is.random, "Random stream of the policy's own choices."),
  discount: option(is.share, 1, "Discount factor γ. An episode stops once γᵗ is below 1e-9."),
  horizon: option(is.positiveWhole, undefined, "Steps after which an episode is truncated."),
};
export type SampleOptions = OptionsOf<typeof sampleOptions>;

const NEGLIGIBLE = 1e-9;
const ENDLESS = 10_000_000;

/**
 * The return of each of some episodes.
 *
 * @throws InputError if an episode without a horizon reaches ten million steps.
 * @example
 * sampleReturns(mdpEnv(mdp, random), tablePolicy(mdp, policy), { episodes: 1000, random });
 */
export function sampleReturns<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  policy: Policy<Member<Observations>, Member<Actions>>,
  options: SampleOptions,
): Float64Array {
  const { episodes, random, discount, horizon } = parseOptions(sampleOptions, options);
  return new Float64Array(episodes).map(() => {
    const act = episodeActor(policy, random);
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
