import type { Interference, TeamAdversary } from "@ballast-rl/agents";
import { type LearningOpponent, meanOver, outputsOver } from "@ballast-rl/agents/internal";
import { divergence } from "@ballast-rl/agents/seams";
import { checkpointOf } from "@ballast-rl/core-mdp";
import { nonNegative, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { shiftEntries, type TeamShiftOptions } from "./shifts.js";

export interface ErnieOptions extends Pick<TeamShiftOptions, "epsilon"> {
  /** The weight of the largest change in the policy within ε. @defaultValue 0.1 */
  readonly regularization?: number;
}

export const ernieEntries = {
  epsilon: shiftEntries.epsilon,
  regularization: option(
    nonNegative,
    0.1,
    "the weight of the largest change in the policy within epsilon",
  ),
};

/**
 * Bukharin and others, "Robust Multi-Agent Reinforcement Learning via Adversarial Regularization".
 * It disturbs no episode, and so is a defence only. The change is found by one step from a random start.
 */
export function ernie(options: ErnieOptions = {}): TeamAdversary {
  const { epsilon, regularization } = parseOptions(ernieEntries, options);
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
          const change = (shift: Tensor): Tensor =>
            meanOver(
              batch,
              divergence(
                victim,
                outputs,
                outputsOver(network, observations.add(shift), starts),
                masks,
              ),
            );
          const worst = nn.noGrad(() => {
            const start = nn.uniform(observations.shape, random).sub(0.5).mul(epsilon);
            return nn
              .grad(() => change(start), start)
              .sign()
              .mul(epsilon);
          });
          return change(worst).mul(regularization);
        },
        state: checkpointOf({}, {}, [random]),
      };
    },
  };
}
