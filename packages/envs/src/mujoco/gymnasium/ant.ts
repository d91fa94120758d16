import { clip } from "../../limits.js";
import {
  capsule,
  chain,
  degrees,
  type Joint,
  type Link,
  type Model,
  ORIGIN,
  type Vector,
} from "../model.js";
import { ROBOT_PARAMETERS, type RobotParameter, type RobotValues } from "../parameters.js";
import type { MujocoTask } from "../task.js";
import {
  observeJoints,
  runningReward,
  startNearRest,
  type Version,
  withSurvival,
} from "./rules.js";

/** The diagonal along which each leg points. */
const DIAGONALS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];
/** Gymnasium's names for each leg's stub, and for the geoms of its thigh and shin. */
const LEG_NAMES = [
  ["front_left_leg", "left_leg", "left_ankle"],
  ["front_right_leg", "right_leg", "right_ankle"],
  ["back_leg", "back_leg", "third_ankle"],
  ["right_back_leg", "rightback_leg", "fourth_ankle"],
];
/** Actions start with the last leg, though observations start with the first. */
const MOTOR_ORDER = [3, 0, 1, 2];
const JOINT_OBSERVATIONS = 27;
/** A torque and a force. */
const WRENCH = 6;
const LINKS = 13;

function model(values: RobotValues): Model {
  const radius = 0.08 * values.thicknessScale;
  const driven = { type: "hinge", armature: 1, damping: values.dampingScale } as const;

  function leg([x, y]: readonly number[], index: number): Link {
    const outwards: Vector = [0.2 * x, 0.2 * y, 0];
    const hip: Joint = { ...driven, name: `hip${index}`, axis: [0, 0, 1], range: degrees(-30, 30) };
    // Opposite legs share an axis, so bending down is negative for those at the back.
    const ankle: Joint = {
      ...driven,
      name: `ankle${index}`,
      axis: [-x * y, 1, 0],
      range: x > 0 ? degrees(30, 70) : degrees(-70, -30),
    };
    const [stub, thigh, shin] = LEG_NAMES[index];
    const aux = `aux_${index + 1}`;
    const bone = (name: string, to: Vector) => [
      { ...capsule(radius, ORIGIN, to), name: `${name}_geom` },
    ];
    // The welded stub is a link of its own because contact forces are observed by link.
    return chain([
      { name: stub, at: ORIGIN, joints: [], shapes: bone(aux, outwards) },
      { name: aux, at: outwards, joints: [hip], shapes: bone(thigh, outwards) },
      { at: outwards, joints: [ankle], shapes: bone(shin, [0.4 * x, 0.4 * y, 0]) },
    ]);
  }

  return {
    timestep: 0.01,
    integrator: "RK4",
    gravity: values.gravity,
    density: 5 * values.massScale,
    root: {
      name: "torso",
      at: [0, 0, 0.75],
      joints: [{ type: "free" }],
      shapes: [{ type: "sphere", name: "torso_geom", radius: 0.25 * values.thicknessScale }],
      children: DIAGONALS.map(leg),
    },
    motors: MOTOR_ORDER.flatMap((index) =>
      ["hip", "ankle"].map((name) => ({ joint: `${name}${index}`, gear: 150 * values.gearScale })),
    ),
    actionLimit: 1,
    contact: { friction: values.frictionScale, margin: 0.02 },
  };
}

export function ant(version: Version): MujocoTask<RobotParameter> {
  const feelsContact = version === 5;
  const observeBody = observeJoints(2);
  return {
    id: `Ant-v${version}`,
    description: "Walk forwards on four legs, in three dimensions",
    parameters: ROBOT_PARAMETERS,
    model,
    frameSkip: 5,
    observationSize: JOINT_OBSERVATIONS + (feelsContact ? WRENCH * LINKS : 0),
    memorySize: 1,
    start: startNearRest(0.1, "gaussian"),
    observe(simulation, observation) {
      observeBody(simulation, observation);
      if (!feelsContact) return;
      const { contactForces } = simulation.views;
      for (let i = 0; i < WRENCH * LINKS; i++) {
        observation[JOINT_OBSERVATIONS + i] = clip(contactForces[WRENCH + i], 1);
      }
    },
    outcome(simulation, transition) {
      const { memory, seconds } = transition;
      if (feelsContact) simulation.updateContactForces();
      const { positions, linkOrigins, contactForces } = simulation.views;
      // Gymnasium measures progress where the integrator's last stage left the torso. Remembering
      // the gap, and not the place, keeps the reward right when a caller moves the robot.
      const gap = linkOrigins[3] - positions[0];
      let reward = runningReward(simulation, transition, 0.5) + (gap - memory[0]) / seconds;
      memory[0] = gap;
      if (feelsContact) {
        let impact = 0;
        for (let i = 0; i < contactForces.length; i++) impact += clip(contactForces[i], 1) ** 2;
        reward -= 5e-4 * impact;
      }
      return withSurvival(version, positions[2] >= 0.2 && positions[2] <= 1, reward);
    },
  };
}
