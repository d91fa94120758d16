import { notNegative } from "../../definition.js";
import { ROBOT_PARAMETERS } from "../parameters.js";
import { allBelow } from "../simulation.js";
import type { MujocoTask } from "../task.js";
import { runningReward, type Version, withSurvival } from "./rules.js";
import { type Leg, UPRIGHT_RULES, uprightRobot } from "./upright-robot.js";

const PARAMETERS = {
  ...ROBOT_PARAMETERS,
  hipStiffness: notNegative(0, [0, 30], "Spring that straightens the hip, N·m/rad"),
  kneeStiffness: notNegative(0, [0, 30], "Spring that straightens the knee, N·m/rad"),
  ankleStiffness: notNegative(0, [0, 30], "Spring that levels the foot, N·m/rad"),
};

export function hopper(version: Version): MujocoTask<keyof typeof PARAMETERS> {
  return {
    id: `Hopper-v${version}`,
    description: "Hop forwards on one leg without falling",
    parameters: PARAMETERS,
    model(values) {
      const leg: Leg = {
        heel: -0.13,
        toe: 0.26,
        footFriction: 2,
        stiffness: [values.hipStiffness, values.kneeStiffness, values.ankleStiffness],
      };
      return {
        ...uprightRobot({ legs: [leg], armature: 1, damping: 1, gear: 200 }, values),
        contact: {
          friction: values.frictionScale,
          margin: 0.002,
          impedance: [0.8, 0.8, 0.01],
          betweenLinks: true,
        },
      };
    },
    ...UPRIGHT_RULES,
    observationSize: 11,
    outcome(simulation, transition) {
      const { positions, velocities } = simulation.views;
      const healthy =
        positions[1] > 0.7 &&
        Math.abs(positions[2]) < 0.2 &&
        allBelow(positions, 100, 2) &&
        allBelow(velocities, 100);
      return withSurvival(version, healthy, runningReward(simulation, transition, 0.001));
    },
  };
}
