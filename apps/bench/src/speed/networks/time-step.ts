// Times our own training step in a fresh process: time-step.js BACKEND WORKLOAD SECONDS.
import { Random } from "@ballast-rl/core-mdp";
import { Adam, createRuntime, type Runtime } from "@ballast-rl/nn";
import { CHECKED_STEP, LEARNING_RATE, problemOf } from "./problem.js";
import { WORKLOADS } from "./workloads.js";

const ROUNDS = 20;
const BARE_SIZE = 256;

/** The mean seconds in the fastest of several rounds. Warming up and other load only add time. */
function secondsFor(work: () => void, seconds: number): number {
  const rounds = Math.min(ROUNDS, Math.ceil(100 * seconds));
  const means = Array.from({ length: rounds }, () => {
    const start = performance.now();
    let calls = 0;
    do {
      work();
      calls++;
    } while (performance.now() - start < (1000 * seconds) / rounds);
    return (performance.now() - start) / 1000 / calls;
  });
  return Math.min(...means);
}

function bareGflops(nn: Runtime, seconds: number): number {
  const [a, b] = [1, 2].map((seed) => nn.normal([BARE_SIZE, BARE_SIZE], new Random(seed)));
  return (2 * BARE_SIZE ** 3) / secondsFor(() => nn.scope(() => void a.matmul(b)), seconds) / 1e9;
}

const [backend, name, duration] = process.argv.slice(2);
const nn = await createRuntime({ backend: backend as "wasm" | "native" });
const { parameters, loss, x, y } = problemOf(nn, WORKLOADS[name]);
const adam = new Adam(parameters, { learningRate: LEARNING_RATE });
const [inputs, targets] = [x.toArray(), y.toArray()];
// The batch is copied in at each step, as one from a replay buffer would be.
const step = (): number =>
  adam.minimize(() => loss(nn.tensor(inputs, x.shape), nn.tensor(targets, y.shape)));

const losses = Array.from({ length: CHECKED_STEP }, step);
const seconds = secondsFor(step, Number(duration));
const bare = bareGflops(nn, Number(duration) / 2);
console.log(JSON.stringify({ seconds, loss: losses.at(-1), bareGflops: bare }));
