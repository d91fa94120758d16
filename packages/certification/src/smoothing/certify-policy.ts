import { type NeuralPolicy, playEpisodes, type Units } from "@ballast-rl/agents";
import { unitsOption } from "@ballast-rl/agents/seams";
import { type Env, InputError, type Random } from "@ballast-rl/core-mdp";
import { parseOptions, positiveWhole, randomStream } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import {
  type Certificate,
  type CertificateOptions,
  certificateEntries,
  certifyReturns,
} from "./certificate.js";

export interface CertifyOptions extends Omit<CertificateOptions, "returnRange"> {
  readonly random: Random;
  /** @defaultValue The environment's */
  readonly returnRange?: readonly [low: number, high: number];
  /** Of `sigma`, and so of the budgets. @defaultValue "normalized" */
  readonly units?: Units;
  /** @defaultValue 10,000 */
  readonly episodes?: number;
}

export const NO_RANGE =
  "The environment has no known range of returns, and the lowest return in a sample is no bound on the next.";

const schema = {
  ...certificateEntries,
  returnRange: v.optional(certificateEntries.returnRange),
  random: randomStream,
  units: unitsOption,
  episodes: v.optional(positiveWhole, 10_000),
};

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
  const { random, units, episodes, ...settings } = parseOptions(schema, options);
  const returnRange = settings.returnRange ?? [env].flat()[0]?.returnRange;
  if (!returnRange) throw new InputError(`Not certified. ${NO_RANGE} Give a returnRange.`);
  const { returns } = playEpisodes(policy, env, {
    episodes,
    random,
    noise: { sigma: settings.sigma, units },
  });
  return certifyReturns(returns, { ...settings, returnRange });
}
