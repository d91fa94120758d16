import { InputError } from "@ballast-rl/core-mdp";
import { type Address, Binary, type Cell, Unary } from "../engine/kernels.js";
import type { Tensor } from "../tensor.js";

export interface Recurrence {
  readonly cell: Cell;
  /** [steps, batch, inputs]. */
  readonly sequence: Tensor;
  /** [batch, state]. Its first columns are the output h. */
  readonly initial: Tensor;
  /** W and b, of the gates' part x · W + b. */
  readonly inputWeight: Tensor;
  readonly inputBias: Tensor;
  /** U and c, of their part h · U + c. */
  readonly stateWeight: Tensor;
  readonly stateBias: Tensor;
  /** [steps, batch]: 0 where the state is cleared before the step, and otherwise 1. */
  readonly carries: Tensor | undefined;
}

/** What the backward pass reads, by step: the state that it began from, and its gates. */
interface Trace {
  readonly previous: Tensor;
  readonly saved: Tensor;
}

/** Products that need no earlier step take about this many rows: enough to be efficient, and in cache. */
const CHUNK_ROWS = 192;

/** The state after each step, as [steps, batch, state]. It is one step on the tape. */
export function recur(recurrence: Recurrence): Tensor {
  const { sequence, initial, inputWeight, inputBias, stateWeight, stateBias } = recurrence;
  const { engine } = sequence;
  const inputs = [sequence, initial, inputWeight, inputBias, stateWeight, stateBias];
  const [steps, batch] = sequence.shape;
  const traced = inputs.some((input) => engine.tape.follows(input)) ? steps : 1;
  const trace = {
    previous: engine.empty([traced, ...initial.shape]),
    saved: engine.empty([traced, batch, 4 * stateWeight.shape[0]]),
  };
  const states = forward(recurrence, trace);

  let gradients: (Tensor | undefined)[] = [];
  let source: Tensor | undefined;
  return engine.tape.record(states, inputs, (g, index) => {
    if (engine.tape.follows(states) || engine.tape.follows(g)) {
      throw new InputError(
        "A gradient through a GRU or an LSTM cannot itself be differentiated. Take it inside noGrad.",
      );
    }
    if (source !== g) [source, gradients] = [g, backward(recurrence, trace, g)];
    return gradients[index];
  });
}

function forward(recurrence: Recurrence, trace: Trace): Tensor {
  const { cell, sequence, initial, inputWeight, inputBias, stateWeight, stateBias } = recurrence;
  const { engine } = sequence;
  const [steps, batch] = sequence.shape;
  const [size, gateWidth] = stateWeight.shape;
  const chunk = chunkSteps(sequence);
  const states = engine.empty([steps, ...initial.shape]);
  const driven = engine.empty([chunk, batch, gateWidth]);
  const recalled = engine.empty([1, batch, gateWidth]);
  for (let t = 0; t < steps; t++) {
    const rows = Math.min(chunk, steps - t) * batch;
    if (t % chunk === 0) project(rows, sequence, t, inputWeight, inputBias, driven);
    const previous = atStep(trace.previous, t);
    carry(recurrence, t, t === 0 ? engine.addressOf(initial) : atStep(states, t - 1), previous);
    project(batch, trace.previous, t, stateWeight, stateBias, recalled);
    engine.kernels.cell(
      cell,
      batch,
      size,
      previous,
      atStep(trace.saved, t),
      atStep(states, t),
      atStep(driven, t),
      atStep(recalled, t),
    );
  }
  return states;
}

