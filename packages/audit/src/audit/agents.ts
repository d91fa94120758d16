import type { NeuralPolicy } from "@ballast-rl/agents";
import { InputError, type ParameterRanges, Random } from "@ballast-rl/core-mdp";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import { attacksWith } from "../attacks.js";
import { obstacleToCertificate, smoothingFor } from "../certify/certificate.js";
import type { Condition } from "../jobs/player.js";
import { type JobClient, withJobs } from "../jobs/runner.js";
import type { AuditEffort, auditOptions } from "../options.js";
import { rangesOf } from "../ranges.js";
import { DISTURBANCES } from "../stress/disturbances.js";
import {
  naming,
  type PlayedSetting,
  type PlaySettings,
  playedSetting,
  type ShiftUnits,
  shiftUnitsOf,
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
  readonly details: PlayedSetting["details"] & {
    readonly episodes: readonly FailingEpisode[];
    /** By policy, any further flags that the advised command needs to read it as the audit did. */
    readonly flags?: Readonly<Record<string, object>>;
  };
}

/** Audits policies for one agent, in the first one's setting. */
export async function auditAgents(
  policies: readonly NeuralPolicy[],
  names: readonly string[],
  simulator: Testbed["simulator"],
  settings: AuditSettings,
): Promise<AuditResult> {
  const started = performance.now();
  const testbeds = testbedsOf(policies, names, simulator, settings);
  const named = namedStresses(testbeds[0], settings);
  const ranges =
    settings.effort !== "minimal" || settings.vary ? rangesOf(testbeds[0].simulator) : {};
  if (
    settings.effort === "minimal" &&
    !settings.epsilon &&
    Object.keys({ ...ranges, ...named }).length === 0
  )
    throw new InputError(
      "`effort: minimal` tests only the stresses that you name, such as `vary` or `actionDelay`.",
    );
  const { found, epsilon } = await withJobs(testbeds, settings, (clients) =>
    auditAll(names, clients, { named, ranges }, settings),
  );
  const audits = found.map(({ audit }) => audit);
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
  sizes: Pick<Terms, "named" | "ranges">,
  settings: AuditSettings,
): Promise<{ found: Awaited<ReturnType<typeof auditPolicy>>[]; epsilon: number | undefined }> {
  const isWhole = settings.effort !== "minimal";
  const smoothings = clients.map(({ testbed }) => smoothingFor(testbed, settings));
  const pilots = await Promise.all(clients.map((client) => client.run("pilot")));
  const length = Math.max(...pilots.map((pilot) => pilot.length));
  const sessions = await Promise.all(
    clients.map((client, i) => {
      const certifies = isWhole && !obstacleToCertificate(client.testbed, smoothings[i]);
      return openSession(
        names[i],
        client,
        { ...pilots[i], randomReturn: pilots[0].randomReturn },
        { ...settings, length, certifies },
      );
    }),
  );
  const sweeping = sessions.map(async (session) => (isWhole ? sweepAll(session) : []));
  const [{ paired, pilot, client }] = sessions;
  const { simulator } = client.testbed;
  const epsilon = async (): Promise<number> =>
    settings.epsilon ?? chosenEpsilon(await sweeping[0], paired, pilot.spread);
  const terms: Terms = {
    ...sizes,
    isVaried: settings.vary !== undefined,
    spread: pilot.spread,
    attacks: attacksWith(settings.attacks),
    require: settings.require,
    epsilon:
      settings.epsilon || (isWhole && simulator.observationSpace.kind === "box")
        ? epsilon()
        : undefined,
    isEpsilonNamed: settings.epsilon !== undefined,
  };
  const found = await Promise.all(
    sessions.map((session, i) => auditPolicy(session, sweeping[i], terms, smoothings[i])),
  );
  return { found, epsilon: await terms.epsilon };
}

/** The disturbances whose sizes the caller gave. One that does not suit the task is refused before any work. */
export function namedStresses(testbed: Testbed, settings: AuditSettings): Condition {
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
