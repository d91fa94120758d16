import {
  type Attack,
  type AttackDefinition,
  type NeuralPolicy,
  requireFit,
} from "@ballast-rl/agents";
import { attackOptions, Episodes, requireVectors, unitsOption } from "@ballast-rl/agents/seams";
import { type Env, InputError } from "@ballast-rl/core-mdp";
import {
  is,
  type OptionsOf,
  omitOptions,
  option,
  parseOptions,
  withDefault,
} from "@ballast-rl/core-mdp/options";
import { type PreparationOptions, preparationOptions, until } from "../attacks/preparation.js";
import { Attacker } from "./attacker.js";
import { directedAttack } from "./directions.js";
import { attackedObservations } from "./observations.js";
import { type MagnitudeOptions, magnitudeOptions } from "./options.js";

const calibrationOptions = {
  steps: option(is.positiveWhole, 100_000, "Environment steps that calibrate the magnitude."),
  discount: option(is.share, 0.99, "Discount factor γ of the value that is preserved."),
  units: unitsOption,
};

export type CalibratedAttackOptions = MagnitudeOptions &
  OptionsOf<typeof calibrationOptions> &
  PreparationOptions;

/**
 * Learns how hard a fixed policy can be attacked in each state while it keeps a share α of its value.
 * The attack's ε is the clip, `radius` · `overshoot`, and most of its shifts are far smaller.
 */
export async function calibratedAttack(
  policy: NeuralPolicy,
  env: Env,
  options: CalibratedAttackOptions,
): Promise<Attack> {
  const { steps, signal, units, ...settings } = parseOptions(
    { ...magnitudeOptions, ...calibrationOptions, ...preparationOptions },
    options,
  );
  requireVectors("A reward-preserving attack", env);
  requireFit(policy, env);
  if (policy.kind !== "stationary" || policy.actor.choices)
    throw new InputError(
      "A reward-preserving attack needs continuous actions, and a policy without memory.",
    );
  const { actor } = policy;
  const epsilon = settings.radius * settings.overshoot;
  const directed = directedAttack({ epsilon, units, direction: settings.direction });
  const attacker = new Attacker(policy, {
    ...settings,
    pretrainSteps: 0,
    target: "observations",
    magnitude: "adaptive",
  });
  const episodes = new Episodes(attackedObservations(env, attacker, directed));
  const step = (): unknown => episodes.step(policy.act(episodes.observation, settings.random));
  await until(steps, () => attacker.steps, step, signal);

  return {
    ...directed,
    name: "reward-preserving",
    perturb(scene, random) {
      const magnitudes = attacker.critics.draw(actor.features(scene.observations), random);
      const shares = actor.nn.tensor(magnitudes.map((magnitude) => [magnitude / (epsilon || 1)]));
      return directed.perturb({ ...scene, radii: scene.radii.mul(shares) }, random);
    },
  };
}

export const calibratedDefinition: AttackDefinition = {
  name: "reward-preserving",
  description: "Learns the largest shift that leaves a share alpha of the policy's value",
  norms: ["l2"],
  per: "step",
  options: {
    epsilon: attackOptions.epsilon,
    ...omitOptions(magnitudeOptions, ["radius"]),
    overshoot: withDefault(magnitudeOptions.overshoot, 1),
    ...calibrationOptions,
  },
  trains: true,
  skipInAudit: true,
  create: ({ epsilon, ...options }, { policy, envs, random }) =>
    calibratedAttack(policy, envs[0], { radius: epsilon, overshoot: 1, ...options, random }),
};
