import type { Discrete } from "@ballast-rl/core-mdp";
import { notNegative, type ParameterValues, positive } from "../definition.js";
import { clip, wrapAngle } from "../limits.js";
import type { ClassicTask } from "./task.js";

const SECONDS = 0.2;
const GRAVITY = 9.8;
const MAX_SHOULDER_SPIN = 4 * Math.PI;
const MAX_ELBOW_SPIN = 9 * Math.PI;

const parameters = {
  upperLength: positive(1, [0.5, 1.5], "From the shoulder to the elbow, in m"),
  upperMass: positive(1, [0.5, 2], "The upper link's mass, in kg"),
  lowerMass: positive(1, [0.5, 2], "The lower link's mass, in kg"),
  upperCentre: notNegative(0.5, [0.25, 0.75], "From the shoulder to the centre of mass, in m"),
  lowerCentre: notNegative(0.5, [0.25, 0.75], "From the elbow to the centre of mass, in m"),
  inertia: positive(1, [0.5, 2], "Each link's centroidal moment of inertia, in kg·m²"),
  torque: notNegative(1, [0.5, 2], "The strength of the elbow's motor, in N·m"),
};

type Name = keyof typeof parameters;

/** Sutton and Barto, "Reinforcement Learning: An Introduction": one Runge–Kutta step per action. */
export const acrobot: ClassicTask<Name, Discrete> = {
  description: "Swing the tip of a two-link arm above its shoulder, driving only the elbow",
  parameters,
  stateNames: [
    "shoulder angle",
    "elbow angle",
    "shoulder angular velocity",
    "elbow angular velocity",
  ],
  observationSpace: {
    kind: "box",
    low: [-1, -1, -1, -1, -MAX_SHOULDER_SPIN, -MAX_ELBOW_SPIN],
    high: [1, 1, 1, 1, MAX_SHOULDER_SPIN, MAX_ELBOW_SPIN],
  },
  actionSpace: { kind: "discrete", size: 3 },
  returnRange: (steps) => [-steps, 0],
  start(state, random) {
    for (let i = 0; i < state.length; i++) state[i] = random.uniform(-0.1, 0.1);
    return observe(state);
  },
  advance(state, action, values) {
    const torque = (action - 1) * values.torque;
    const first = slopeAhead(state, [0, 0, 0, 0], 0, torque, values);
    const second = slopeAhead(state, first, SECONDS / 2, torque, values);
    const third = slopeAhead(state, second, SECONDS / 2, torque, values);
    const fourth = slopeAhead(state, third, SECONDS, torque, values);
    for (let i = 0; i < state.length; i++) {
      state[i] += (SECONDS / 6) * (first[i] + 2 * second[i] + 2 * third[i] + fourth[i]);
    }
    state[0] = wrapAngle(state[0]);
    state[1] = wrapAngle(state[1]);
    state[2] = clip(state[2], MAX_SHOULDER_SPIN);
    state[3] = clip(state[3], MAX_ELBOW_SPIN);

    // The goal counts both links as 1 m long, whatever the parameters, as Gymnasium's does.
    const terminated = -Math.cos(state[0]) - Math.cos(state[0] + state[1]) > 1;
    return {
      observation: observe(state),
      reward: terminated ? 0 : -1,
      terminated,
      truncated: false,
    };
  },
};

/** The state's derivative at `state + seconds · slope`, from M(q)·q̈ = net torques. */
function slopeAhead(
  state: Float64Array,
  slope: readonly number[],
  seconds: number,
  torque: number,
  values: ParameterValues<Name>,
): number[] {
  const { upperLength, upperMass, lowerMass, upperCentre, lowerCentre, inertia } = values;
  const shoulder = state[0] + seconds * slope[0];
  const elbow = state[1] + seconds * slope[1];
  const shoulderSpin = state[2] + seconds * slope[2];
  const elbowSpin = state[3] + seconds * slope[3];

  // M = [[whole, shared], [shared, lower]].
  const coupling = lowerMass * upperLength * lowerCentre;
  const aligned = coupling * Math.cos(elbow);
  const lower = inertia + lowerMass * lowerCentre * lowerCentre;
  const upper =
    inertia + upperMass * upperCentre * upperCentre + lowerMass * upperLength * upperLength;
  const shared = lower + aligned;
  const whole = upper + lower + 2 * aligned;

  const coriolis = coupling * Math.sin(elbow);
  const lowerWeight = GRAVITY * lowerMass * lowerCentre * Math.sin(shoulder + elbow);
  const upperWeight =
    GRAVITY * (upperMass * upperCentre + lowerMass * upperLength) * Math.sin(shoulder);
  const onShoulder =
    coriolis * elbowSpin * (elbowSpin + 2 * shoulderSpin) - upperWeight - lowerWeight;
  const onElbow = torque - coriolis * shoulderSpin * shoulderSpin - lowerWeight;

  const determinant = whole * lower - shared * shared;
  return [
    shoulderSpin,
    elbowSpin,
    (lower * onShoulder - shared * onElbow) / determinant,
    (whole * onElbow - shared * onShoulder) / determinant,
  ];
}

function observe(state: Float64Array): number[] {
  const shoulder = state[0];
  const elbow = state[1];
  return [
    Math.cos(shoulder),
    Math.sin(shoulder),
    Math.cos(elbow),
    Math.sin(elbow),
    state[2],
    state[3],
  ];
}
