import type { NeuralPolicy } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import type { TeamScore } from "@ballast-rl/core-mdp/statistics";
import type { TeamAttack, TeamAttackName } from "@ballast-rl/marl-adversarial/teams";
import type { EvaluatePolicyOptions, evaluatePolicyOptions } from "../options.js";
import { type PlayedSetting, playedSetting, testbedOf } from "../testbed.js";
import {
  type OneAgentOption,
  opponentIn,
  replayIn,
  scoreIn,
  type TeamEnvSource,
  type TeamReplay,
  teamSimulatorFor,
} from "./play.js";

export interface EvaluateTeamOptions
  extends Omit<EvaluatePolicyOptions, OneAgentOption | "attack" | "vary"> {
  /** An adversarial attack on the team. One that learns is trained against it first. */
  readonly attack?: TeamAttackName | undefined;
}

export interface TeamEvaluationResult extends PlayedSetting, TeamScore {
  readonly kind: "team-evaluation";
  readonly attack: (TeamAttack & { readonly epsilon: number | undefined }) | undefined;
  readonly details: PlayedSetting["details"] & { readonly replay: TeamReplay | undefined };
}

type EvaluationSettings = SettingsOf<typeof evaluatePolicyOptions>;

export async function evaluateTeam(
  policy: NeuralPolicy,
  source: TeamEnvSource,
  settings: EvaluationSettings,
): Promise<TeamEvaluationResult> {
  const { episodes, epsilon, attackOptions, onProgress } = settings;
  if (settings.vary)
    throw new InputError("For a team, `vary` goes with an audit. Give one setting as `param`.");
  const testbed = testbedOf(policy, teamSimulatorFor(policy, source, settings), settings);
  const attack = attackIn(settings);
  const opponent = attack && (await opponentIn(testbed, attack, onProgress));
  const { details, ...setting } = playedSetting([testbed], [settings.name]);
  return {
    kind: "team-evaluation",
    ...setting,
    attack: attack && { name: attack.name, epsilon, options: attackOptions },
    ...(await scoreIn(testbed, { episodes, opponent })),
    details: { ...details, replay: await replayIn(testbed, opponent) },
  };
}

function attackIn({ attack, epsilon, attackOptions }: EvaluationSettings): TeamAttack | undefined {
  if (typeof attack === "object")
    throw new InputError(
      "`attack` must name an attack on a team. Play your own adversary with opponentFor and scoreTeam.",
    );
  if (attack === undefined) {
    if (epsilon === undefined && !attackOptions) return undefined;
    throw new InputError(
      `\`${epsilon === undefined ? "attackOptions" : "epsilon"}\` goes with \`attack\`.`,
    );
  }
  if (attackOptions && "epsilon" in attackOptions)
    throw new InputError("Give that as `epsilon`, not in `attackOptions`.");
  return { name: attack, options: { ...(epsilon !== undefined && { epsilon }), ...attackOptions } };
}
