import type { NeuralLearner, PpoOptions } from "@ballast-rl/agents";
import {
  type PpoLearner,
  ppoLearner,
  ppoOptions,
  ppoPreset,
  settingsOf,
  unstacked,
} from "@ballast-rl/agents/seams";
import { type Env, InputError } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import type { RiskMeasure } from "@ballast-rl/risk-measures";
import { lookahead } from "../lookahead.js";
import type { WithModels } from "../models.js";
import { lowered } from "../on-policy.js";
import { refuseMemory, separate } from "../requirements.js";

export interface RasrAcOptions extends PpoOptions, WithModels {
  /** Of a step's value over the equally likely models, in units of reward. `expectation()` is the soft-robust baseline. */
  readonly risk: RiskMeasure;
}

/**
 * PPO with the error ρ[r + γV(s′ₖ)] − V(s), over a step in each model (Algorithm 7 of Russel,
 * "Learning to Act with Robustness"). The models' steps do not count in `steps`.
 *
 * @param env - One environment, or several alike, which then step together.
 */
export function rasrAc(
  nn: Runtime,
  env: Env | readonly Env[],
  { models, risk, ...options }: RasrAcOptions,
): NeuralLearner {
  const plain = separate(env);
  const settings = settingsOf(ppoOptions, options, ppoPreset(plain[0]).options);
  refuseMemory("RASR-AC", settings);
  if (typeof risk?.of !== "function")
    throw new InputError("risk must be a risk measure, such as erm(0.9).");
  const { envs, extraWidths, valuesAhead } = lookahead(plain, models, settings.discount);
  const ppo: PpoLearner = ppoLearner(nn, envs, settings, {
    extraWidths,
    adjustAdvantages(nominal, finished) {
      const { rewardScale, valueAt, advantagesOf } = finished;
      const ahead = valuesAhead(ppo.actor, finished, valueAt);
      // A risk measure shifts with a constant, so only differences from the simulator's own step matter.
      const gains = unstacked(ahead.sub(ahead.select(0, 0)).mul(rewardScale).transpose());
      const losses = gains.map((row) => -risk.of(row) / rewardScale);
      return lowered(nominal, advantagesOf({ rewards: losses }));
    },
  });
  return ppo;
}
