import { notNegative, type ParameterValues } from "../../definition.js";
import {
  capsule,
  capsuleVolume,
  chain,
  type Joint,
  type Link,
  type Model,
  type Motor,
  planarJoints,
  type Shape,
  solid,
} from "../model.js";
import { ROBOT_PARAMETERS } from "../parameters.js";
import type { MujocoTask } from "../task.js";
import { observeJoints, runningReward, startNearRest, type Version } from "./rules.js";

const PARAMETERS = {
  ...ROBOT_PARAMETERS,
  stiffnessScale: notNegative(1, [0.5, 1.5], "Factor on every leg joint's spring"),
};
type Name = keyof typeof PARAMETERS;

/** A capsule in the x–z plane: its middle, its pitch from upright, and half its length. */
type Bone = readonly [x: number, z: number, pitch: number, halfLength: number];

type Segment = readonly [
  at: readonly [x: number, z: number],
  bone: Bone,
  range: Joint["range"],
  stiffness: number,
  gear: number,
];

/** The back leg, then the front: thigh, shin and foot. */
const LEGS: readonly (readonly Segment[])[] = [
  [
    [[-0.5, 0], [0.1, -0.13, -3.8, 0.145], [-0.52, 1.05], 240, 120],
    [[0.16, -0.25], [-0.14, -0.07, -2.03, 0.15], [-0.785, 0.785], 180, 90],
    [[-0.28, -0.14], [0.03, -0.097, -0.27, 0.094], [-0.4, 0.785], 120, 60],
  ],
  [
    [[0.5, 0], [-0.07, -0.12, 0.52, 0.133], [-1, 0.7], 180, 120],
    [[-0.14, -0.24], [0.065, -0.09, -0.6, 0.106], [-1.2, 0.87], 120, 60],
    [[0.13, -0.18], [0.045, -0.07, -0.6, 0.07], [-0.5, 0.5], 60, 30],
  ],
];
const LINK_NAMES = ["bthigh", "bshin", "bfoot", "fthigh", "fshin", "ffoot"];
const TORSO: Bone = [0, 0, -Math.PI / 2, 0.5];
const HEAD: Bone = [0.6, 0.1, 0.87, 0.15];
const BONES = [TORSO, HEAD, ...LEGS.flat().map(([, bone]) => bone)];
const TOTAL_MASS = 14;
/** Every joint's nominal stiffness is this many times its damping, per second. */
const STIFFNESS_PER_DAMPING = 40;

function model(values: ParameterValues<Name>): Model {
  const radius = 0.046 * values.thicknessScale;
  const volume = BONES.reduce((sum, [, , , half]) => sum + capsuleVolume(radius, 2 * half), 0);

  function shapeOf([x, z, pitch, halfLength]: Bone): Shape {
    const [dx, dz] = [halfLength * Math.sin(pitch), halfLength * Math.cos(pitch)];
    return capsule(radius, [x + dx, 0, z + dz], [x - dx, 0, z - dz]);
  }

  const motors: Motor[] = [];
  function linkOf([[x, z], bone, range, stiffness, gear]: Segment): Link {
    const name = LINK_NAMES[motors.length];
    motors.push({ joint: name, gear: gear * values.gearScale });
    const joint: Joint = {
      type: "hinge",
      name,
      axis: [0, 1, 0],
      range,
      armature: 0.1,
      stiffness: stiffness * values.stiffnessScale,
      damping: (stiffness / STIFFNESS_PER_DAMPING) * values.dampingScale,
    };
    return { at: [x, 0, z], joints: [joint], ...solid(name, shapeOf(bone)) };
  }

  return {
    timestep: 0.01,
    integrator: "Euler",
    gravity: values.gravity,
    density: (TOTAL_MASS * values.massScale) / volume,
    root: {
      at: [0, 0, 0.7],
      joints: planarJoints(0),
      name: "torso",
      shapes: [
        { ...shapeOf(TORSO), name: "torso" },
        { ...shapeOf(HEAD), name: "head" },
      ],
      children: LEGS.map((leg) => chain(leg.map(linkOf))),
    },
    motors,
    actionLimit: 1,
    contact: { friction: 0.4 * values.frictionScale, impedance: [0, 0.8, 0.01] },
    jointLimits: { impedance: [0, 0.8, 0.03] },
  };
}

export function halfCheetah(version: Version): MujocoTask<Name> {
  return {
    id: `HalfCheetah-v${version}`,
    description: "Run forwards on two sprung legs",
    parameters: PARAMETERS,
    model,
    frameSkip: 5,
    observationSize: 17,
    start: startNearRest(0.1, "gaussian"),
    observe: observeJoints(1),
    outcome: (simulation, transition) => ({
      reward: runningReward(simulation, transition, 0.1),
      terminated: false,
    }),
  };
}
