import type { Discrete } from "@ballast-rl/core-mdp";
import { notNegative, type Parameter, positive } from "../definition.js";
import type { ClassicTask } from "./task.js";

const SECONDS = 0.02;
const MAX_POSITION = 2.4;
const MAX_ANGLE = (12 * Math.PI) / 180;

const parameters = {
  gravity: { default: 9.8, range: [4.9, 19.6], description: "Gravity, in m/s²" },
  cartMass: positive(1, [0.5, 2], "The cart's mass, in kg"),
  poleMass: positive(0.1, [0.05, 0.5], "The pole's mass, in kg"),
  poleLength: positive(0.5, [0.25, 1], "From the hinge to the pole's middle, in m"),
  force: notNegative(10, [5, 20], "The strength of a push, in N"),
  positionNoise: notNegative(0, [0, 0.02], "Gaussian noise σ on the position each step, in m"),
  angleNoise: notNegative(0, [0, 0.01], "Gaussian noise σ on the angle each step, in rad"),
} satisfies Record<string, Parameter>;

/**
 * Barto, Sutton and Anderson, "Neuronlike Adaptive Elements That Can Solve Difficult Learning
 * Control Problems", without friction and integrated by Euler's method.
 */
export const cartPole: ClassicTask<keyof typeof parameters, Discrete> = {
  description: "Balance a pole by pushing its cart left or right",
  parameters,
  stateNames: ["position", "velocity", "angle", "angular velocity"],
  observationSpace: {
    kind: "box",
    low: [-2 * MAX_POSITION, -Infinity, -2 * MAX_ANGLE, -Infinity],
    high: [2 * MAX_POSITION, Infinity, 2 * MAX_ANGLE, Infinity],
  },
  actionSpace: { kind: "discrete", size: 2 },
  returnRange: (steps) => [0, steps],
  start(state, random) {
    for (let i = 0; i < state.length; i++) state[i] = random.uniform(-0.05, 0.05);
    return observe(state);
  },
  advance(state, action, values, random) {
    const { gravity, cartMass, poleMass, poleLength, force, positionNoise, angleNoise } = values;
    const spin = state[3];
    const sin = Math.sin(state[2]);
    const cos = Math.cos(state[2]);
    const mass = cartMass + poleMass;
    const lever = (poleMass * poleLength) / mass;
    // How the cart would accelerate if the pole's spin stayed as it is.
    const drive = (action === 1 ? force : -force) / mass + lever * spin * spin * sin;
    const spinRate = (gravity * sin - drive * cos) / ((4 / 3) * poleLength - lever * cos * cos);

    state[0] += SECONDS * state[1];
    state[1] += SECONDS * (drive - lever * spinRate * cos);
    state[2] += SECONDS * spin;
    state[3] += SECONDS * spinRate;
    if (positionNoise > 0) state[0] += random.normal(0, positionNoise);
    if (angleNoise > 0) state[2] += random.normal(0, angleNoise);

    const terminated = Math.abs(state[0]) > MAX_POSITION || Math.abs(state[2]) > MAX_ANGLE;
    return { observation: observe(state), reward: 1, terminated, truncated: false };
  },
};

function observe(state: Float64Array): number[] {
  return [state[0], state[1], state[2], state[3]];
}
