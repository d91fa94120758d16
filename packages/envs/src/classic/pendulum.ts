import type { Box } from "@ballast-rl/core-mdp";
import { type Parameter, positive } from "../definition.js";
import { clip, wrapAngle } from "../limits.js";
import type { ClassicTask } from "./task.js";

const SECONDS = 0.05;
const MAX_SPIN = 8;
const MAX_TORQUE = 2;

const parameters = {
  gravity: { default: 10, range: [5, 15], description: "Gravity, in m/s²" },
  mass: positive(1, [0.5, 2], "The rod's mass, in kg"),
  length: positive(1, [0.5, 2], "The rod's length, in m"),
} satisfies Record<string, Parameter>;

/** A uniform rod hinged at one end, its angle measured from upright. Semi-implicit Euler. */
export const pendulum: ClassicTask<keyof typeof parameters, Box> = {
  description: "Swing a rod upright with a weak motor and hold it there",
  parameters,
  stateNames: ["angle", "angular velocity"],
  observationSpace: { kind: "box", low: [-1, -1, -MAX_SPIN], high: [1, 1, MAX_SPIN] },
  actionSpace: { kind: "box", low: [-MAX_TORQUE], high: [MAX_TORQUE] },
  returnRange: (steps) => [-steps * penalty(Math.PI, MAX_SPIN, MAX_TORQUE), 0],
  start(state, random) {
    state[0] = random.uniform(-Math.PI, Math.PI);
    state[1] = random.uniform(-1, 1);
    return observe(state);
  },
  advance(state, action, { gravity, mass, length }) {
    const torque = clip(action[0], MAX_TORQUE);
    const reward = -penalty(wrapAngle(state[0]), state[1], torque);
    const inertia = (mass * length * length) / 3;
    const toppling = (mass * gravity * length * Math.sin(state[0])) / 2;
    state[1] = clip(state[1] + (SECONDS * (toppling + torque)) / inertia, MAX_SPIN);
    state[0] += SECONDS * state[1];
    return { observation: observe(state), reward, terminated: false, truncated: false };
  },
};

function penalty(angle: number, spin: number, torque: number): number {
  return angle * angle + 0.1 * spin * spin + 0.001 * torque * torque;
}

function observe(state: Float64Array): number[] {
  return [Math.cos(state[0]), Math.sin(state[0]), state[1]];
}
