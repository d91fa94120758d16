/** Layers with memory that are defined by one step. */
import {
  concat,
  type Layer,
  type Module,
  type Recalled,
  type Runtime,
  type SequenceOptions,
  stack,
  type Tensor,
  where,
} from "@ballast-rl/nn";
import type { SpecOf, Step } from "./spec.js";

/** An episode starts from a state of zeros, which is also what a missing state means. */
export interface MemoryLayer extends Module {
  readonly stateSize: number;
  step(x: Tensor, state?: Tensor): Recalled;
  /** Runs over [steps, batch, inputs]. */
  forward(sequence: Tensor, options: SequenceOptions): Recalled;
}

/** A layer without memory if its state is empty. */
export function layerOfStep(nn: Runtime, stateSize: number, step: Step): Layer | MemoryLayer {
  if (stateSize > 0) return stepwise(nn, stateSize, step);
  return { parameters: {}, forward: (x: Tensor) => step(x, nn.zeros(x.shape.with(-1, 0))).output };
}

function stepwise(nn: Runtime, stateSize: number, next: Step): MemoryLayer {
  const step = (x: Tensor, state = nn.zeros(x.shape.with(-1, stateSize))): Recalled =>
    next(x, state);
  return {
    parameters: {},
    stateSize,
    step,
    forward(sequence, { state, resets }) {
      const outputs: Tensor[] = [];
      let memory = state;
      for (let t = 0; t < sequence.shape[0]; t++) {
        if (memory && resets) memory = where(resets.select(0, t).unsqueeze(-1), 0, memory);
        const taken = step(sequence.select(0, t), memory);
        outputs.push(taken.output);
        memory = taken.state;
      }
      return { output: stack(outputs), state: memory as Tensor };
    },
  };
}

/**
 * A frame stack inside a network, so that noise and attacks reach each observation once.
 * Its state is the earlier frames, and then a 1 that says the episode has begun.
 */
export function frameStack(nn: Runtime, inputs: number, spec: SpecOf<"frames">): MemoryLayer {
  const kept = inputs * (spec.count - 1);
  return stepwise(nn, kept + 1, (x, state) => {
    const [earlier, begun] = state.split([kept, 1]);
    const first = spec.start === "zeros" ? 0 : concat(Array(spec.count - 1).fill(x), -1);
    const output = concat([where(begun, earlier, first), x], -1);
    return { output, state: concat([output.slice(-1, inputs), nn.ones(begun.shape)], -1) };
  });
}

/** Its state counts the episode's steps. */
export function timeFeature(nn: Runtime, inputs: number, spec: SpecOf<"time">): MemoryLayer {
  const { horizon, at = inputs } = spec;
  return stepwise(nn, 1, (x, steps) => ({
    output: concat([x.slice(-1, 0, at), steps.div(-horizon).add(1), x.slice(-1, at)], -1),
    state: steps.add(1),
  }));
}
