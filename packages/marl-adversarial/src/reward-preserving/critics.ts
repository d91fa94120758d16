import { unstacked } from "@ballast-rl/agents/seams";
import { type Checkpoint, joinedState, type Random, type Settable } from "@ballast-rl/core-mdp";
import {
  Adam,
  concat,
  copyParameters,
  type Layer,
  mlp,
  parameterState,
  parametersOf,
  polyakUpdate,
  type Runtime,
  type Tensor,
} from "@ballast-rl/nn";
import { MagnitudeGrid } from "./magnitudes.js";
import type { AttackSettings } from "./options.js";

/** Transitions under attack. A situation is a state's features, and then its action if the attack comes after that. */
export interface AttackedBatch {
  readonly situations: Tensor;
  readonly magnitudes: Tensor;
  readonly rewards: Tensor;
  readonly nextSituations: Tensor;
  readonly continues: Tensor;
  /** The reference policy's density over that of the policy that acted. */
  readonly weights: Tensor | number;
}

/** Q_α, for later attacks that preserve α, and Q_c, for later attacks of the same magnitude. */
type Pair = Readonly<Record<"adaptive" | "constant", Layer>>;

const TARGET_RATE = 0.1;

/** What an attack of each magnitude leaves, in rewards per step, and so how large one may be. */
export class MagnitudeCritics {
  readonly state: Settable<Checkpoint>;
  readonly #nn: Runtime;
  readonly #settings: AttackSettings;
  readonly #grid: MagnitudeGrid;
  readonly #online: Pair;
  readonly #target: Pair;
  readonly #adam: Adam;
  /** The grid's nodes, and its weights for each η*. */
  readonly #nodes: Tensor;
  readonly #weights: Tensor;

  constructor(nn: Runtime, width: number, settings: AttackSettings) {
    const random = settings.random.split("magnitude critics");
    const network = (): Layer =>
      mlp(nn, { inputs: width + 1, hidden: settings.criticHidden, outputs: 1, random });
    const grid = new MagnitudeGrid(settings);
    [this.#online, this.#target] = [0, 1].map(() => ({ adaptive: network(), constant: network() }));
    const [online, target] = [parametersOf(this.#online), parametersOf(this.#target)];
    copyParameters(target, online);
    this.#nn = nn;
    this.#settings = settings;
    this.#grid = grid;
    this.#adam = new Adam(online, { learningRate: 1e-3 });
    this.#nodes = nn.variable(grid.nodes);
    this.#weights = nn.variable(Array.from(grid.nodes, (_, node) => grid.weights(node)));
    this.state = joinedState({
      online: parameterState(online),
      target: parameterState(target),
      adam: this.#adam.state,
    });
  }

  /** A magnitude for each situation. */
  draw(situations: Tensor, random: Random): number[] {
    return this.#survey(situations).largest.map((node) => this.#grid.draw(node, random));
  }

  /** One step on w (δ_α² + δ_c²), which it returns. */
  fit(batch: AttackedBatch): number {
    const { situations, magnitudes, rewards, nextSituations, continues, weights } = batch;
    const { discount } = this.#settings;
    const { values, largest } = this.#survey(nextSituations);
    const targetOf = (next: Tensor): Tensor =>
      rewards.mul(Math.max(1 - discount, 1e-3)).add(continues.mul(next).mul(discount));
    const targets = {
      adaptive: targetOf(values.mul(this.#weights.take(0, largest)).sum(-1)),
      constant: targetOf(this.#valuesOf(this.#target.constant, nextSituations, magnitudes)),
    };
    const errorsOf = (name: keyof Pair): Tensor =>
      this.#valuesOf(this.#online[name], situations, magnitudes).sub(targets[name]).square();
    const loss = this.#adam.minimize(() =>
      errorsOf("adaptive").add(errorsOf("constant")).mul(weights).mean(),
    );
    polyakUpdate(parametersOf(this.#target), this.#adam.parameters, TARGET_RATE);
    return loss;
  }

  /** The target Q_α at every node, as [batch, nodes], and each row's node of η*. */
  #survey(situations: Tensor): { values: Tensor; largest: number[] } {
    const { adaptive, constant } = this.#target;
    const [batch, width] = situations.shape;
    const across = (critic: Layer, magnitudes: Tensor): Tensor => {
      const shape = [batch, magnitudes.size];
      const repeated = situations.unsqueeze(1).broadcastTo([...shape, width]);
      return this.#valuesOf(critic, repeated, magnitudes.broadcastTo(shape));
    };
    const values = across(adaptive, this.#nodes);
    const ends = unstacked(across(constant, this.#nn.tensor([0, this.#settings.radius])));
    const largest = unstacked(values).map((row, i) =>
      this.#grid.largestPreserving(row, ends[i][0], ends[i][1]),
    );
    return { values, largest };
  }

  #valuesOf(critic: Layer, situations: Tensor, magnitudes: Tensor): Tensor {
    const shares = magnitudes.div(this.#settings.radius || 1).unsqueeze(-1);
    return critic.forward(concat([situations, shares], -1)).squeeze(-1);
  }
}
