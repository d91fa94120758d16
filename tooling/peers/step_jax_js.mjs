// Times jax-js's training step, compiled whole: step_jax_js.mjs LIBRARY PROBLEM.json SECONDS.
// Its functions consume their arguments, so an array that is needed again is passed as `.ref`.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [library, file, duration] = process.argv.slice(2);
const ROUNDS = Math.min(20, Math.ceil(100 * Number(duration)));
const jax = await import(pathToFileURL(library).href);
const { nn, numpy: np, tree } = jax;

function layers(weights, x, activation) {
  let y = x;
  for (let i = 0; i < weights.length; i += 2) {
    const bias = weights[i + 1].ndim === 2 ? np.expandDims(weights[i + 1], 1) : weights[i + 1];
    y = np.matmul(i === 0 ? y : activation(y), weights[i]).add(bias);
  }
  return y;
}

const LOSSES = {
  mlp: (weights, x, y) => np.square(layers(weights, x, nn.relu).sub(y)).mean(),
  ensemble(weights, x, y) {
    const [mean, logVariance] = np.split(layers(weights, x, nn.silu), 2, -1);
    return np.square(mean.sub(y)).mul(np.exp(logVariance.ref.neg())).add(logVariance).mean();
  },
  gru([inputWeight, inputBias, stateWeight, stateBias, ...head], x, y) {
    const [steps, batch, width] = x.shape;
    const driven = layers([inputWeight, inputBias], x.reshape([steps * batch, width]));
    let state = np.zeros([batch, stateWeight.shape[0]]);
    const states = np.split(driven, steps, 0).map((step) => {
      const inputs = np.split(step, 3, -1);
      const gates = np.split(layers([stateWeight.ref, stateBias.ref], state.ref), 3, -1);
      const [reset, update] = [0, 1].map((i) => nn.sigmoid(inputs[i].add(gates[i])));
      const candidate = np.tanh(inputs[2].add(reset.mul(gates[2])));
      state = candidate.ref.add(update.mul(state.sub(candidate)));
      return state.ref;
    });
    tree.dispose([state, stateWeight, stateBias]);
    return np
      .square(layers(head, np.concatenate(states)).sub(y.reshape([steps * batch, -1])))
      .mean();
  },
};

await jax.init("wasm");
jax.defaultDevice("wasm");
const problem = JSON.parse(readFileSync(file, "utf8"));
const arrayOf = ({ shape, values }) => np.array(Float32Array.from(values), { shape });
const [x, y] = [arrayOf(problem.x), arrayOf(problem.y)];

// Adam, given its two corrections for this step.
const update = jax.jit((state, x, y, corrections) => {
  const [stepSize, epsilon] = np.split(corrections, 2);
  const weights = state.map(({ weight }) => weight.ref);
  const [loss, gradients] = jax.valueAndGrad(LOSSES[problem.kind])(weights, x, y);
  const next = state.map((old, i) => {
    const mean = old.mean.mul(0.9).add(gradients[i].ref.mul(0.1));
    const square = old.square.mul(0.999).add(np.square(gradients[i]).mul(0.001));
    const change = mean.ref.mul(stepSize.ref).div(np.sqrt(square.ref).add(epsilon.ref));
    return { weight: old.weight.sub(change), mean, square };
  });
  tree.dispose([stepSize, epsilon]);
  return [next, loss];
});

let state = problem.parameters.map((stored) => ({
  weight: arrayOf(stored),
  mean: np.zeros(stored.shape),
  square: np.zeros(stored.shape),
}));
let steps = 0;

function step() {
  steps++;
  const root = Math.sqrt(1 - 0.999 ** steps);
  const corrections = Float32Array.of(
    (problem.learningRate * root) / (1 - 0.9 ** steps),
    1e-8 * root,
  );
  const [next, loss] = update(state, x.ref, y.ref, np.array(corrections));
  state = next;
  return loss.item();
}

const losses = Array.from({ length: problem.checkedStep }, step);
const means = Array.from({ length: ROUNDS }, () => {
  const [start, before] = [performance.now(), steps];
  do step();
  while (performance.now() - start < (1000 * Number(duration)) / ROUNDS);
  return (performance.now() - start) / 1000 / (steps - before);
});
console.log(JSON.stringify({ seconds: Math.min(...means), loss: losses.at(-1) }));
