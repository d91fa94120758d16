import type { Learner, Member, Space } from "@ballast-rl/core-mdp";
import type { NeuralPolicy } from "./policy/policy.js";

/** A learner whose policy is a network. `train` drives it. */
export interface NeuralLearner extends Learner<Member<Space>, Member<Space>> {
  /** A copy, which takes the likeliest action. */
  policy(): NeuralPolicy;
}
