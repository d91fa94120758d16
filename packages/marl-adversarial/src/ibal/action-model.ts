import type { TeamSpaces } from "@ballast-rl/agents";
import { identity } from "@ballast-rl/agents/internal";
import { unitsOf } from "@ballast-rl/agents/seams";
import { type Checkpoint, joinedState, type Random, type Settable } from "@ballast-rl/core-mdp";
import {
  Adam,
  Categorical,
  concat,
  type Layer,
  mlp,
  parameterState,
  type Runtime,
  type Tensor,
  where,
} from "@ballast-rl/nn";

const NETWORK = { hidden: [64, 64], learningRate: 1e-3 };

/** A team at one step of several episodes. */
export interface JointStep {
  /** [lanes, agents, width] */
  readonly observations: Tensor;
  /** [lanes, agents, actions] */
  readonly masks: Tensor;
  /** [lanes, agents], as the team proposed them. */
  readonly actions: Tensor;
  /** [lanes, agents]: 1 in G1, and 0 in G2. */
  readonly group: Tensor;
}

/**
 * KL(p(· | a) ‖ Σ w(a′) p(· | a′)) for each a, whose mean under w is the mutual information.
 *
 * @param given - Over [..., a, other agents, their actions].
 * @param weights - [..., a]
 */
export function informationIn(given: Categorical, weights: Tensor): Tensor {
  const probabilities = given.probabilities();
  const weighted = probabilities.mul(weights.unsqueeze(-1).unsqueeze(-1));
  const marginal = weighted.sum(-3, { keepDims: true });
  const logRatios = where(
    probabilities.mul(marginal),
    given.logProbabilities.sub(marginal.log()),
    0,
  );
  return probabilities.mul(logRatios).sum(-1);
}

/** Appendix B.1: G2's actions, given G1's and what all now see. With whole histories, G1's would add nothing. */
export class ActionModel {
  readonly state: Settable<Checkpoint>;
  readonly #nn: Runtime;
  readonly #network: Layer;
  readonly #adam: Adam;

  constructor(nn: Runtime, { agents, observationSpace, actionSpace }: TeamSpaces, random: Random) {
    const outputs = agents.length * unitsOf(actionSpace);
    this.#nn = nn;
    const inputs = agents.length * unitsOf(observationSpace) + outputs;
    this.#network = mlp(nn, { inputs, hidden: NETWORK.hidden, outputs, random });
    this.#adam = new Adam(this.#network.parameters, { learningRate: NETWORK.learningRate });
    this.state = joinedState({
      network: parameterState(this.#network.parameters),
      adam: this.#adam.state,
    });
  }

  fit(step: JointStep): void {
    const { observations, masks, actions, group } = step;
    const codes = this.#codesOf(step);
    this.#adam.minimize(() =>
      this.#predict(observations, codes, masks).logProbability(actions).mul(group.sub(1)).mean(),
    );
  }

  /** Definition 4.5: for each agent, the available action that says least about G2's. Only G1's mean anything. */
  leastInformative(step: JointStep): Tensor {
    const nn = this.#nn;
    const { observations, masks, group } = step;
    const [lanes, agents, choices] = masks.shape;
    // Axes: lane, the agent that is changed, its new action, each agent, and that one's entries.
    const spread = (rows: Tensor): Tensor =>
      rows
        .reshape([lanes, 1, 1, agents, -1])
        .broadcastTo([lanes, agents, choices, agents, rows.shape[2]]);
    const changed = identity(nn, agents).reshape([agents, 1, agents, 1]);
    const codes = where(changed, identity(nn, choices).unsqueeze(1), spread(this.#codesOf(step)));
    const given = this.#predict(spread(observations), codes, spread(masks));
    // The marginal is uniform over what is available. Under a greedy policy's own, its choice would always score 0.
    const information = informationIn(given, masks.div(masks.sum(-1, { keepDims: true })));
    const aboutOthers = information.mul(group.equal(0).reshape([lanes, 1, 1, agents])).sum(-1);
    return where(masks, aboutOthers, Infinity).argmin();
  }

  #codesOf({ masks, actions, group }: JointStep): Tensor {
    return this.#nn.oneHot(actions, masks.shape[2]).mul(group.unsqueeze(-1));
  }

  #predict(observations: Tensor, codes: Tensor, masks: Tensor): Categorical {
    const inputs = concat([observations, codes], -1).reshape([...codes.shape.slice(0, -2), -1]);
    return new Categorical(this.#network.forward(inputs).reshape(codes.shape), masks);
  }
}
