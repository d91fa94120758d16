import { ROBOT_PARAMETERS, type RobotParameter } from "../parameters.js";
import type { MujocoTask } from "../task.js";
import { runningReward, type Version, withSurvival } from "./rules.js";
import { UPRIGHT_RULES, uprightRobot } from "./upright-robot.js";

export function walker2d(version: Version): MujocoTask<RobotParameter> {
  // Before version 5 the right foot was more slippery than the left.
  const footFrictions = [version === 4 ? 0.9 : 1.9, 1.9];
  const legs = footFrictions.map((footFriction) => ({ heel: 0, toe: 0.2, footFriction }));
  return {
    id: `Walker2d-v${version}`,
    description: "Walk forwards on two legs without falling",
    parameters: ROBOT_PARAMETERS,
    model: (values) => ({
      ...uprightRobot({ legs, armature: 0.01, damping: 0.1, gear: 100 }, values),
      contact: { friction: 0.7 * values.frictionScale },
    }),
    ...UPRIGHT_RULES,
    observationSize: 17,
    outcome(simulation, transition) {
      const { positions } = simulation.views;
      const healthy = positions[1] > 0.8 && positions[1] < 2 && Math.abs(positions[2]) < 1;
      return withSurvival(version, healthy, runningReward(simulation, transition, 0.001));
    },
  };
}
