import type { Random } from "@ballast-rl/core-mdp";
import { type Module, mlp, parametersOf, type Runtime, type Tensor } from "@ballast-rl/nn";
import type { TeamSpaces } from "../team/actor.js";

/** The team's value, from [..., agents] values of its agents and the global state. It rises with each. */
export interface Mixer extends Module {
  mix(values: Tensor, states: Tensor): Tensor;
}

export const SUM: Mixer = { parameters: {}, mix: (values) => values.sum(-1) };

/** Two layers whose weights the state chooses. They are never negative. */
export function monotonicMixer(
  nn: Runtime,
  { agents, globalSpace }: TeamSpaces,
  { mixerWidth, hyperWidth }: { mixerWidth: number; hyperWidth: number },
  random: Random,
): Mixer {
  const fromState = (hidden: number[], outputs: number): ReturnType<typeof mlp> =>
    mlp(nn, { inputs: globalSpace.low.length, hidden, outputs, random });
  const parts = {
    firstWeights: fromState([hyperWidth], agents.length * mixerWidth),
    firstBias: fromState([], mixerWidth),
    secondWeights: fromState([hyperWidth], mixerWidth),
    secondBias: fromState([mixerWidth], 1),
  };
  return {
    parameters: parametersOf(parts),
    mix(values, states) {
      const weights = parts.firstWeights
        .forward(states)
        .abs()
        .reshape([...values.shape, mixerWidth]);
      const hidden = weights
        .mul(values.unsqueeze(-1))
        .sum(-2)
        .add(parts.firstBias.forward(states))
        .elu();
      return hidden
        .mul(parts.secondWeights.forward(states).abs())
        .sum(-1)
        .add(parts.secondBias.forward(states).squeeze(-1));
    },
  };
}
