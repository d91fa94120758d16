import type { NeuralPolicy, SensorNoise } from "@ballast-rl/agents";
import { parseOptions, pickOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { type JobClient, withJobs } from "../jobs/runner.js";
import { type CertifyReturnOptions, certifyOptions } from "../options.js";
import {
  type EnvSource,
  type PlayedSetting,
  playedSetting,
  requirePolicy,
  type ShiftUnits,
  shiftUnitsOf,
  simulatorFor,
  testbedOf,
} from "../testbed.js";
import {
  bestSigma,
  type Certified,
  certificateOf,
  obstacleToCertificate,
  ownSigma,
  smoothedReturns,
  smoothingFor,
  type Uncertified,
} from "./certificate.js";

/** Where nothing can be certified, `certified` is empty and `reason` says why. */
export type CertificateResult = PlayedSetting &
  Partial<ShiftUnits> &
  (Certified | Uncertified) & {
    readonly kind: "certificate";
    readonly sigma: number | undefined;
    /** The mean return under the noise, without an attack. */
    readonly meanReturn: number;
    readonly episodes: number;
    readonly details: {
      readonly returns: readonly number[];
      /** The certificate holds only of the policy with this noise: `policyOf(policy.actor, { ...policy, noise })`. */
      readonly noise: SensorNoise | undefined;
      /** Whether the policy already adds that noise. */
      readonly isOwnNoise: boolean;
    };
  };

const USUAL = { episodes: 10_000, steps: 2_000_000 };
/** For each level of noise that is tried, and for the mean return where nothing can be certified. */
const FEW_EPISODES = 20;

/**
 * A lower bound on the expected return of the policy under randomized smoothing, against any attack
 * within each ℓ2 budget, exactly as `ballast certify` gives it.
 *
 * @example
 * const { certified } = await certify(policy, makeEnv, { sigma: 0.2, budgets: [0.1, 0.2] });
 */
export async function certify(
  policy: NeuralPolicy,
  makeEnv: EnvSource,
  options: CertifyReturnOptions = {},
): Promise<CertificateResult> {
  const settings = parseOptions(certifyOptions, options);
  requirePolicy(policy);
  // A policy that adds its own noise is certified as it is, unless the options say otherwise.
  const units = settings.units ?? (settings.sigma === undefined ? policy.noise?.units : undefined);
  const simulator = simulatorFor(policy, makeEnv, settings);
  const testbed = testbedOf(policy, simulator, { ...settings, units });
  const smoothing = smoothingFor(testbed, settings);
  const { certificate, returns } = await withJobs([testbed], settings, ([client]) =>
    playAndCertify(client, { ...settings, ...smoothing }),
  );
  const setting = playedSetting([testbed], [settings.name], settings.sigma);
  const noise =
    "reason" in certificate ? undefined : { sigma: certificate.sigma, units: testbed.units };
  return {
    kind: "certificate",
    ...setting,
    ...shiftUnitsOf(testbed),
    meanReturn: meanOf(returns),
    episodes: returns.length,
    ...certificate,
    details: {
      ...setting.details,
      returns,
      noise,
      isOwnNoise: noise !== undefined && ownSigma(testbed) === noise.sigma,
    },
  };
}

/** σ and the count of episodes are settled first, on episodes of their own. */
async function playAndCertify(
  client: JobClient,
  settings: SettingsOf<typeof certifyOptions>,
): Promise<{
  certificate: Certified | (Uncertified & { sigma: number | undefined });
  returns: number[];
}> {
  const { testbed } = client;
  const reason = obstacleToCertificate(testbed, settings);
  if (reason) {
    const sigma = testbed.simulator.observationSpace.kind === "box" ? settings.sigma : undefined;
    const returns = await smoothedReturns(
      client,
      sigma ?? 0,
      settings.episodes ?? FEW_EPISODES,
      settings.vary,
    );
    return { certificate: { sigma, certified: [], reason }, returns };
  }
  const returnRange = settings.returnRange as readonly [number, number];
  const { length, randomReturn, spread } = await client.run("pilot");
  let { sigma } = settings;
  if (sigma === undefined) {
    const nominal = meanOf((await client.run("nominal", FEW_EPISODES)).returns);
    const trial = { nominal, randomReturn, spread, episodes: FEW_EPISODES };
    sigma = bestSigma(await client.run("sweep", "noise", "sensor", trial), trial, returnRange);
  }
  const episodes = settings.episodes ?? Math.min(USUAL.episodes, Math.ceil(USUAL.steps / length));
  const returns = await smoothedReturns(client, sigma, episodes, settings.vary);
  const terms = pickOptions(settings, ["confidence", "method", "thresholds", "budgets"]);
  return { certificate: certificateOf(returns, { ...terms, sigma, returnRange }), returns };
}
