import type { NeuralPolicy } from "@ballast-rl/agents";
import { InputError, type ParameterRanges, Random } from "@ballast-rl/core-mdp";
import { parseOptions, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { attacksWith } from "../attacks.js";
import { obstacleToCertificate, smoothingFor } from "../certify/certificate.js";
import type { Condition } from "../jobs/player.js";
import { type JobClient, withJobs } from "../jobs/runner.js";
import { type AuditEffort, type AuditOptions, auditOptions } from "../options.js";
import { rangesOf } from "../ranges.js";
import { DISTURBANCES } from "../stress/disturbances.js";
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
  underStress,
} from "../testbed.js";
import { type AuditVerdict, type Comparison, compare } from "./comparison.js";
import { chosenEpsilon } from "./contest.js";
import {
  auditPolicy,
  type FailingEpisode,
  type Finding,
  type PolicyAudit,
  sweepAll,
  type Terms,
} from "./one-policy.js";
import { openSession } from "./session.js";

/** It has `units` and `scale` if observations are vectors. */
export interface AuditResult extends PlayedSetting, Partial<ShiftUnits> {
  readonly kind: "audit";
  readonly effort: AuditEffort;
  /** The first policy's undisturbed mean return. */
  readonly nominal: number;
  /** The parameters that were varied: the caller's, or else the environment's own. */
  readonly ranges: ParameterRanges;
  /** The size at which the attacks were compared, in ℓ∞ at each step. */
  readonly epsilon: number | undefined;
  /** Of the second policy against the first. */
  readonly verdict: AuditVerdict | undefined;
  /** Of each other policy against the first. */
  readonly comparisons: readonly Comparison[];
  readonly findings: readonly Finding[];
  readonly policies: readonly PolicyAudit[];
  readonly seconds: number;
  readonly details: PlayedSetting["details"] & { readonly episodes: readonly FailingEpisode[] };
}

/**
 * Tests a policy against changed parameters, delay, noise, faults and adversarial attacks, ranks its
 * weaknesses, and gives what can be guaranteed, exactly as `ballast audit` does.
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
  const named = namedStresses(testbeds[0], settings);
  const { found, epsilon } = await withJobs(testbeds, settings, (clients) =>
    auditAll(names, clients, named, settings),
  );
  const audits = found.map(({ audit }) => audit);
  const ranges = rangesOf(testbeds[0].simulator);
  const hasRanges = Object.keys({ ...ranges, ...named }).length > 0;
  const comparisons = audits.slice(1).map((other, i) => {
    // A black box escapes every attack that needs a gradient, which is no merit of its own.
    const equalAttacks = policies[i + 1].actor.network.opaque === policies[0].actor.network.opaque;
    return compare(other, audits[0], { ranges: hasRanges, equalAttacks });
  });
  const { details, ...setting } = playedSetting(testbeds, names);
  return {
    kind: "audit",
    ...setting,
    effort: settings.effort,
    ...shiftUnitsOf(testbeds[0]),
    nominal: audits[0].nominal,
    ranges,
    epsilon,
    verdict: comparisons[0]?.verdict,
    comparisons,
    findings: found.flatMap(({ findings }) => findings),
    policies: audits,
    seconds: (performance.now() - started) / 1000,
    details: { ...details, episodes: found.flatMap(({ episode }) => episode ?? []) },
  };
}

type AuditSettings = SettingsOf<typeof auditOptions>;

/** The first policy sets every size that the caller left open, so that all meet the same stresses. */
async function auditAll(
  names: readonly string[],
  clients: readonly JobClient[],
  named: Condition,
  settings: AuditSettings,
): Promise<{ found: Awaited<ReturnType<typeof auditPolicy>>[]; epsilon: number | undefined }> {
  const smoothings = clients.map(({ testbed }) => smoothingFor(testbed, settings));
  const pilots = await Promise.all(clients.map((client) => client.run("pilot")));
  const length = Math.max(...pilots.map((pilot) => pilot.length));
  const sessions = await Promise.all(
    clients.map((client, i) => {
      const certifies = !obstacleToCertificate(client.testbed, smoothings[i]);
      return openSession(names[i], client, pilots[i], { ...settings, length, certifies });
    }),
  );
  const sweeping = sessions.map(sweepAll);
  const [{ baselines, pilot, client }] = sessions;
  const { simulator } = client.testbed;
  const epsilon = async (): Promise<number> =>
    settings.epsilon ?? chosenEpsilon(await sweeping[0], baselines, pilot.spread);
  const terms: Terms = {
    ranges: rangesOf(simulator),
    isVaried: settings.vary !== undefined,
    named,
    spread: pilot.spread,
    attacks: attacksWith(settings.attacks),
    require: settings.require,
    epsilon: simulator.observationSpace.kind === "box" ? epsilon() : undefined,
    isEpsilonNamed: settings.epsilon !== undefined,
  };
  const found = await Promise.all(
    sessions.map((session, i) => auditPolicy(session, sweeping[i], terms, smoothings[i])),
  );
  return { found, epsilon: await terms.epsilon };
}

/** The disturbances whose sizes the caller gave. One that does not suit the task is refused before any work. */
function namedStresses(testbed: Testbed, settings: AuditSettings): Condition {
  const { simulator } = testbed;
  const given = DISTURBANCES.filter(({ option }) => settings[option] !== undefined);
  const unfit =
    given.find((one) => !one.appliesTo(simulator))?.option ??
    (settings.epsilon !== undefined && simulator.observationSpace.kind !== "box" && "epsilon");
  if (unfit) {
    const needs = /^act/.test(unfit) ? "continuous actions" : "observations that are vectors";
    throw new InputError(`\`${unfit}\` needs ${needs}, and this environment has none.`);
  }
  const named = Object.fromEntries(given.map(({ option }) => [option, settings[option]]));
  if (Array.isArray(settings.sensorBias)) {
    const env = simulator.makeEnv(new Random(0));
    try {
      underStress(env, testbed, named);
    } finally {
      env.close?.();
    }
  }
  return named;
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
