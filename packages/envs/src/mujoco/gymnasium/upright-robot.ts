import {
  capsule,
  chain,
  degrees,
  type Joint,
  type Link,
  type Model,
  ORIGIN,
  planarJoints,
} from "../model.js";
import type { RobotValues } from "../parameters.js";
import { observeJoints, startNearRest } from "./rules.js";

export interface Leg {
  /** The ends of the foot, ahead of the ankle. */
  readonly heel: number;
  readonly toe: number;
  readonly footFriction: number;
  /** Of the springs at hip, knee and ankle. */
  readonly stiffness?: readonly [number, number, number];
}

interface Anatomy {
  readonly legs: readonly Leg[];
  readonly armature: number;
  readonly damping: number;
  readonly gear: number;
}

const HEIGHT = 1.25;
const HALF_TORSO = 0.2;
const THIGH = 0.45;
const SHIN = 0.5;
const JOINTS = [
  { name: "hip", range: degrees(-150, 0) },
  { name: "knee", range: degrees(-150, 0) },
  { name: "ankle", range: degrees(-45, 45) },
];

/** How Hopper and Walker2d are stepped, started and observed. */
export const UPRIGHT_RULES = {
  frameSkip: 4,
  start: startNearRest(0.005, "uniform"),
  observe: observeJoints(1, 10),
};

/** The planar torso on straight legs that Hopper and Walker2d share, without its floor. */
export function uprightRobot(
  { legs, armature, damping, gear }: Anatomy,
  values: RobotValues,
): Model {
  const limb = (
    name: string,
    radius: number,
    from: Link["at"],
    to: Link["at"],
    friction = 0.9,
  ) => ({
    name,
    shapes: [
      {
        ...capsule(radius * values.thicknessScale, from, to),
        name: `${name}_geom`,
        friction: friction * values.frictionScale,
      },
    ],
  });

  function legLink({ heel, toe, footFriction, stiffness }: Leg, side: number): Link {
    const [hip, knee, ankle] = JOINTS.map(
      ({ name, range }, i): Joint => ({
        type: "hinge",
        name: `${name}${side}`,
        axis: [0, -1, 0],
        range,
        armature,
        damping: damping * values.dampingScale,
        stiffness: stiffness?.[i],
      }),
    );
    const suffix = side === 0 ? "" : "_left";
    const foot = limb(`foot${suffix}`, 0.06, [heel, 0, 0], [toe, 0, 0], footFriction);
    return chain([
      {
        at: [0, 0, -HALF_TORSO],
        joints: [hip],
        ...limb(`thigh${suffix}`, 0.05, ORIGIN, [0, 0, -THIGH]),
      },
      { at: [0, 0, -THIGH], joints: [knee], ...limb(`leg${suffix}`, 0.04, ORIGIN, [0, 0, -SHIN]) },
      { at: [0, 0, -SHIN], joints: [ankle], ...foot },
    ]);
  }

  return {
    timestep: 0.002,
    integrator: "RK4",
    gravity: values.gravity,
    density: 1000 * values.massScale,
    root: {
      at: [0, 0, HEIGHT],
      joints: planarJoints(HEIGHT),
      ...limb("torso", 0.05, [0, 0, HALF_TORSO], [0, 0, -HALF_TORSO]),
      children: legs.map(legLink),
    },
    motors: legs.flatMap((_, side) =>
      JOINTS.map(({ name }) => ({ joint: `${name}${side}`, gear: gear * values.gearScale })),
    ),
    actionLimit: 1,
  };
}
