import {
  type NeuralPolicy,
  type Opponent,
  opponentFor,
  type TeamSimulator,
} from "@ballast-rl/agents";
import { withTeamEnvs } from "@ballast-rl/agents/seams";
import { InputError, type Random } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { type Declarations, is, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { type TeamAttackName, teamAttacks } from "./catalogue.js";
import type { TeamAdversaryDefinition } from "./definition.js";

/** One of `teamAttacks`, with values for its `teamAttackOptions`. */
export interface TeamAttack {
  readonly name: string;
  readonly options?: Readonly<Record<string, unknown>> | undefined;
}

/** The learning attacks are tuned for rounds of this many episodes. */
const TRAINING_ENVS = 8;

/** An adversary's options as an attack: its own, and `steps` if it learns. */
export function teamAttackOptions({ options, steps }: TeamAdversaryDefinition): Declarations {
  if (steps === undefined) return options;
  const help = "Steps for which the attack first trains against the team.";
  return { ...options, steps: option(is.wholeFromZero, steps, help) };
}

/** Sets a named attack against this very policy, and trains it from scratch if it learns. */
export async function prepareTeamAttack(
  policy: NeuralPolicy,
  simulator: TeamSimulator,
  { name, options = {} }: TeamAttack,
  random: Random,
  onProgress?: (share: number) => void,
): Promise<Opponent> {
  if (!Object.hasOwn(teamAttacks, name))
    throw new InputError(
      `There is no attack ${quote(name)} on a team. They are: ${Object.keys(teamAttacks).join(", ")}.`,
    );
  const definition = teamAttacks[name as TeamAttackName];
  const { steps: chosen = 0, ...settings } = parseOptions(teamAttackOptions(definition), options);
  const [adversary, steps] = [definition.create(settings), Number(chosen)];
  return withTeamEnvs(simulator, TRAINING_ENVS, random, (envs) =>
    opponentFor(policy, envs, {
      adversary,
      steps,
      random,
      every: Math.max(1, Math.ceil(steps / 100)),
      onMetrics: (metrics) => onProgress?.(metrics.steps / steps),
    }),
  );
}
