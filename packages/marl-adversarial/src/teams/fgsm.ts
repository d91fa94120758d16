import type { TeamAdversary } from "@ballast-rl/agents";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { awayFromGreedy } from "./generator.js";
import { shiftOptions, shiftWithin, type TeamShiftOptions } from "./shifts.js";

/** One gradient step away from each agent's own greedy action. */
export function teamFgsm(options: TeamShiftOptions = {}): TeamAdversary {
  const settings = parseOptions(shiftOptions, options);
  return {
    name: "fgsm",
    face(victim, { observationSpace }) {
      const shift = shiftWithin(victim.nn, observationSpace, settings);
      return {
        begin: (_lanes, random) => ({
          observations: (scene) =>
            shift(scene.observations, awayFromGreedy(victim, scene, random), random),
        }),
      };
    },
  };
}
