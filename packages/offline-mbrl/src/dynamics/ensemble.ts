import type { Random } from "@ballast-rl/core-mdp";
import {
  concat,
  mlp,
  type ParameterSet,
  parametersOf,
  type Runtime,
  type Sequential,
  type Tensor,
  type Variable,
} from "@ballast-rl/nn";

export interface DynamicsLayout {
  /** The numbers in an observation, and in an action. */
  readonly observations: number;
  readonly actions: number;
  readonly members: number;
  readonly hidden: readonly number[];
  /** Whether it predicts a deviation beside each mean. */
  readonly noisy: boolean;
}

/** Independent Gaussians, as [members, batch, width + 1]: the next observation, and then the reward. */
export interface Prediction {
  readonly mean: Tensor;
  readonly std: Tensor;
}

/** In deviations. A rollout that leaves the data then drifts, and cannot explode. */
const INPUT_CLIP = 10;
const LOG_VARIANCE_BOUNDS = [-10, 0.5];

/** An ensemble of learned models (Chua and others, "Deep Reinforcement Learning in a Handful of Trials"). */
export class Dynamics {
  readonly nn: Runtime;
  readonly layout: DynamicsLayout;
  /** @internal From standardised inputs to the standardised change and reward. */
  readonly network: Sequential;
  /** @internal Learned, and shared by the members. */
  readonly logVariance: Readonly<Record<"least" | "most", Variable>>;
  /** @internal */
  readonly scales: Readonly<
    Record<"inputMean" | "inputStd" | "outputMean" | "outputStd", Variable>
  >;
  /** @internal */
  readonly errors: Variable;

  /** @internal */
  constructor(nn: Runtime, layout: DynamicsLayout, random: Random) {
    const { observations, actions, members, hidden, noisy } = layout;
    const [inputs, outputs] = [observations + actions, observations + 1];
    const filled = (size: number, value: number): Variable =>
      nn.variable(new Float32Array(size).fill(value));
    const [least, most] = LOG_VARIANCE_BOUNDS.map((bound) => filled(outputs, bound));
    this.nn = nn;
    this.layout = layout;
    const shape = { inputs, hidden, outputs: (noisy ? 2 : 1) * outputs, members };
    this.network = mlp(nn, { ...shape, activation: "silu", random });
    this.logVariance = { least, most };
    this.scales = {
      inputMean: filled(inputs, 0),
      inputStd: filled(inputs, 1),
      outputMean: filled(outputs, 0),
      outputStd: filled(outputs, 1),
    };
    this.errors = filled(members, 0);
  }

  /** Each member's mean squared error on held-out steps, as a share of the variance of what it predicts. */
  get heldOutErrors(): number[] {
    return Array.from(this.errors.toArray());
  }

  /** @internal Those whose first axis is the members. */
  get ownedParameters(): ParameterSet {
    return parametersOf({ network: this.network, errors: this.errors });
  }

  /** @internal */
  get parameters(): ParameterSet {
    return { ...this.ownedParameters, ...this.logVariance, ...this.scales };
  }

  /**
   * In the environment's units. Inputs are [batch, width] for all members, or [members, batch, width].
   *
   * @example
   * const { mean, std } = dynamics.predict(nn.tensor([[1, 0, 0]]), nn.tensor([[2]]));
   */
  predict(observations: Tensor, actions: Tensor): Prediction {
    const { outputMean, outputStd } = this.scales;
    const { mean, logVariance } = this.standardised(concat([observations, actions], -1));
    const noReward = this.nn.zeros([...observations.shape.slice(0, -1), 1]);
    const origin = concat([observations, noReward], -1);
    return {
      mean: mean.mul(outputStd).add(origin.add(outputMean)),
      std: logVariance?.mul(0.5).exp().mul(outputStd) ?? this.nn.zeros(mean.shape),
    };
  }

  /** @internal */
  standardised(inputs: Tensor): { mean: Tensor; logVariance?: Tensor } {
    const { inputMean, inputStd } = this.scales;
    const output = this.network.forward(
      inputs.sub(inputMean).div(inputStd).clamp(-INPUT_CLIP, INPUT_CLIP),
    );
    if (!this.layout.noisy) return { mean: output };
    const { least, most } = this.logVariance;
    const [mean, raw] = output.split(2);
    return {
      mean,
      logVariance: most.sub(most.sub(raw).softplus()).sub(least).softplus().add(least),
    };
  }

  /** @internal Becomes these members of another ensemble. */
  adopt(source: Dynamics, members: readonly number[]): this {
    const { parameters, ownedParameters } = source;
    this.nn.scope(() => {
      for (const [name, variable] of Object.entries(this.parameters))
        variable.assign(
          name in ownedParameters ? parameters[name].take(0, members) : parameters[name],
        );
    });
    return this;
  }
}
