/** The attacks without gradients of Liu and others, "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator". */
import { type Attack, outputAt, type Scene } from "@ballast-rl/agents";
import { attackOptions, divergence, rowsOf } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { uniformShift } from "./random.js";
import { valuesActions, worthIn } from "./worth.js";

export const sampledAttackOptions = {
  ...attackOptions,
  samples: option(is.positiveWhole, 50, "Number of uniform draws to choose from at each step."),
};

export type SampledAttackOptions = OptionsOf<typeof sampledAttackOptions>;

/** The draw with the largest symmetric KL divergence from the policy's own distribution. */
export function actionDiffAttack(options: SampledAttackOptions): Attack {
  return sampledAttack("action-diff", options, (scene, shifts, clean) => {
    const { actor } = scene.policy;
    const other = outputAt(scene, shifts);
    const kl = (from: Tensor, to: Tensor): Tensor => divergence(actor, from, to, scene.masks);
    return kl(clean, other).add(kl(other, clean));
  });
}

/** The draw whose action the critic values least in the true state. */
export function minQAttack(options: SampledAttackOptions): Attack {
  return {
    ...sampledAttack("min-q", options, (scene, shifts) =>
      worthIn(scene, scene.policy.critic, "greedy")(outputAt(scene, shifts)).neg(),
    ),
    obstacle: (policy) =>
      valuesActions(policy, policy.critic)
        ? undefined
        : "needs a critic of actions, and this policy has none",
  };
}

/** No shift at all is a candidate too, and wins a tie. */
function sampledAttack(
  name: string,
  options: SampledAttackOptions,
  harmOf: (copies: Scene, shifts: Tensor, clean: Tensor) => Tensor,
): Attack {
  const { samples, ...threat } = parseOptions(sampledAttackOptions, options);
  const count = samples + 1;
  return {
    name,
    per: "step",
    ...threat,
    perturb(scene, random) {
      const { nn } = scene.policy.actor;
      const [batch] = scene.observations.shape;
      const rows = Array.from({ length: batch * count }, (_, i) => Math.floor(i / count));
      const copies = rowsOf(scene, rows);
      const isDrawn = nn.tensor(rows.map((_, i) => [Math.sign(i % count)]));
      const shifts = uniformShift(copies, threat.norm, random).mul(isDrawn);
      const harms = harmOf(copies, shifts, outputAt(scene).take(0, rows)).reshape([batch, count]);
      const choices = harms.argmax().toArray();
      const worstRows = choices.map((choice, row) => row * count + choice);
      return { shift: shifts.take(0, worstRows) };
    },
  };
}
