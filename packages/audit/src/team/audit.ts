import type { NeuralPolicy, Opponent } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import type { TeamScore } from "@ballast-rl/core-mdp/statistics";
import type { AuditEffort, AuditOptions, auditOptions } from "../options.js";
import { naming, type PlayedSetting, playedSetting, testbedOf } from "../testbed.js";
import { conditionsFor, type TeamTest } from "./conditions.js";
import {
  type OneAgentOption,
  opponentIn,
  replayIn,
  scoreIn,
  type TeamEnvSource,
  type TeamReplay,
  teamSimulatorFor,
} from "./play.js";

/** Each test takes 200 episodes by default, and all run on the calling thread. */
export type TeamAuditOptions = Omit<AuditOptions, OneAgentOption | "runJob">;

/** One team's episodes under one test. */
export interface TeamFinding extends TeamTest, Omit<TeamScore, "returns"> {
  readonly policy: string;
  readonly episodes: number;
}

/** One team without any change. */
export interface TeamPolicyAudit extends Pick<TeamScore, "interval" | "winRate" | "winInterval"> {
  readonly policy: string;
  /** Its mean return. */
  readonly nominal: number;
  /** Why each test that was not run was left out. */
  readonly leftOut: readonly string[];
}

export interface TeamAuditResult extends PlayedSetting {
  readonly kind: "team-audit";
  readonly effort: AuditEffort;
  /** The first team's mean return without any change. */
  readonly nominal: number;
  readonly findings: readonly TeamFinding[];
  readonly policies: readonly TeamPolicyAudit[];
  readonly seconds: number;
  readonly details: PlayedSetting["details"] & {
    /** Each team under its worst attack, if the environment can be drawn. */
    readonly replays: readonly (TeamReplay & { readonly finding: TeamFinding })[];
  };
}

/** Audits teams, all in the first one's setting. */
export async function auditTeams(
  teams: readonly NeuralPolicy[],
  names: readonly string[],
  source: TeamEnvSource,
  settings: SettingsOf<typeof auditOptions>,
): Promise<TeamAuditResult> {
  const started = performance.now();
  const { effort, episodes, onProgress } = settings;
  if (effort === "minimal")
    throw new InputError("`effort: minimal` is for one agent, and this policy is a team.");
  const simulator = teamSimulatorFor(teams[0], source, settings);
  const testbeds = teams.map((team, i) =>
    naming(names[i], () => testbedOf(team, simulator, settings)),
  );
  const { conditions, leftOut } = conditionsFor(testbeds[0].simulator, effort, settings.epsilon);
  const findings: TeamFinding[] = [];
  const policies: TeamPolicyAudit[] = [];
  const replays: TeamAuditResult["details"]["replays"][number][] = [];

  for (const [i, testbed] of testbeds.entries()) {
    const policy = names[i];
    const { meanReturn, returns: _, ...rest } = await scoreIn(testbed, { episodes });
    policies.push({ policy, nominal: meanReturn, ...rest, leftOut });
    let worst: { finding: TeamFinding; opponent: Opponent | undefined } | undefined;
    for (const { attack, changes, ...test } of conditions) {
      const opponent = attack && (await opponentIn(testbed, attack));
      const { returns, ...score } = await scoreIn(testbed, { episodes, opponent }, changes);
      const finding = { policy, ...test, ...score, episodes: returns.length };
      findings.push(finding);
      if (test.kind === "attack" && score.meanReturn < (worst?.finding.meanReturn ?? Infinity))
        worst = { finding, opponent };
      onProgress?.(findings.length / (conditions.length * teams.length));
    }
    const replay = await replayIn(testbed, worst?.opponent);
    if (worst && replay) replays.push({ finding: worst.finding, ...replay });
  }

  const { details, ...setting } = playedSetting(testbeds, names);
  return {
    kind: "team-audit",
    ...setting,
    effort,
    nominal: policies[0].nominal,
    findings,
    policies,
    seconds: (performance.now() - started) / 1000,
    details: { ...details, replays },
  };
}
