import type { NeuralPolicy, Units } from "@ballast-rl/agents";
import { scaleOf } from "@ballast-rl/agents/seams";
import { type CertificateOptions, certifyReturns } from "@ballast-rl/certification";
import { NO_RANGE, probit } from "@ballast-rl/certification/internal";
import { certificateOptions } from "@ballast-rl/certification/options";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { nonNegative, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { optionsFrom } from "../cli/flags.js";
import { tell } from "../cli/terminal.js";
import type { Trial } from "../policies/trial.js";
import { halfOf, type Sweep, type Yardstick } from "../probes/findings.js";
import type { Remote } from "../probes/pool.js";
import { tidy } from "../probes/search.js";

export interface CertificateFlags extends Partial<Omit<CertificateOptions, "thresholds">> {
  readonly budgets?: readonly number[];
}

export interface Certified extends Required<Omit<CertificateOptions, "thresholds">> {
  readonly episodes: number;
  /** Under the noise, without an attack. */
  readonly meanReturn: number;
  readonly certified: readonly { readonly budget: number; readonly return: number }[];
}

export interface Uncertified {
  readonly certified: readonly [];
  readonly reason: string;
}

/** In deviations of the noise. */
const USUAL_BUDGETS = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3];
/** Episodes in each job. */
const PART = 250;

const schema = {
  ...certificateOptions,
  sigma: v.optional(certificateOptions.sigma),
  returnRange: v.optional(certificateOptions.returnRange),
  budgets: v.optional(v.array(nonNegative)),
};

/** Checks the flags before anything is played, and fills in what the policy and its environment know. */
export function certificateFlagsFor(
  { policy, simulator, flags: { units } }: Trial,
  flags: object,
): CertificateFlags {
  const given = parseOptions(schema, optionsFrom(schema, flags));
  // A file may note the noise that it trained under, in its own units, and not add it.
  const trained = Array.isArray(units) ? Number.NaN : Number(policy.about.sigma);
  const [low] = simulator.returnRange ?? [Infinity];
  if (given.returnRange && given.returnRange[0] > low)
    tell(
      `Note: the environment's own returns can be as low as ${formatNumber(low)}. If an attack can take one below ${given.returnRange[0]}, the certificate is false.`,
    );
  return {
    ...given,
    sigma: given.sigma ?? ownSigma(policy, units) ?? (trained > 0 ? trained : undefined),
    returnRange: given.returnRange ?? simulator.returnRange,
  };
}

/** The deviation of the policy's own noise, if that is in these units. */
export function ownSigma(
  { actor, noise }: NeuralPolicy,
  units: Units = "normalized",
): number | undefined {
  if (!noise) return undefined;
  const [own, scale] = [scaleOf(actor, noise.units ?? "normalized"), scaleOf(actor, units)];
  return Array.from(own).every((unit, i) => unit === scale[i]) ? noise.sigma : undefined;
}

/** Why there can be no certificate, if there cannot. */
export function obstacleToCertificate(
  { simulator, flags: { horizon } }: Trial,
  { returnRange }: CertificateFlags,
): string | undefined {
  if (simulator.observationSpace.kind !== "box")
    return "Smoothing needs observations that are vectors, and these are discrete.";
  if (returnRange) return undefined;
  return simulator.uncutRange
    ? `Episodes are cut after ${counted(horizon ?? 0, "step")}, and the environment's return range holds only for whole ones. Give --horizon 0 to certify whole episodes, or a range that no cut one can leave as --return-range LO,HI.`
    : `${NO_RANGE} If you know a range that no episode can leave, give it as --return-range LO,HI.`;
}

/** Of the noise levels tried, the one that promises the largest budget for half of the performance, by Theorem 3. */
export function bestSigma(
  { points }: Sweep,
  yardstick: Yardstick,
  [low, high]: readonly [number, number],
): number {
  // No sample shows a chance much nearer to 0 or 1.
  const probitOf = (value: number): number =>
    probit(Math.min(0.98, Math.max(0.02, (value - low) / (high - low))));
  const radii = points.map(
    ({ level, meanReturn, interval: [least] }) =>
      level * (probitOf(Number.isNaN(least) ? meanReturn : least) - probitOf(halfOf(yardstick))),
  );
  const best = Math.max(...radii);
  return points[best > 0 ? radii.indexOf(best) : 0].level;
}

export async function smoothedReturns(
  remote: Remote,
  sigma: number,
  episodes: number,
): Promise<number[]> {
  const parts = Array.from({ length: Math.ceil(episodes / PART) }, (_, part) =>
    remote.run("smoothed", sigma, Math.min(PART, episodes - part * PART), part),
  );
  return (await Promise.all(parts)).flat();
}

/** @param target - A return. `radius` is the largest budget at which it is certified. */
export function certifiedFrom(
  returns: readonly number[],
  { budgets, ...options }: CertificateFlags & Pick<CertificateOptions, "sigma" | "returnRange">,
  target?: number,
): Certified & { readonly radius: number | undefined } {
  const { returnAt, radiusFor, ...settings } = certifyReturns(returns, options);
  const asked = budgets ?? USUAL_BUDGETS.map((multiple) => tidy(multiple * options.sigma));
  return {
    ...settings,
    certified: asked.map((budget) => ({ budget, return: returnAt(budget) })),
    radius: target === undefined ? undefined : radiusFor(target),
  };
}
