import { Random } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import type { Workload } from "./workloads.js";

export const LEARNING_RATE = 3e-4;
/** Every contender reports its loss at this step, which shows that it does the same work. */
export const CHECKED_STEP = 10;

/** A workload's first weights and its batch, which are the same in every process. */
export function problemOf(
  nn: Runtime,
  workload: Workload,
): ReturnType<Workload["build"]> & { x: Tensor; y: Tensor } {
  const random = new Random(1);
  return {
    ...workload.build(nn, random),
    x: nn.normal(workload.x, random),
    y: nn.normal(workload.y, random),
  };
}

/** The same, as the JSON that the peers read. */
export function problemText(nn: Runtime, workload: Workload): string {
  const stored = (tensor: Tensor): object => ({
    shape: tensor.shape,
    values: [...tensor.toArray()],
  });
  return nn.scope(() => {
    const { parameters, x, y } = problemOf(nn, workload);
    return JSON.stringify({
      kind: workload.kind,
      learningRate: LEARNING_RATE,
      checkedStep: CHECKED_STEP,
      parameters: Object.values(parameters).map(stored),
      x: stored(x),
      y: stored(y),
    });
  });
}
