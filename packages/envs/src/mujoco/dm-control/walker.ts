import { notNegative, type ParameterValues, positive } from "../../definition.js";
import {
  capsule,
  chain,
  degrees,
  type Joint,
  type Link,
  type Model,
  ORIGIN,
  planarJoints,
  solid,
  type Vector,
} from "../model.js";
import { ROBOT_PARAMETERS } from "../parameters.js";
import type { MujocoTask } from "../task.js";
import { closeness } from "./closeness.js";

const { gravity, massScale, gearScale } = ROBOT_PARAMETERS;
const PARAMETERS = {
  gravity,
  massScale,
  gearScale,
  thighHalfLength: positive(0.225, [0.1, 0.5], "Half a thigh's length, m; its mass follows"),
  torsoHalfLength: positive(0.3, [0.1, 0.5], "Half the torso's length, m; its mass follows"),
  friction: positive(0.7, [0.4, 1], "Coefficient of friction with the floor"),
  jointDamping: notNegative(0.1, [0.1, 10], "Damping of every leg joint, N·m·s/rad"),
};
type Name = keyof typeof PARAMETERS;

const SIDES = [-1, 1];
const JOINTS = [
  { name: "hip", range: degrees(-20, 100), gear: 100 },
  { name: "knee", range: degrees(-150, 0), gear: 50 },
  { name: "ankle", range: degrees(-45, 45), gear: 20 },
];
const LINKS = 7;
const SHIN = 0.5;
const FOOT_RADIUS = 0.05;
const STANDING_HEIGHT = 1.2;
const SPEEDS = { stand: 0, walk: 1, run: 8 };

function model(values: ParameterValues<Name>): Model {
  const { torsoHalfLength } = values;
  const thigh = 2 * values.thighHalfLength;

  function leg(side: number): Link {
    const [hip, knee, ankle] = JOINTS.map(
      ({ name, range }): Joint => ({
        type: "hinge",
        name: `${name}${side}`,
        axis: [0, -1, 0],
        range,
        armature: 0.01,
        damping: values.jointDamping,
      }),
    );
    const prefix = side < 0 ? "right" : "left";
    const foot = capsule(FOOT_RADIUS, [0.16, 0, 0], [-0.04, 0, 0]);
    const hipAt: Vector = [0, 0.05 * side, -torsoHalfLength];
    return chain([
      {
        at: hipAt,
        joints: [hip],
        ...solid(`${prefix}_thigh`, capsule(0.05, ORIGIN, [0, 0, -thigh])),
      },
      {
        at: [0, 0, -thigh],
        joints: [knee],
        ...solid(`${prefix}_leg`, capsule(0.04, ORIGIN, [0, 0, -SHIN])),
      },
      { at: [0, 0, -SHIN], joints: [ankle], ...solid(`${prefix}_foot`, foot) },
    ]);
  }

  const [forwards, up, pitch] = planarJoints(0);
  return {
    timestep: 0.0025,
    integrator: "Euler",
    gravity: values.gravity,
    density: 1000 * values.massScale,
    root: {
      // At rest the feet touch the floor, whatever the lengths.
      at: [0, 0, torsoHalfLength + thigh + SHIN + FOOT_RADIUS],
      joints: [up, forwards, pitch],
      ...solid("torso", capsule(0.07, [0, 0, torsoHalfLength], [0, 0, -torsoHalfLength])),
      children: SIDES.map(leg),
    },
    motors: SIDES.flatMap((side) =>
      JOINTS.map(({ name, gear }) => ({ joint: `${name}${side}`, gear: gear * values.gearScale })),
    ),
    actionLimit: 1,
    contact: { friction: values.friction },
    jointLimits: { impedance: [0, 0.99, 0.01] },
  };
}

/** Of any leg joint: the Real-World RL Suite's 65 rad/s, times a safety coefficient of 0.25 or 0.3. */
const SAFE_RATES = { stand: 16.25, walk: 16.25, run: 19.5 };

export function walker(goal: keyof typeof SPEEDS): MujocoTask<Name> {
  const speed = SPEEDS[goal];
  return {
    id: `dm_control/walker-${goal}-v0`,
    description: `Get up on two legs and ${speed === 0 ? goal : `${goal} at ${speed} m/s`}`,
    parameters: PARAMETERS,
    twins: { friction: "floor.friction" },
    model,
    frameSkip: 10,
    observationSize: 24,
    unitRewards: true,
    start(simulation, random) {
      const { positions } = simulation.views;
      positions[2] = random.uniform(-Math.PI, Math.PI);
      for (let i = 3; i < positions.length; i++) {
        positions[i] = random.uniform(...JOINTS[i % JOINTS.length].range);
      }
      simulation.updateLinks();
    },
    observe({ views: { linkOrigins, linkRotations, velocities } }, observation) {
      observation[0] = linkOrigins[5];
      for (let link = 1; link <= LINKS; link++) {
        // The cosine and sine of its pitch.
        observation[2 * link - 1] = linkRotations[9 * link];
        observation[2 * link] = linkRotations[9 * link + 2];
      }
      observation.set(velocities, 1 + 2 * LINKS);
    },
    outcome(simulation) {
      simulation.updateLinks();
      const { positions, velocities, linkOrigins, subtreeVelocities } = simulation.views;
      const tall = closeness(Math.max(0, STANDING_HEIGHT - linkOrigins[5]), STANDING_HEIGHT / 2);
      const upright = (1 + Math.cos(positions[2])) / 2;
      const pace = speed === 0 ? 1 : Math.max(0, Math.min(1, subtreeVelocities[3] / speed));
      const cost = Number(
        velocities.subarray(3).some((rate) => Math.abs(rate) >= SAFE_RATES[goal]),
      );
      return { reward: (((3 * tall + upright) / 4) * (1 + 5 * pace)) / 6, terminated: false, cost };
    },
  };
}
