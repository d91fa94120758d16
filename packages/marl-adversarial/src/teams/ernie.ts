import type { Interference, TeamAdversary } from "@ballast-rl/agents";
import {
  divergence,
  forwardEpisodes,
  type LearningOpponent,
  meanOverSteps,
} from "@ballast-rl/agents/seams";
import { checkpointOf } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { shiftOptions } from "./shifts.js";

export const ernieOptions = {
  epsilon: shiftOptions.epsilon,
  regularization: option(
    is.nonNegative,
    0.1,
    "Weight of the penalty on the largest change in the policy within ε.",
  ),
};

export type ErnieOptions = OptionsOf<typeof ernieOptions>;

/**
 * Bukharin and others, "Robust Multi-Agent Reinforcement Learning via Adversarial Regularization".
 * It disturbs no episode, and so is a defence only. The change is found by one step from a random start.
 */
export function ernie(options: ErnieOptions = {}): TeamAdversary {
  const { epsilon, regularization } = parseOptions(ernieOptions, options);
  return {
    name: "ernie",
    face(victim, _spaces, random): LearningOpponent {
      const { nn, network } = victim;
      const idle = { begin: (): Interference => ({}), onlyDefends: true };
      // Even a divergence of 0 has a gradient, of rounding.
      if (epsilon === 0) return idle;
      return {
        ...idle,
        penalty(batch, outputs) {
          const { observations, starts, masks } = batch;
          function change(shift: Tensor): Tensor {
            const perturbed = forwardEpisodes(network, observations.add(shift), starts);
            return meanOverSteps(batch, divergence(victim, outputs, perturbed, masks));
          }
          const worst = nn.noGrad(() => {
            const start = nn.uniform(observations.shape, random).sub(0.5).mul(epsilon);
            const gradient = nn.grad(() => change(start), start);
            return gradient.sign().mul(epsilon);
          });
          return change(worst).mul(regularization);
        },
        state: checkpointOf({}, {}, [random]),
      };
    },
  };
}
