/** What `certify` and an audit's certificate share. */
import { scaleOf } from "@ballast-rl/agents/seams";
import {
  type Certificate,
  type CertificateOptions,
  certifyReturns,
} from "@ballast-rl/certification";
import { NO_RANGE, probit } from "@ballast-rl/certification/internal";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import type { JobClient } from "../jobs/runner.js";
import type { CertifyReturnOptions } from "../options.js";
import { rounded } from "../stress/search.js";
import { type Baselines, halfOf, type Sweep } from "../stress/sweep.js";
import type { Testbed } from "../testbed.js";

/** What a certificate needs, as far as it is known before any episode. */
export type Smoothing = Pick<CertifyReturnOptions, "sigma" | "returnRange">;

export interface Certified extends Omit<Certificate, "returnAt" | "radiusFor"> {
  /** A lower bound on the expected return at each of the attacker's budgets. */
  readonly certified: readonly { readonly budget: number; readonly return: number }[];
  /** In an audit, the largest budget at which half of the performance is certified. */
  readonly radius: number | undefined;
}

export interface Uncertified {
  readonly certified: readonly [];
  readonly reason: string;
}

/** In deviations of the noise. */
const USUAL_BUDGETS = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3];
/** Episodes in each job. */
const PART = 250;

/** Fills in what the policy and its environment know. */
export function smoothingFor(
  testbed: Testbed,
  given: Smoothing & Pick<CertifyReturnOptions, "onWarning">,
): Smoothing {
  const { policy, simulator, units } = testbed;
  // A file may note the noise that it trained under, in its own units, and not add it.
  const trained = Array.isArray(units) ? Number.NaN : Number(policy.about.sigma);
  const [low] = simulator.returnRange ?? [Infinity];
  if (given.returnRange && given.returnRange[0] > low)
    given.onWarning?.(
      `The environment's own returns can be as low as ${formatNumber(low)}. If an attack can take one below ${given.returnRange[0]}, the certificate is false.`,
    );
  return {
    sigma: given.sigma ?? ownSigma(testbed) ?? (trained > 0 ? trained : undefined),
    returnRange: given.returnRange ?? simulator.returnRange,
  };
}

/** The deviation of the policy's own noise, if that is in the testbed's units. */
export function ownSigma({ policy: { actor, noise }, units }: Testbed): number | undefined {
  if (!noise) return undefined;
  const [own, scale] = [scaleOf(actor, noise.units ?? "normalized"), scaleOf(actor, units)];
  return Array.from(own).every((unit, i) => unit === scale[i]) ? noise.sigma : undefined;
}

/** Why there can be no certificate, if there cannot. */
export function obstacleToCertificate(
  { simulator }: Testbed,
  { returnRange }: Smoothing,
): string | undefined {
  if (simulator.observationSpace.kind !== "box")
    return "Smoothing needs observations that are vectors, and these are discrete.";
  if (returnRange) return undefined;
  return simulator.uncutRange
    ? `Episodes are cut after ${counted(simulator.horizon ?? 0, "step")}, and the environment's return range holds only for whole ones. Give \`horizon: 0\` to certify whole episodes, or a range that no cut one can leave as \`returnRange: [LO, HI]\`.`
    : `${NO_RANGE} If you know a range that no episode can leave, give it as \`returnRange: [LO, HI]\`.`;
}

/** Of the noise levels tried, the one that should certify half of the performance at the largest budget, by Theorem 3 of CAMP. */
export function bestSigma(
  { points }: Sweep,
  baselines: Baselines,
  [low, high]: readonly [number, number],
): number {
  // No sample shows a probability much nearer to 0 or 1.
  const probitOf = (value: number): number =>
    probit(Math.min(0.98, Math.max(0.02, (value - low) / (high - low))));
  const radii = points.map(
    ({ level, meanReturn, interval: [least] }) =>
      level * (probitOf(Number.isNaN(least) ? meanReturn : least) - probitOf(halfOf(baselines))),
  );
  const best = Math.max(...radii);
  return points[best > 0 ? radii.indexOf(best) : 0].level;
}

export async function smoothedReturns(
  client: JobClient,
  sigma: number,
  episodes: number,
  vary?: CertifyReturnOptions["vary"],
): Promise<number[]> {
  const parts = Array.from({ length: Math.ceil(episodes / PART) }, (_, part) =>
    client.run("smoothedReturns", sigma, Math.min(PART, episodes - part * PART), part, vary),
  );
  return (await Promise.all(parts)).flat();
}

/** @param target - A return. `radius` is the largest budget at which it is certified. */
export function certificateOf(
  returns: readonly number[],
  { budgets, ...options }: CertificateOptions & Pick<CertifyReturnOptions, "budgets">,
  target?: number,
): Certified {
  const { returnAt, radiusFor, ...settings } = certifyReturns(returns, options);
  const asked = budgets ?? USUAL_BUDGETS.map((multiple) => rounded(multiple * options.sigma));
  return {
    ...settings,
    certified: asked.map((budget) => ({ budget, return: returnAt(budget) })),
    radius: target === undefined ? undefined : radiusFor(target),
  };
}
