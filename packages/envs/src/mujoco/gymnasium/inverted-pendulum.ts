import { notNegative, type ParameterValues, positive } from "../../definition.js";
import { capsule, capsuleVolume, degrees, type Link, type Model, ORIGIN } from "../model.js";
import { GRAVITY, ROBOT_PARAMETERS } from "../parameters.js";
import type { MujocoTask } from "../task.js";
import { observeJoints, startNearRest, type Version, withSurvival } from "./rules.js";

const POLE_LENGTH = 0.6;
const PARAMETERS = {
  gravity: GRAVITY,
  poleLength: positive(POLE_LENGTH, [0.3, 1.2], "Length of the pole, m; its mass follows"),
  poleMassScale: positive(1, [0.5, 2], "Factor on the pole's mass and inertia"),
  cartMassScale: positive(1, [0.5, 2], "Factor on the cart's mass"),
  dampingScale: notNegative(1, [0.5, 2], "Factor on the damping of rail and hinge"),
  gearScale: ROBOT_PARAMETERS.gearScale,
};
type Name = keyof typeof PARAMETERS;

const DENSITY = 1000;

function model(values: ParameterValues<Name>): Model {
  const { poleLength, dampingScale: damping } = values;
  // At an angle of zero the pole leans by a millimetre at its nominal length.
  const lean = (0.001 * poleLength) / POLE_LENGTH;
  const poleMass =
    DENSITY * capsuleVolume(0.049, Math.hypot(lean, poleLength)) * values.poleMassScale;
  const cartMass = DENSITY * capsuleVolume(0.1, 0.2) * values.cartMassScale;
  const pole: Link = {
    name: "pole",
    at: ORIGIN,
    joints: [{ type: "hinge", axis: [0, 1, 0], range: degrees(-90, 90), damping }],
    shapes: [{ ...capsule(0.049, ORIGIN, [lean, 0, poleLength]), mass: poleMass }],
  };
  return {
    timestep: 0.02,
    integrator: "RK4",
    gravity: values.gravity,
    root: {
      name: "cart",
      at: ORIGIN,
      joints: [{ type: "slide", name: "rail", axis: [1, 0, 0], range: [-1, 1], damping }],
      shapes: [{ ...capsule(0.1, [-0.1, 0, 0], [0.1, 0, 0]), mass: cartMass }],
      children: [pole],
    },
    motors: [{ joint: "rail", gear: 100 * values.gearScale }],
    actionLimit: 3,
  };
}

export function invertedPendulum(version: Version): MujocoTask<Name> {
  return {
    id: `InvertedPendulum-v${version}`,
    description: "Push a cart to keep its pole upright",
    parameters: PARAMETERS,
    model,
    frameSkip: 2,
    observationSize: 4,
    unitRewards: true,
    start: startNearRest(0.01, "uniform"),
    observe: observeJoints(0),
    outcome: ({ views }) => withSurvival(version, Math.abs(views.positions[1]) <= 0.2, 0),
  };
}
