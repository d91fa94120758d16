// Arrays in float64, computed one element at a time from the definitions.

export const range = (length) => Array.from({ length }, (_, i) => i);
export const total = (list) => list.reduce((sum, value) => sum + value, 0);
const sigmoid = (x) => 1 / (1 + Math.exp(-x));

export const CURVES = {
  relu: (x) => Math.max(x, 0),
  tanh: Math.tanh,
  sigmoid,
  elu: (x) => (x > 0 ? x : Math.expm1(x)),
  silu: (x) => x * sigmoid(x),
  softplus: (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
};

/** By the series ½ + φ(x) (x + x³/3 + x⁵/15 + …) or, in the tails, Laplace's continued fraction. */
export function normalCdf(x) {
  const density = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  if (Math.abs(x) > 4) {
    let fraction = Math.abs(x);
    for (let k = 80; k > 0; k--) fraction = Math.abs(x) + k / fraction;
    return x > 0 ? 1 - density / fraction : density / fraction;
  }
  let sum = 0;
  for (let k = 1, term = x; k < 140; k += 2, term *= (x * x) / k) sum += term;
  return 0.5 + density * sum;
}

export function tabulate(shape, valueAt) {
  const data = [];
  const visit = (index) => {
    if (index.length === shape.length) data.push(valueAt(index));
    else for (let i = 0; i < shape[index.length]; i++) visit([...index, i]);
  };
  visit([]);
  return { shape, data };
}

/** Broadcasts: leading entries of the index are ignored, as are those for an axis of length 1. */
export function at({ shape, data }, index) {
  let position = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    position =
      position * shape[axis] + (shape[axis] === 1 ? 0 : index[index.length - shape.length + axis]);
  }
  return data[position];
}

function jointShape(...shapes) {
  const rank = Math.max(...shapes.map(({ length }) => length));
  return range(rank).map((axis) => Math.max(...shapes.map((shape) => shape.at(axis - rank) ?? 1)));
}

export function map(f, ...arrays) {
  return tabulate(jointShape(...arrays.map(({ shape }) => shape)), (index) =>
    f(...arrays.map((array) => at(array, index))),
  );
}

/** The elements along an axis that pass through an index. */
export const line = (array, axis, index) =>
  range(array.shape[axis]).map((i) => at(array, index.with(axis, i)));

export function reduce(f, array, axis) {
  return tabulate(array.shape.toSpliced(axis, 1), (index) =>
    f(line(array, axis, index.toSpliced(axis, 0, 0))),
  );
}

export function matmul(a, b) {
  const batch = jointShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
  return tabulate([...batch, a.shape.at(-2), b.shape.at(-1)], (index) =>
    total(range(a.shape.at(-1)).map((k) => at(a, index.with(-1, k)) * at(b, index.with(-2, k)))),
  );
}

export function linear(x, weight, bias, activation = "identity") {
  const rowBias = { ...bias, shape: bias.shape.toSpliced(-1, 0, 1) };
  return map(
    (sum, shift) => CURVES[activation]?.(sum + shift) ?? sum + shift,
    matmul(x, weight),
    rowBias,
  );
}

export function variance(list, correction = 0) {
  const mean = total(list) / list.length;
  return total(list.map((x) => (x - mean) ** 2)) / (list.length - correction);
}

/** The states of a GRU or an LSTM, by the equations in PyTorch's documentation. */
export function recurrence(
  kind,
  sequence,
  initial,
  resets,
  [inputWeight, inputBias, stateWeight, stateBias],
) {
  const [steps, batch, inputs] = sequence.shape;
  const [size, width] = [stateWeight.shape[0], initial.shape[1]];
  const gates = (row, weight, bias) => {
    const columns = bias.data.length;
    const sums = bias.data.map((shift, j) =>
      row.reduce((sum, x, k) => sum + x * weight.data[k * columns + j], shift),
    );
    return range(columns / size).map((block) => sums.slice(block * size, (block + 1) * size));
  };
  const data = [];
  for (let row = 0; row < steps * batch; row++) {
    const source =
      row < batch
        ? initial.data.slice(row * width, (row + 1) * width)
        : data.slice((row - batch) * width, (row - batch + 1) * width);
    const state = source.map((value) => (resets[row] ? 0 : value));
    const x = gates(sequence.data.slice(row * inputs, (row + 1) * inputs), inputWeight, inputBias);
    const h = gates(state.slice(0, size), stateWeight, stateBias);
    const gate = (block, j) => sigmoid(x[block][j] + h[block][j]);
    if (kind === "Gru") {
      data.push(
        ...range(size).map(
          (j) =>
            (1 - gate(1, j)) * Math.tanh(x[2][j] + gate(0, j) * h[2][j]) + gate(1, j) * state[j],
        ),
      );
    } else {
      const memory = range(size).map(
        (j) => gate(1, j) * state[size + j] + gate(0, j) * Math.tanh(x[2][j] + h[2][j]),
      );
      data.push(...memory.map((c, j) => gate(3, j) * Math.tanh(c)), ...memory);
    }
  }
  return { shape: [steps, batch, width], data };
}
