import { type Attack, type NeuralPolicy, requireFit, type Units } from "@ballast-rl/agents";
import { Episodes } from "@ballast-rl/agents/internal";
import { unitsOption } from "@ballast-rl/agents/seams";
import { type Env, InputError } from "@ballast-rl/core-mdp";
import { parseOptions, positiveWhole, share } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { type PreparationOptions, preparationEntries, until } from "../attacks/preparation.js";
import { requireVectors } from "../attacks/require-vectors.js";
import { Attacker } from "./attacker.js";
import { directedAttack } from "./directions.js";
import { attackedObservations } from "./observations.js";
import { type MagnitudeOptions, magnitudeEntries } from "./options.js";

export interface CalibratedAttackOptions extends MagnitudeOptions, PreparationOptions {
  /** Of the environment. @defaultValue 100,000 */
  readonly steps?: number;
  /** @defaultValue 0.99 */
  readonly discount?: number;
  /** @defaultValue "normalized" */
  readonly units?: Units;
}

const schema = {
  ...magnitudeEntries,
  ...preparationEntries,
  steps: v.optional(positiveWhole, 100_000),
  discount: v.optional(share, 0.99),
  units: unitsOption,
};

/**
 * Learns how hard a fixed policy can be attacked in each state while it keeps a share α of its value.
 * The attack's ε is the clip, `radius` · `overshoot`, and most of its shifts are far smaller.
 */
export async function calibratedAttack(
  policy: NeuralPolicy,
  env: Env,
  options: CalibratedAttackOptions,
): Promise<Attack> {
  const { steps, signal, units, ...settings } = parseOptions(schema, options);
  requireVectors("A reward-preserving attack", env);
  requireFit(policy, env);
  if (policy.kind !== "stationary" || env.actionSpace.kind !== "box")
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
  await until(
    steps,
    () => attacker.steps,
    () => episodes.step(policy.act(episodes.observation, settings.random)),
    signal,
  );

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
