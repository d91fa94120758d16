import type { Attack } from "@ballast-rl/agents";
import { lanesOf, scorePolicy } from "@ballast-rl/agents/seams";
import { InputError, Random } from "@ballast-rl/core-mdp";
import type { Score } from "@ballast-rl/core-mdp/statistics";
import { refuseFlags } from "../cli/flags.js";
import { withProgress } from "../cli/terminal.js";
import type { Trial } from "../policies/trial.js";
import type { EvaluateFlags } from "./run.js";

/** For an attack that watches the policy first. */
const STUDY_LANES = 10;

/**
 * Plays one agent under the attack and the noise that the flags ask for.
 *
 * @param onTraining - Called before an attack that must first be trained.
 */
export async function scoreTrial(
  trial: Trial,
  flags: EvaluateFlags,
  onTraining?: (attack: string) => void,
): Promise<{ attack: Attack | undefined; score: Score }> {
  const { episodes, sigma, units, trueState: pushEvery } = flags;
  const random = new Random(flags.seed);
  const attack = await attackFor(trial, flags, random.split("attack"), onTraining);
  const noise = sigma === undefined ? undefined : { sigma, units };
  const envs = lanesOf(trial.simulator, episodes ?? 100, random);
  const { costs: _, ...score } = withProgress("Evaluating", (onProgress) =>
    scorePolicy(trial.policy, envs, { random, episodes, attack, pushEvery, noise, onProgress }),
  );
  for (const env of envs) env.close?.();
  return { attack, score };
}

async function attackFor(
  { policy, simulator }: Trial,
  flags: EvaluateFlags,
  random: Random,
  onTraining?: (attack: string) => void,
): Promise<Attack | undefined> {
  const { attack: name, epsilon, norm, units, option } = flags;
  if (name === undefined) {
    refuseFlags(
      flags,
      ["epsilon", "norm", "option", "trueState"],
      (flag) => `${flag} goes with --attack.`,
    );
    return undefined;
  }
  if (epsilon === undefined)
    throw new InputError("An --attack needs an --epsilon: how far it may shift an observation.");
  refuseFlags(
    option ?? {},
    ["epsilon", "norm", "units"],
    (flag) => `Give that as ${flag}, not as an --option.`,
  );
  const { ATTACKS, createAttack } = await import("../attacks/catalogue.js");
  const trains = ATTACKS[name]?.trains;
  if (trains) onTraining?.(name);
  const envs = trains ? lanesOf(simulator, STUDY_LANES, random.split("env")) : [];
  const options = { ...option, epsilon, ...(norm && { norm }), ...(units && { units }) };
  const attack = await createAttack(name, options, { policy, envs, random });
  for (const env of envs) env.close?.();
  return attack;
}
