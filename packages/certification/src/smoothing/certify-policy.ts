import { type NeuralPolicy, playEpisodes } from "@ballast-rl/agents";
import { unitsOption } from "@ballast-rl/agents/seams";
import { type Env, InputError } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { certificateOptions, returnRangeOption } from "../options.js";
import { type Certificate, certifyReturns } from "./certificate.js";

const certifyPolicyOptions = {
  ...certificateOptions,
  returnRange: returnRangeOption,
  random: required(is.random, "The stream that draws the noise."),
  units: unitsOption,
  episodes: option(is.positiveWhole, 10_000, "Number of episodes to play."),
};

export type CertifyOptions = OptionsOf<typeof certifyPolicyOptions>;

export const NO_RANGE =
  "The environment has no known range of returns, and the lowest return in a sample is no bound on the next.";

/**
 * Plays a policy with Gaussian noise on each observation, and certifies it. The certificate is of
 * the policy with that noise, and says nothing of it without.
 *
 * @param env - One environment, or several alike, which is faster.
 * @throws InputError if no range of returns is known.
 */
export function certifyPolicy(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  options: CertifyOptions,
): Certificate {
  const { random, units, episodes, ...settings } = parseOptions(certifyPolicyOptions, options);
  const returnRange = settings.returnRange ?? [env].flat()[0]?.returnRange;
  if (!returnRange) throw new InputError(`Not certified. ${NO_RANGE} Give a returnRange.`);
  const noise = { sigma: settings.sigma, units };
  const { returns } = playEpisodes(policy, env, { episodes, random, noise });
  return certifyReturns(returns, { ...settings, returnRange });
}
