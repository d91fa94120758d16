import type { NeuralLearner } from "@ballast-rl/agents";
import {
  ppoLearner,
  ppoOptions,
  ppoPreset,
  type Seeded,
  settingsOf,
} from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import { flatten, type Runtime } from "@ballast-rl/nn";
import { lowered } from "../on-policy.js";

export const robustNacOptions = {
  radius: option(
    is.nonNegative,
    1e-5,
    "Radius R of the uncertainty set: what each step loses for a unit of the norm of the critic's weights.",
  ),
  ...ppoOptions,
};

export type RobustNacOptions = OptionsOf<typeof robustNacOptions> & Seeded;

/**
 * PPO with the target r + γV(s′) − γR‖θ‖₂ (Roch, Atia and Wang, "A Reduction Framework for
 * Distributionally Robust Reinforcement Learning under Average Reward"). A `discount` near 1 stands
 * in for the average reward.
 *
 * @param env - One environment, or several alike, which then step together.
 */
export function robustNac(
  nn: Runtime,
  env: Env | readonly Env[],
  options: RobustNacOptions,
): NeuralLearner {
  const envs = [env].flat();
  const settings = settingsOf(robustNacOptions, options, ppoPreset(envs[0]).options);
  return ppoLearner(nn, envs, settings, {
    adjustAdvantages(nominal, { rollout, critic, advantagesOf }) {
      // The last is the output's bias, and no kernel can move a constant.
      const weights = Object.values(critic.parameters).slice(0, -1);
      const loss = settings.radius * flatten(weights).norm().item();
      const nextValues = new Float32Array(rollout.rows).fill(loss);
      return lowered(nominal, advantagesOf({ nextValues }));
    },
  });
}
