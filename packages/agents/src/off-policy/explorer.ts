import {
  isContinuous,
  type Member,
  type Random,
  type Space,
  sampleSpace,
} from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import type { OffPolicyAgent } from "./agent.js";

/** The action to try at an observation: as a buffer keeps it, and as the environment takes it. */
type Explorer = (
  observation: ArrayLike<number>,
  mask: ArrayLike<number> | undefined,
  steps: number,
) => { readonly stored: number | Float32Array; readonly member: Member<Space> };

/** Acts uniformly during the warm-up, and then as the agent explores. */
export function explorer(agent: OffPolicyAgent, warmupSteps: number, random: Random): Explorer {
  const { actor } = agent;
  const { nn, spec } = actor;
  const space = spec.actionSpace;

  function uniformAction(mask: ArrayLike<number> | undefined): Tensor {
    if (isContinuous(space)) return nn.uniform([space.low.length], random).mul(2).sub(1);
    return nn.tensor(sampleSpace(space, random, mask));
  }

  return (observation, mask, steps) =>
    nn.scope(() => {
      const action =
        steps < warmupSteps
          ? uniformAction(mask)
          : agent.explore(nn.tensor(observation), steps, mask && nn.tensor(mask));
      return {
        stored: action.rank === 0 ? action.item() : action.toArray(),
        member: actor.toMembers(action)[0],
      };
    });
}
