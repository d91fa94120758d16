import { type Env, InputError, isContinuous, type Member, type Space } from "@ballast-rl/core-mdp";
import {
  type Categorical,
  copyParameters,
  Gaussian,
  type Module,
  type MultiCategorical,
  type ParameterSet,
  type Runtime,
  SquashedGaussian,
  type Tensor,
  type Variable,
  where,
} from "@ballast-rl/nn";
import { ChoiceHead, headOutputs } from "./choices.js";
import { type Initialization, Network } from "./network.js";
import { type ActorSpec, type Normalizer, type Spaces, unitsOf } from "./spec.js";

export type ActionDistribution = Categorical | MultiCategorical | Gaussian | SquashedGaussian;

export const LOG_STD_RANGE = [-20, 2] as const;
/** Keeps a softplus deviation from reaching 0. */
export const LEAST_STD = 1e-6;

/**
 * A policy as a differentiable function: `features`, then `network`, then `greedy` or
 * `distribution`, then `toEnvironment`. Each takes any leading axes. The two ends are in the
 * environment's units, and everything between is in the network's.
 */
export class Actor implements Module {
  readonly nn: Runtime;
  readonly spec: ActorSpec;
  readonly network: Network;
  readonly parameters: ParameterSet;
  /** A learner changes its arrays in place. Acting never does. */
  readonly normalizer: Normalizer | undefined;
  /** How its outputs stand for actions, unless those are continuous. */
  readonly choices: ChoiceHead | undefined;
  readonly #logStd: Variable | undefined;
  /** An action is clip(centre + reach · the network's). */
  readonly #bounds: Readonly<Record<"low" | "high" | "centre" | "reach", Variable>> | undefined;

