import {
  type Attack,
  type AttackDefinition,
  type NeuralPolicy,
  policyOf,
} from "@ballast-rl/agents";
import { Actor, actionUnitsOf, mlpLayers, requireVectors } from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { gradientAttackOptions } from "../attacks/ascent.js";
import { madAttack } from "../attacks/gradient.js";
import {
  actionsOf,
  fit,
  momentsOf,
  type PreparationOptions,
  preparationOptions,
  stepsFor,
  watch,
} from "../attacks/preparation.js";

const snoopingOptions = {
  ...gradientAttackOptions,
  steps: option(is.positiveWhole, 100_000, "Environment steps for which the policy is watched."),
  updates: option(is.positiveWhole, 10_000, "Number of gradient updates of the behavioural clone."),
};

export type SnoopingOptions = OptionsOf<typeof snoopingOptions> & PreparationOptions;

/**
 * Clones a policy from what it is seen to do, and then attacks the clone by `madAttack` (Inkawhich,
 * Chen and Li, "Snooping Attacks on Deep Reinforcement Learning"). It never reads the policy's weights.
 *
 * @param env - One environment, or several alike, which is faster.
 */
export async function snoopingAttack(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  options: SnoopingOptions,
): Promise<Attack> {
  const { steps, updates, random, signal, ...settings } = parseOptions(
    { ...snoopingOptions, ...preparationOptions },
    options,
  );
  const envs = [env].flat();
  for (const one of envs) requireVectors("The snooping attack", one);
  const { nn, spec } = policy.actor;
  const seen = (await watch(policy, envs, { steps, random, signal })).flat();
  const { observations, actions } = nn.scope(() => ({
    observations: nn.tensor(seen.map(({ observation }) => observation)),
    actions: policy.actor.choices
      ? nn.tensor(seen.map(({ action }) => action))
      : actionsOf(policy, seen),
  }));

  const head = policy.actor.choices ? "logits" : "action";
  const layers = mlpLayers([64, 64], "tanh", actionUnitsOf(spec.actionSpace));
  const clone = new Actor(nn, { ...spec, layers, head }, momentsOf(observations), { random });

  function loss(rows: number[]): Tensor {
    const { output } = clone.network.forward(clone.features(observations.take(0, rows)));
    const taken = actions.take(0, rows);
    return clone.choices
      ? clone.choices.distribution(output).logProbability(taken).mean().neg()
      : output.sub(taken).square().sum(-1).mean();
  }

  await fit(clone.parameters, loss, { rowCount: seen.length, batchSize: 128, updates }, options);
  const [mad, surrogate] = [madAttack(settings), policyOf(clone)];
  return {
    ...mad,
    name: "snooping",
    perturb: (scene, stream) =>
      mad.perturb({ ...scene, policy: surrogate, memory: undefined }, stream),
  };
}

export const snoopingDefinition: AttackDefinition = {
  name: "snooping",
  description: "Clones the policy by watching it, and runs mad on the clone",
  norms: ["linf", "l2"],
  per: "step",
  options: snoopingOptions,
  trains: true,
  attempts: (budget) =>
    budget.effort === "quick"
      ? []
      : [{ steps: stepsFor(budget, 50), updates: stepsFor(budget, 10) + 500 }],
  create: (options, { policy, envs, random }) =>
    snoopingAttack(policy, envs, { ...options, random }),
};
