import type { Random } from "@ballast-rl/core-mdp";
import { clip } from "../../limits.js";
import type { Simulation } from "../simulation.js";
import type { StepScore, Transition } from "../task.js";

export type Version = 4 | 5;

/** Starts within ± `scale` of rest. Gaussian velocities have `scale` as their deviation. */
export function startNearRest(
  scale: number,
  velocityNoise: "uniform" | "gaussian",
): (simulation: Simulation, random: Random) => void {
  return ({ views: { positions, velocities } }, random) => {
    for (let i = 0; i < positions.length; i++) positions[i] += random.uniform(-scale, scale);
    for (let i = 0; i < velocities.length; i++) {
      velocities[i] =
        velocityNoise === "uniform" ? random.uniform(-scale, scale) : random.normal(0, scale);
    }
  };
}

/** Observes the positions after the first `hidden`, then the velocities clipped to ± `speedLimit`. */
export function observeJoints(
  hidden: number,
  speedLimit = Infinity,
): (simulation: Simulation, observation: Float64Array) => void {
  return ({ views: { positions, velocities } }, observation) => {
    let next = 0;
    for (let i = hidden; i < positions.length; i++) observation[next++] = positions[i];
    for (let i = 0; i < velocities.length; i++)
      observation[next++] = clip(velocities[i], speedLimit);
  };
}

/** Δx / Δt − `effortWeight` · ‖action‖². */
export function runningReward(
  simulation: Simulation,
  { action, before, seconds }: Transition,
  effortWeight: number,
): number {
  let effort = 0;
  for (let i = 0; i < action.length; i++) effort += action[i] * action[i];
  return (simulation.views.positions[0] - before[0]) / seconds - effortWeight * effort;
}

/** Ends the episode on a fall, and adds 1 for surviving. Version 4 pays that on the fall too. */
export function withSurvival(version: Version, healthy: boolean, reward: number): StepScore {
  return { reward: healthy || version === 4 ? reward + 1 : reward, terminated: !healthy };
}
