import type { Box, Discrete, Random } from "@ballast-rl/core-mdp";
import { notNegative, type Parameter } from "../definition.js";
import { clip } from "../limits.js";
import type { ClassicTask } from "./task.js";

const LEFT_WALL = -1.2;
const RIGHT_EDGE = 0.6;
const MAX_SPEED = 0.07;

type Name = "gravity" | "force";

/** Moore, "Efficient Memory-based Learning for Robot Control", with three throttle settings. */
export const mountainCar: ClassicTask<Name, Discrete> = {
  ...valley(0.001),
  description: "Rock a weak car out of a valley",
  actionSpace: { kind: "discrete", size: 3 },
  returnRange: (steps) => [-steps, 0],
  advance(state, action, { gravity, force }) {
    const observation = drive(state, (action - 1) * force, gravity);
    return { observation, reward: -1, terminated: hasReached(state, 0.5), truncated: false };
  },
};

/** It has no return range: fuel is charged on the throttle as asked for, before clipping. */
export const continuousMountainCar: ClassicTask<Name, Box> = {
  ...valley(0.0015),
  description: "Rock a weak car out of a valley on little fuel",
  actionSpace: { kind: "box", low: [-1], high: [1] },
  advance(state, action, { gravity, force }) {
    const throttle = action[0];
    const observation = drive(state, clip(throttle, 1) * force, gravity);
    const terminated = hasReached(state, 0.45);
    const reward = (terminated ? 100 : 0) - 0.1 * throttle * throttle;
    return { observation, reward, terminated, truncated: false };
  },
};

function valley(
  force: number,
): Pick<ClassicTask<Name, Box>, "parameters" | "stateNames" | "observationSpace" | "start"> {
  const parameters: Record<Name, Parameter> = {
    gravity: {
      default: 0.0025,
      range: [0.00125, 0.00375],
      description: "The speed gained in a step on the steepest slope",
    },
    force: notNegative(
      force,
      [force / 2, force * 2],
      "The speed gained in a step at full throttle",
    ),
  };
  return {
    parameters,
    stateNames: ["position", "velocity"],
    observationSpace: { kind: "box", low: [LEFT_WALL, -MAX_SPEED], high: [RIGHT_EDGE, MAX_SPEED] },
    start(state: Float64Array, random: Random) {
      state[0] = random.uniform(-0.6, -0.4);
      state[1] = 0;
      return [state[0], state[1]];
    },
  };
}

/** Moves the car over a road of height sin(3x), and observes it. */
function drive(state: Float64Array, push: number, gravity: number): number[] {
  const velocity = clip(state[1] + push - gravity * Math.cos(3 * state[0]), MAX_SPEED);
  state[0] = Math.max(LEFT_WALL, Math.min(RIGHT_EDGE, state[0] + velocity));
  state[1] = state[0] === LEFT_WALL ? Math.max(0, velocity) : velocity;
  return [state[0], state[1]];
}

function hasReached(state: Float64Array, flag: number): boolean {
  return state[0] >= flag && state[1] >= 0;
}
