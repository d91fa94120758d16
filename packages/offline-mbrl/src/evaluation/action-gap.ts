import type { NeuralPolicy } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import type { Dataset } from "../data/dataset.js";
import { actingFor, thinned, transitionsFor } from "./policy-actions.js";

/**
 * How far a policy strays from the logged actions, from 0 to 1: the share of discrete ones that it
 * would change, or the root mean square gap of continuous ones as a share of their range.
 */
export function actionGap(policy: NeuralPolicy, data: Dataset, random: Random): number {
  const transitions = transitionsFor(policy, data);
  const { nn } = policy.actor;
  return nn.scope(() => {
    const { observations, actions } = transitions.batch(nn, thinned(transitions.usable));
    const own = actingFor(data, policy, random)(observations);
    if (data.actionSpace.kind === "discrete") return 1 - own.equal(actions).mean().item();
    return Math.sqrt(own.sub(actions).square().mean().item()) / 2;
  });
}
