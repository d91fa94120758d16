import type { Random } from "@ballast-rl/core-mdp";
import {
  Gru,
  Linear,
  mlp,
  type ParameterSet,
  parametersOf,
  type Runtime,
  type Shape,
  type Tensor,
} from "@ballast-rl/nn";

/** A network, the shapes of a batch, and its loss. The peers' scripts define the same three kinds. */
export interface Workload {
  readonly kind: "mlp" | "ensemble" | "gru";
  readonly description: string;
  readonly x: Shape;
  readonly y: Shape;
  /** Of the products in one step, forward and back. The input needs no gradient. */
  readonly flops: number;
  build(
    nn: Runtime,
    random: Random,
  ): { parameters: ParameterSet; loss(x: Tensor, y: Tensor): Tensor };
}

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  small: regression(64, 4, 64),
  medium: regression(256, 17, 256),
  ensemble: {
    kind: "ensemble",
    description: "7 members of 23-4×200-36, batch 256",
    x: [7, 256, 23],
    y: [7, 256, 18],
    flops: flopsOf(7 * 256, [23, 200, 200, 200, 200, 36]),
    build(nn, random) {
      const sizes = { members: 7, inputs: 23, hidden: [200, 200, 200, 200], outputs: 36 };
      const model = mlp(nn, { ...sizes, activation: "silu", random });
      function loss(x: Tensor, y: Tensor): Tensor {
        const [mean, logVariance] = model.forward(x).split(2);
        return mean.sub(y).square().mul(logVariance.neg().exp()).add(logVariance).mean();
      }
      return { parameters: model.parameters, loss };
    },
  },
  gru: {
    kind: "gru",
    description: "GRU of 64 over 60 steps, batch 96",
    x: [60, 96, 64],
    y: [60, 96, 8],
    flops: 60 * 96 * (4 * 64 * 192 + 6 * 64 * 192 + 6 * 64 * 8),
    build(nn, random) {
      const gru = new Gru(nn, { inputs: 64, outputs: 64, random });
      const head = new Linear(nn, { inputs: 64, outputs: 8, random });
      return {
        parameters: parametersOf({ gru, head }),
        loss: (x, y) => head.forward(gru.forward(x).output).sub(y).square().mean(),
      };
    },
  },
};

function regression(batch: number, inputs: number, width: number): Workload {
  return {
    kind: "mlp",
    description: `${inputs}-${width}-${width}-1, batch ${batch}`,
    x: [batch, inputs],
    y: [batch, 1],
    flops: flopsOf(batch, [inputs, width, width, 1]),
    build(nn, random) {
      const network = mlp(nn, { inputs, hidden: [width, width], outputs: 1, random });
      return {
        parameters: network.parameters,
        loss: (x, y) => network.forward(x).sub(y).square().mean(),
      };
    },
  };
}

function flopsOf(rows: number, widths: readonly number[]): number {
  return widths
    .slice(1)
    .reduce((total, width, i) => total + (i === 0 ? 4 : 6) * rows * widths[i] * width, 0);
}