/** The gradients of `recur`'s inputs, leaving out the costly ones that nothing waits for. */
function backward(recurrence: Recurrence, trace: Trace, dStates: Tensor): (Tensor | undefined)[] {
  const { cell, sequence, initial, inputWeight, inputBias, stateWeight, stateBias } = recurrence;
  const { engine } = sequence;
  const { kernels } = engine;
  const [steps, batch, inputs] = sequence.shape;
  const [size, gateWidth] = stateWeight.shape;
  const width = initial.shape[1];
  const chunk = chunkSteps(sequence);
  const [dSequence, dInputWeight, dInputBias, dStateWeight, dStateBias] = [
    sequence,
    inputWeight,
    inputBias,
    stateWeight,
    stateBias,
  ].map((input) => (engine.tape.wants(input) ? engine.full(input.shape, 0) : undefined));
  const dInitial = engine.full(initial.shape, 0);
  const dDriven = engine.empty([chunk, batch, gateWidth]);
  const dRecalled = engine.empty(dDriven.shape);
  const ones = engine.full([1, chunk * batch, 1], 1);
  const turnedStateWeight = engine.addressOf(stateWeight.transpose());
  const dState = engine.addressOf(dInitial);

  for (let t = steps - 1; t >= 0; t--) {
    kernels.binary(Binary.Add, 1, initial.size, dState, 0, 1, atStep(dStates, t), 0, 1, dState);
    kernels.cellGradient(
      cell,
      batch,
      size,
      atStep(trace.previous, t),
      atStep(trace.saved, t),
      dState,
      atStep(dDriven, t),
      atStep(dRecalled, t),
    );
    kernels.matmul(
      batch,
      size,
      gateWidth,
      atStep(dRecalled, t),
      gateWidth,
      1,
      turnedStateWeight,
      size,
      1,
      dState,
      width,
      dState,
      width,
      Unary.Identity,
    );
    if (recurrence.carries) carry(recurrence, t, dState, dState);
    if (t % chunk !== 0) continue;

    const rows = Math.min(chunk, steps - t) * batch;
    if (dInputWeight) addOuterProducts(rows, sequence, t, dDriven, dInputWeight);
    if (dInputBias) addOuterProducts(rows, ones, t, dDriven, dInputBias);
    if (dStateWeight) addOuterProducts(rows, trace.previous, t, dRecalled, dStateWeight);
    if (dStateBias) addOuterProducts(rows, ones, t, dRecalled, dStateBias);
    if (dSequence) {
      kernels.matmul(
        rows,
        inputs,
        gateWidth,
        atStep(dDriven, t),
        gateWidth,
        1,
        engine.addressOf(inputWeight),
        1,
        gateWidth,
        0,
        0,
        atStep(dSequence, t),
        inputs,
        Unary.Identity,
      );
    }
  }
  return [dSequence, dInitial, dInputWeight, dInputBias, dStateWeight, dStateBias];
}

/** out = x · weight + bias, for `rows` of `x` from step `t`, and as many of its columns as fit. */
function project(
  rows: number,
  x: Tensor,
  t: number,
  weight: Tensor,
  bias: Tensor,
  out: Tensor,
): void {
  const { engine } = x;
  const [depth, columns] = weight.shape;
  engine.kernels.matmul(
    rows,
    columns,
    depth,
    atStep(x, t),
    x.shape[2],
    1,
    engine.addressOf(weight),
    columns,
    1,
    engine.addressOf(bias),
    0,
    engine.addressOf(out),
    columns,
    Unary.Identity,
  );
}

/** total += xᵀ · gradient, for `rows` of `x` from step `t`, and as many of its columns as fit. */
function addOuterProducts(
  rows: number,
  x: Tensor,
  t: number,
  gradient: Tensor,
  total: Tensor,
): void {
  const { engine } = x;
  const columns = gradient.shape[2];
  const out = engine.addressOf(total);
  engine.kernels.matmul(
    total.size / columns,
    columns,
    rows,
    atStep(x, t),
    1,
    x.shape[2],
    engine.addressOf(gradient),
    columns,
    1,
    out,
    columns,
    out,
    columns,
    Unary.Identity,
  );
}

/** Copies a state or its gradient across the start of step `t`, clearing the rows that restart. */
function carry({ initial, carries }: Recurrence, t: number, source: Address, out: Address): void {
  const { kernels } = initial.engine;
  const [batch, width] = initial.shape;
  if (carries)
    kernels.binary(Binary.Mask, batch, width, source, width, 1, atStep(carries, t), 1, 0, out);
  else kernels.unary(Unary.Identity, initial.size, source, out);
}

function chunkSteps({ shape: [steps, batch] }: Tensor): number {
  return Math.min(steps, Math.ceil(CHUNK_ROWS / batch));
}

/** An array with fewer steps than the sequence is reused in turn. */
function atStep(array: Tensor, t: number): Address {
  const [steps] = array.shape;
  return array.engine.addressOf(array) + (t % steps) * (array.size / steps);
}
