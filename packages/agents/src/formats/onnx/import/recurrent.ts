/** LSTM, GRU and RNN, unrolled over the steps of their input, of which a policy most often has one. */
import type { Algebra } from "./algebra.js";
import type { Operands, Operators } from "./operands.js";
import {
  expanded,
  Misuse,
  permuted,
  range,
  reshaped,
  scalar,
  split,
  taken,
  type Value,
} from "./values.js";

/** One direction's weights. Each function gives the sums of some gates, from [batch, any]. */
interface Gates {
  fromInput(x: Value): Value;
  fromState(h: Value, first?: number, count?: number): Value;
  apart(sums: Value): Value[];
}

type Cell = (gates: Gates, x: Value, state: Value[]) => Value[];

export const RECURRENT: Operators = {
  /** The gates are i, o, f, g: c′ = σ(f) c + σ(i) tanh g, and h′ = σ(o) tanh c′. */
  LSTM(o, math) {
    if (o.inputs[7]) throw new Misuse("has peepholes");
    o.only("input_forget", "0");
    return unrolled(o, math, "Sigmoid,Tanh,Tanh", 2, (gates, x, [h, c]) => {
      const [i, out, f, g] = gates
        .apart(math.add(gates.fromInput(x), gates.fromState(h)))
        .map((sums, gate) => math.activate(sums, gate < 3 ? "sigmoid" : "tanh"));
      const next = math.add(math.mul(f, c), math.mul(i, g));
      return [math.mul(out, math.activate(next, "tanh")), next];
    });
  },
  /** The gates are z, r, n: h′ = n + z (h − n). PyTorch resets after the product, and Cho and others before. */
  GRU: (o, math) =>
    unrolled(o, math, "Sigmoid,Tanh", 1, (gates, x, [h]) => {
      const resetsAfter = o.number("linear_before_reset", 0);
      const given = gates.apart(gates.fromInput(x));
      const held = gates.apart(gates.fromState(h, 0, resetsAfter ? 3 : 2));
      const [z, r] = [0, 1].map((i) => math.activate(math.add(given[i], held[i]), "sigmoid"));
      const recalled = resetsAfter ? math.mul(r, held[2]) : gates.fromState(math.mul(r, h), 2, 1);
      const n = math.activate(math.add(given[2], recalled), "tanh");
      return [math.add(n, math.mul(z, math.sub(h, n)))];
    }),
  RNN(o, math) {
    const isRelu = o.text("activations", "").startsWith("Relu");
    return unrolled(o, math, isRelu ? "Relu" : "Tanh", 1, (gates, x, [h]) => [
      math.activate(math.add(gates.fromInput(x), gates.fromState(h)), isRelu ? "relu" : "tanh"),
    ]);
  },
};

/** Gives every step's h as [steps, directions, batch, units], and then each last state. */
function unrolled(
  o: Operands,
  math: Algebra,
  activations: string,
  states: number,
  cell: Cell,
): Value[] {
  o.only("activations", activations, `${activations},${activations}`);
  o.only("layout", "0");
  o.only("clip", "Infinity");
  const [steps, batch] = o.x.shape;
  if (o.optional(4)?.values.some((length) => length !== steps))
    throw new Misuse("has sequences of different lengths");
  const [directions, , units] = o.constant(2).shape;
  const runs = range(directions).map((direction) => {
    const gates = gatesOf(o, math, direction);
    const isBackward = direction === 1 || o.text("direction", "") === "reverse";
    const zeros = expanded(scalar(0), [directions, batch, units]);
    const first = range(states, 5).map((i) => selected(o.inputs[i] ?? zeros, direction));
    let state = first;
    const outputs: Value[] = [];
    for (const t of isBackward ? range(steps).reverse() : range(steps)) {
      state = cell(gates, selected(o.x, t), state);
      outputs[t] = reshaped(state[0], [1, 1, batch, units]);
    }
    for (const [i, { traced, values }] of first.entries())
      if (traced)
        for (const [j, id] of values.entries()) math.program.successors.set(id, state[i].values[j]);
    return [math.join(outputs, 0), ...state.map((last) => reshaped(last, [1, batch, units]))];
  });
  return runs[0].map((_, i) =>
    math.join(
      runs.map((run) => run[i]),
      i === 0 ? 1 : 0,
    ),
  );
}

function gatesOf(o: Operands, math: Algebra, direction: number): Gates {
  const [input, state] = [1, 2].map((i) => permuted(selected(o.constant(i), direction)));
  const [units, width] = state.shape;
  const biases = o.optional(3);
  const [inputBias, stateBias] = split(
    biases ? selected(biases, direction) : expanded(scalar(0), [2 * width]),
    0,
    [width, width],
  );
  return {
    fromInput: (x) => math.linear(x, input, inputBias),
    fromState(h, first = 0, count = width / units) {
      const columns = range(count * units, first * units);
      const weight = columns.length === width ? state : taken(state, 1, columns);
      return math.linear(h, weight, taken(stateBias, 0, columns));
    },
    apart: (sums) => split(sums, 1, range(sums.shape[1] / units, units, 0)),
  };
}

function selected(x: Value, index: number): Value {
  return reshaped(taken(x, 0, [index]), x.shape.slice(1));
}