  /** @param initialization - May be left out where the weights are about to be assigned. */
  constructor(
    nn: Runtime,
    spec: ActorSpec,
    normalizer?: Normalizer,
    initialization?: Initialization,
  ) {
    const { observationSpace, actionSpace, layers, head } = spec;
    this.nn = nn;
    this.spec = spec;
    this.normalizer = normalizer;
    this.network = new Network(nn, unitsOf(observationSpace), layers, initialization);
    requireConsistent(spec, normalizer, this.network.outputs);
    this.#logStd =
      head === "mean" ? nn.variable(new Float32Array(unitsOf(actionSpace))) : undefined;
    this.parameters = { ...this.network.parameters, ...(this.#logStd && { logStd: this.#logStd }) };
    if (isContinuous(actionSpace)) {
      const { low, high } = actionSpace;
      const [centre, reach] = [1, -1].map((sign) =>
        nn.variable(high.map((top, i) => (top + sign * low[i]) / 2)),
      );
      this.#bounds = { low: nn.variable(low), high: nn.variable(high), centre, reach };
    } else this.choices = new ChoiceHead(nn, actionSpace, head);
  }

  /** One that further learning leaves unchanged. `masked` replaces that of its spec. */
  copy(masked = this.spec.masked): Actor {
    const { normalizer } = this;
    const frozen = normalizer && {
      ...normalizer,
      mean: normalizer.mean.slice(),
      std: normalizer.std.slice(),
    };
    const copy = new Actor(
      this.nn,
      masked === undefined ? this.spec : { ...this.spec, masked },
      frozen,
    );
    copyParameters(copy.parameters, this.parameters);
    return copy;
  }

  /** What the network sees of [..., width] observations. A discrete one has width 1. */
  features(observations: Tensor): Tensor {
    const { nn, normalizer } = this;
    const space = this.spec.observationSpace;
    if (space.kind === "discrete") return nn.oneHot(observations.squeeze(-1), space.size);
    if (!normalizer) return observations;
    const { mean, std, clip } = normalizer;
    return observations.sub(nn.tensor(mean)).div(nn.tensor(std)).clamp(-clip, clip);
  }

  /** The action without noise. A discrete one is an index, and has no last axis. A multi-discrete one has an index for each choice. */
  greedy(output: Tensor, mask?: Tensor): Tensor {
    switch (this.spec.head) {
      case "values":
      case "logits":
        return (this.choices as ChoiceHead).best(output, mask);
      case "action":
      case "mean":
        return output;
      case "squashed":
        return output.split(2)[0].tanh();
      case "softplus":
        return output.split(2)[0];
    }
  }

  /** The distribution of actions, unless the head is `values` or `action`. */
  distribution(output: Tensor, mask?: Tensor): ActionDistribution {
    const { head } = this.spec;
    if (head === "logits") return (this.choices as ChoiceHead).distribution(output, mask);
    if (this.#logStd) return new Gaussian(output, this.#logStd);
    if (head === "values" || head === "action")
      throw new InputError("This policy is deterministic, and has no distribution.");
    const [mean, spread] = output.split(2);
    return head === "squashed"
      ? new SquashedGaussian(mean, spread.clamp(...LOG_STD_RANGE))
      : new Gaussian(mean, spread.softplus().add(LEAST_STD).log());
  }

  /** Scales and clips the network's actions to the environment's. */
  toEnvironment(actions: Tensor): Tensor {
    if (!this.#bounds) return actions;
    const { low, high, centre, reach } = this.#bounds;
    return (this.spec.scalesActions ? actions.mul(reach).add(centre) : actions).clamp(low, high);
  }

  /** The network's actions that give these, which are within the bounds. */
  fromEnvironment(actions: Tensor): Tensor {
    if (!(this.#bounds && this.spec.scalesActions)) return actions;
    const { centre, reach } = this.#bounds;
    return actions.sub(centre).div(where(reach, reach, 1));
  }

  /** Each of the network's actions as a member of the action space. */
  toMembers(actions: Tensor): Member<Space>[] {
    const space = this.spec.actionSpace;
    const values = this.toEnvironment(actions).toArray();
    if (space.kind === "discrete") return Array.from(values);
    const members: number[][] = [];
    for (let start = 0; start < values.length; start += space.low.length) {
      // A bound may lie between two float32 numbers.
      members.push(
        space.low.map((low, i) => Math.min(Math.max(values[start + i], low), space.high[i])),
      );
    }
    return members;
  }
}

/** An actor with fresh weights. It scales bounded actions, and records whether the task masks any. */
export function actorFor(
  nn: Runtime,
  { observationSpace, actionSpace, actionMask }: Spaces & Pick<Env, "actionMask">,
  { layers, head }: Pick<ActorSpec, "layers" | "head">,
  normalizer: Normalizer | undefined,
  initialization: Initialization,
): Actor {
  const scalesActions = isBounded(actionSpace);
  const masking = !isContinuous(actionSpace) && { masked: actionMask !== undefined };
  const spec = { observationSpace, actionSpace, layers, head, scalesActions, ...masking };
  return new Actor(nn, spec, normalizer, initialization);
}

function requireConsistent(
  spec: ActorSpec,
  normalizer: Normalizer | undefined,
  outputs: number,
): void {
  const { observationSpace, actionSpace, head } = spec;
  if ((head === "values" || head === "logits") === isContinuous(actionSpace)) {
    const kind = isContinuous(actionSpace) ? "box" : "discrete";
    throw new InputError(`A head of ${head} does not suit a ${kind} action space.`);
  }
  const wanted = headOutputs(actionSpace, head);
  if (outputs !== wanted)
    throw new InputError(
      `The network has ${outputs} outputs, and the action space needs ${wanted}.`,
    );
  if (spec.masked && isContinuous(actionSpace))
    throw new InputError("Only discrete actions can be masked.");
  if (spec.scalesActions && !isBounded(actionSpace))
    throw new InputError("Actions can be scaled only to finite bounds.");
  if (!normalizer) return;
  const { mean, std, clip } = normalizer;
  const fits =
    observationSpace.kind === "box" &&
    [mean, std].every(({ length }) => length === unitsOf(observationSpace));
  if (!fits)
    throw new InputError(
      `The normaliser has ${mean.length} entries, which the observation space does not.`,
    );
  if (
    !(
      mean.every(Number.isFinite) &&
      std.every((value) => value > 0 && value < Infinity) &&
      clip > 0
    )
  ) {
    throw new InputError("A normaliser needs finite means, and positive deviations and clip.");
  }
}

/** Whether a space is continuous, with finite bounds. */
export function isBounded(space: Space): boolean {
  return isContinuous(space) && [...space.low, ...space.high].every(Number.isFinite);
}
