import type { TeamSpaces } from "@ballast-rl/agents";
import { identity } from "@ballast-rl/agents/internal";
import { unitsOf } from "@ballast-rl/agents/seams";
import { type Checkpoint, joinedState, type Random, type Settable } from "@ballast-rl/core-mdp";
import {
  Adam,
  concat,
  type Layer,
  mlp,
  parameterState,
  type Runtime,
  type Tensor,
} from "@ballast-rl/nn";
import type { SampledSteps } from "./steps.js";

/** CLUB grows as one over the variance, so an entry that never changes would otherwise score on rounding. */
const LEAST_STD = 0.1;
const NETWORK = { hidden: [64, 64], learningRate: 3e-3 };

/** The log density of each entry, but for a constant. */
export type Density = (others: Tensor) => Tensor;

/**
 * Cheng and others' contrastive upper bound, for each entry: how much likelier the outcome is under
 * the true action of the other agent than under that of the next row, which is independent.
 */
export function club(density: Density, others: Tensor): Tensor {
  const shuffled = concat([others.slice(0, 1), others.slice(0, 0, 1)], 0);
  return density(others).sub(density(shuffled)).mean(0);
}

/** Appendix B.1: a Gaussian over agent i's next observation, given its own and the actions of i and j. */
export class ObservationModel {
  readonly state: Settable<Checkpoint>;
  readonly #nn: Runtime;
  readonly #agents: number;
  readonly #choices: number;
  readonly #network: Layer;
  readonly #adam: Adam;

  constructor(nn: Runtime, { agents, observationSpace, actionSpace }: TeamSpaces, random: Random) {
    const width = unitsOf(observationSpace);
    this.#nn = nn;
    this.#agents = agents.length;
    this.#choices = unitsOf(actionSpace);
    const inputs = width + 2 * (this.#agents + this.#choices);
    this.#network = mlp(nn, { inputs, hidden: NETWORK.hidden, outputs: 2 * width, random });
    this.#adam = new Adam(this.#network.parameters, { learningRate: NETWORK.learningRate });
    this.state = joinedState({
      network: parameterState(this.#network.parameters),
      adam: this.#adam.state,
    });
  }

  /** On every agent of each step, with one teammate each. */
  fit(steps: SampledSteps, random: Random): void {
    const [rows, agents] = [steps("executed").shape[0], this.#agents];
    const teammates = Int32Array.from(
      { length: rows * agents },
      (_, k) => (k + 1 + random.integer(agents - 1)) % agents,
    );
    const { density, others } = this.#given(steps, this.#nn.tensor(teammates, [rows, agents]));
    this.#adam.minimize(() => density(others).mean().neg());
  }

  /** S[i, j, d], flat: what j's action says about entry d of i's next observation. It is 0 where j is i. */
  scores(steps: SampledSteps): Float32Array {
    const nn = this.#nn;
    const { shape } = steps("executed");
    const byTeammate = Array.from({ length: this.#agents }, (_, j) =>
      nn.scope(() => {
        const { density, others } = this.#given(steps, nn.full(shape, j));
        const isOther = identity(nn, this.#agents).select(1, j).equal(0).unsqueeze(1);
        return club(density, others).mul(isOther).unsqueeze(1);
      }),
    );
    return concat(byTeammate, 1).toArray();
  }

  /** @param teammates - [rows, agents]: the j of each i. */
  #given(steps: SampledSteps, teammates: Tensor): { density: Density; others: Tensor } {
    const nn = this.#nn;
    const [observations, actions] = [steps("clean"), steps("executed")];
    const selves = nn.tensor([...Array(this.#agents).keys()]).broadcastTo(actions.shape);
    const known = [
      observations,
      nn.oneHot(selves, this.#agents),
      nn.oneHot(teammates, this.#agents),
      nn.oneHot(actions, this.#choices),
    ];
    const change = steps("clean", 1).sub(observations);
    return {
      others: actions.gather(1, teammates),
      density: (others) => {
        const inputs = concat([...known, nn.oneHot(others, this.#choices)], -1);
        const [mean, spread] = this.#network.forward(inputs).split(2);
        const std = spread.softplus().add(LEAST_STD);
        return change.sub(mean).div(std).square().mul(-0.5).sub(std.log());
      },
    };
  }
}
