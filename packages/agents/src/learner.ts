import type { Learner, Member, Space } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { NeuralPolicy } from "./policy/policy.js";

/** A learner whose policy is a network. `train` drives it. */
export interface NeuralLearner extends Learner<Member<Space>, Member<Space>> {
  /** A copy, which takes the likeliest action. */
  policy(): NeuralPolicy;
}

/** A loss, plus a seam's penalty if there is one. */
export function penalised(loss: Tensor, penalty: Tensor | undefined): Tensor {
  return penalty ? loss.add(penalty) : loss;
}
