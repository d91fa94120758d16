import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type AdvantageEstimates,
  type Rollout,
  requireVectors,
  settingsOf,
  standardised,
} from "@ballast-rl/agents/seams";
import { regularisedPpo } from "@ballast-rl/certification/regulariser";
import type { Env } from "@ballast-rl/core-mdp";
import { linearSchedule, type Runtime, type Tensor } from "@ballast-rl/nn";
import { extended, lowered } from "../on-policy.js";
import { refuseMemory } from "../requirements.js";
import { MetaGradient } from "./meta-gradient.js";
import { type RappoOptions, rappoOptions } from "./options.js";
import { rappoPreset } from "./preset.js";
import { worstFall } from "./worst-push.js";

/**
 * PPO that expects, with probability 1 − α, each successor to be pushed to the worst state within ε (Lien,
 * Hsieh and Wang, "Revisiting Domain Randomization via Relaxed State-Adversarial Policy Optimization").
 * The push is imagined by the critic, so any simulator will do.
 *
 * @param env - One environment, or several alike, which then step together.
 */
export function rappo(
  nn: Runtime,
  env: Env | readonly Env[],
  options: RappoOptions,
): NeuralLearner {
  const envs = [env].flat();
  // The preset's schedule spans its own steps, and this run may be of any length.
  const preset = { ...rappoPreset(envs[0]).options, scheduleSteps: undefined };
  const settings = settingsOf(rappoOptions, options, preset);
  const { schedule } = settings;
  for (const one of envs) requireVectors("RAPPO", one);
  refuseMemory("RAPPO", settings);
  const linear = linearSchedule({
    from: settings.alpha,
    to: settings.finalAlpha,
    steps: settings.scheduleSteps,
  });
  const latest = { alpha: settings.alpha };

  /** ∂Â/∂α. Equation 13 takes (1 − α)(V − V⁻) from each successor's value, and GAE is linear in those. */
  function perAlphaOf(
    { features }: AdvantageEstimates,
    { rollout, valueAt, advantagesOf }: Rollout,
  ): Tensor {
    const fallAt = (at: Tensor): Float32Array => worstFall(nn, valueAt, at, settings).toArray();
    return advantagesOf({
      nextValues: fallAt(ppo.actor.features(rollout.tensorOf("nextObservations") as Tensor)),
      ...(settings.target === "released" && { values: fallAt(features) }),
    });
  }

  function adjustAdvantages(nominal: AdvantageEstimates, finished: Rollout): AdvantageEstimates {
    const perAlpha = perAlphaOf(nominal, finished);
    const relaxed = (): AdvantageEstimates => lowered(nominal, perAlpha.mul(1 - latest.alpha));
    if (schedule === "linear") latest.alpha = linear(finished.rollout.steps);
    if (meta) {
      const taken = { ...finished, features: nominal.features };
      const slope = meta.slope(taken, standardised(relaxed().advantages), settings.changeCost);
      const moved = latest.alpha + settings.alphaRate * (slope - settings.alphaCost);
      latest.alpha = Math.min(Math.max(moved, 0), 1);
      // PPO centres its advantages. Their scale cancels in the ratio of these two.
      meta.remember(taken, centred(relaxed().advantages), centred(perAlpha));
    }
    return relaxed();
  }

  const ppo = regularisedPpo(nn, envs, settings, { adjustAdvantages });
  const meta = schedule === "learned" ? new MetaGradient(ppo.actor) : undefined;
  return extended(ppo, latest, { meta: meta?.state });
}

function centred(values: Tensor): Tensor {
  return values.sub(values.mean());
}
