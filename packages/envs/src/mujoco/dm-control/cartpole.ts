import { notNegative, type ParameterValues, positive } from "../../definition.js";
import { capsule, type Link, type Model, ORIGIN } from "../model.js";
import { GRAVITY, ROBOT_PARAMETERS } from "../parameters.js";
import type { MujocoTask } from "../task.js";
import { closeness } from "./closeness.js";

const PARAMETERS = {
  gravity: GRAVITY,
  poleLength: positive(1, [0.5, 2.3], "Length of the pole, m; its mass stays"),
  poleMass: positive(0.1, [0.05, 0.15], "Mass of the pole, kg"),
  cartMass: positive(1, [0.5, 2], "Mass of the cart, kg"),
  hingeDamping: notNegative(2e-6, [0, 0.02], "Damping of the pole's hinge, N·m·s/rad"),
  railDamping: notNegative(5e-4, [0, 1], "Damping of the cart on its rail, N·s/m"),
  gearScale: ROBOT_PARAMETERS.gearScale,
};
/** From the rail's centre, in m: the Real-World RL Suite's limits at a safety coefficient of 0.3. */
const SAFE_REACH = { balance: 0.45, swingup: 0.6 };
type Name = keyof typeof PARAMETERS;

function model(values: ParameterValues<Name>): Model {
  const damping = values.railDamping;
  const pole: Link = {
    name: "pole_1",
    at: ORIGIN,
    joints: [{ type: "hinge", axis: [0, 1, 0], damping: values.hingeDamping }],
    shapes: [{ ...capsule(0.045, ORIGIN, [0, 0, values.poleLength]), mass: values.poleMass }],
  };
  return {
    timestep: 0.01,
    integrator: "RK4",
    gravity: values.gravity,
    root: {
      name: "cart",
      at: [0, 0, 1],
      joints: [{ type: "slide", name: "rail", axis: [1, 0, 0], range: [-1.8, 1.8], damping }],
      shapes: [{ type: "box", halfSides: [0.2, 0.15, 0.1], mass: values.cartMass }],
      children: [pole],
    },
    motors: [{ joint: "rail", gear: 10 * values.gearScale }],
    actionLimit: 1,
    jointLimits: { timeConstant: 0.08 },
  };
}

export function cartpole(goal: "balance" | "swingup"): MujocoTask<Name> {
  const hanging = goal === "swingup";
  return {
    id: `dm_control/cartpole-${goal}-v0`,
    description: hanging ? "Swing a cart's pole up and hold it" : "Hold a cart's pole upright",
    parameters: PARAMETERS,
    twins: { poleMass: "pole_1.mass", cartMass: "cart.mass" },
    model,
    frameSkip: 1,
    observationSize: 5,
    unitRewards: true,
    start({ views: { positions, velocities } }, random) {
      positions[0] = hanging ? random.normal(0, 0.01) : random.uniform(-0.1, 0.1);
      positions[1] = hanging ? random.normal(Math.PI, 0.01) : random.uniform(-0.034, 0.034);
      for (let i = 0; i < velocities.length; i++) velocities[i] = random.normal(0, 0.01);
    },
    observe({ views: { positions, velocities } }, observation) {
      observation[0] = positions[0];
      observation[1] = Math.cos(positions[1]);
      observation[2] = Math.sin(positions[1]);
      observation[3] = velocities[0];
      observation[4] = velocities[1];
    },
    outcome({ views: { positions, velocities } }, { action }) {
      const upright = (1 + Math.cos(positions[1])) / 2;
      const centred = (1 + closeness(positions[0], 2)) / 2;
      const calm = (1 + closeness(velocities[1], 5)) / 2;
      const gentle = 1 - Math.min(1, action[0] ** 2) / 5;
      const cost = Number(Math.abs(positions[0]) >= SAFE_REACH[goal]);
      return { reward: upright * centred * calm * gentle, terminated: false, cost };
    },
  };
}
