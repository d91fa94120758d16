import type { NeuralPolicy } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { smoothingFor } from "../certify/certificate.js";
import { withJobs } from "../jobs/runner.js";
import { type AuditEffort, type AuditOptions, auditOptions } from "../options.js";
import { auditTeams, type TeamAuditOptions, type TeamAuditResult } from "../team/audit.js";
import type { TeamEnvSource } from "../team/play.js";
import {
  defaultName,
  type EnvSource,
  naming,
  type PlayedSetting,
  type PlaySettings,
  playedSetting,
  requirePolicy,
  type ShiftUnits,
  shiftUnitsOf,
  simulatorFor,
  type Testbed,
  testbedOf,
} from "../testbed.js";
import { auditPolicy, type Finding, type PolicyAudit } from "./one-policy.js";

/** It has `units` and `scale` if observations are vectors. */
export interface AuditResult extends PlayedSetting, Partial<ShiftUnits> {
  readonly kind: "audit";
  readonly effort: AuditEffort;
  /** The first policy's undisturbed mean return. */
  readonly nominal: number;
  readonly findings: readonly Finding[];
  readonly policies: readonly PolicyAudit[];
  readonly seconds: number;
}

/**
 * Tests a policy against changed parameters, noise and adversarial attacks, and certifies it where
 * it can, exactly as `ballast audit` does.
 *
 * @param policy - One, or several to compare. They share the first one's setting and units.
 * @example
 * const { policies } = await audit(policy, await loadEnv("CartPole-v1"));
 */
export function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: EnvSource,
  options?: AuditOptions,
): Promise<AuditResult>;
/** Tests a team, or several, against changed parameters, disabled agents, noise and adversarial attacks. */
export function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: TeamEnvSource,
  options?: TeamAuditOptions,
): Promise<TeamAuditResult>;
/** Audits one agent or a team. The result's `kind` says which. */
export function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: EnvSource | TeamEnvSource,
  options?: AuditOptions,
): Promise<AuditResult | TeamAuditResult>;
export async function audit(
  policy: NeuralPolicy | readonly NeuralPolicy[],
  makeEnv: EnvSource | TeamEnvSource,
  options: AuditOptions = {},
): Promise<AuditResult | TeamAuditResult> {
  const started = performance.now();
  const settings = parseOptions(auditOptions, options);
  const policies = [policy].flat();
  const names = namesOf(policies, settings.names);
  if (policies[0].actor.spec.team)
    return auditTeams(policies, names, makeEnv as TeamEnvSource, settings);
  const simulator = simulatorFor(policies[0], makeEnv as EnvSource, settings);
  const testbeds = testbedsOf(policies, names, simulator, settings);
  const smoothings = testbeds.map((testbed) => smoothingFor(testbed, settings));
  const found = await withJobs(testbeds, settings, (clients) =>
    Promise.all(clients.map((client, i) => auditPolicy(names[i], client, settings, smoothings[i]))),
  );
  return {
    kind: "audit",
    ...playedSetting(testbeds, names),
    effort: settings.effort,
    ...shiftUnitsOf(testbeds[0]),
    nominal: found[0].nominal,
    findings: found.flatMap(({ findings }) => findings),
    policies: found.map(({ findings: _, ...rest }) => rest),
    seconds: (performance.now() - started) / 1000,
  };
}

function namesOf(
  policies: readonly NeuralPolicy[],
  given: readonly string[] | undefined,
): readonly string[] {
  if (policies.length === 0) throw new InputError("An audit needs at least one policy.");
  for (const policy of policies) requirePolicy(policy);
  if (!given) {
    const methods = policies.map(defaultName);
    return new Set(methods).size < methods.length
      ? methods.map((name, i) => `${name} ${i + 1}`)
      : methods;
  }
  if (given.length !== policies.length)
    throw new InputError(
      `There must be one name for each policy, not ${given.length} for ${policies.length}.`,
    );
  if (new Set(given).size < given.length) throw new InputError("A policy is named twice.");
  return given;
}

/** All are measured in the first policy's units, so that one ε is one threat. */
function testbedsOf(
  [first, ...others]: readonly NeuralPolicy[],
  names: readonly string[],
  simulator: Testbed["simulator"],
  settings: PlaySettings,
): Testbed[] {
  const testbed = testbedOf(first, simulator, settings);
  const shared = shiftUnitsOf(testbed);
  const units = shared && shared.units !== "raw" ? shared.scale : "raw";
  const rest = others.map((policy, i) =>
    naming(names[i + 1], () => testbedOf(policy, simulator, { ...settings, units })),
  );
  return [testbed, ...rest];
}
