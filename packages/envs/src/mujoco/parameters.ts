import { notNegative, type Parameter, type ParameterValues, positive } from "../definition.js";

export const GRAVITY: Parameter = {
  default: 9.81,
  range: [4.905, 14.715],
  description: "Downward acceleration, m/s²",
};

/** What every legged robot has. */
export const ROBOT_PARAMETERS = {
  gravity: GRAVITY,
  massScale: positive(1, [0.5, 1.5], "Factor on every link's mass and inertia"),
  thicknessScale: positive(1, [0.6, 1.4], "Factor on every link's radius"),
  frictionScale: positive(1, [0.5, 1.5], "Factor on friction with the floor"),
  dampingScale: notNegative(1, [0.5, 2], "Factor on every leg joint's damping"),
  gearScale: notNegative(1, [0.5, 1.5], "Factor on every motor's strength"),
};

export type RobotParameter = keyof typeof ROBOT_PARAMETERS;
export type RobotValues = ParameterValues<RobotParameter>;
