import { type Attack, type Critic, outputAt } from "@ballast-rl/agents";
import { shifted } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { ascend, gradientAttackOptions } from "./ascent.js";
import { uniformShift } from "./random.js";
import { valuesActions, worthIn } from "./worth.js";

export const criticAttackOptions = {
  ...gradientAttackOptions,
  critic: option(
    is.valueThat<Critic>("a critic", (given) => Boolean((given as Critic | undefined)?.network)),
    undefined,
    "The critic whose value is lowered. By default it is the policy's own.",
  ),
};

export type CriticAttackOptions = OptionsOf<typeof criticAttackOptions>;

/**
 * Lowers a critic's value (Pattanaik and others, "Robust Deep Reinforcement Learning with Adversarial
 * Attacks"): Q(s, π(ŝ)) where it values actions, and otherwise V(ŝ). A poor critic makes a policy look robust.
 */
export function criticAttack(options: CriticAttackOptions): Attack {
  const { critic: given, ...ascent } = parseOptions(criticAttackOptions, options);
  const { epsilon, norm, units } = ascent;
  return {
    name: "critic",
    per: "step",
    epsilon,
    norm,
    units,
    obstacle: (policy) =>
      given || policy.critic || valuesActions(policy, undefined)
        ? undefined
        : "needs a critic, and this policy has none",
    perturb(scene, random) {
      const { policy, notes } = scene;
      const critic = given ?? policy.critic;
      const start = uniformShift(scene, norm, random);
      if (critic?.of !== "states") {
        const worth = worthIn(scene, critic, "soft");
        const harm = (shift: Tensor): Tensor => worth(outputAt(scene, shift)).neg();
        return { shift: ascend(scene, harm, start, ascent) };
      }
      const judge = (shift: Tensor): { output: Tensor; state: Tensor | undefined } =>
        critic.network.forward(policy.actor.features(shifted(scene, shift)), { state: notes });
      const shift = ascend(scene, (tried) => judge(tried).output.neg(), start, ascent);
      return { shift, notes: critic.network.stateSize > 0 ? judge(shift).state : undefined };
    },
  };
}
