import type { Env, Space } from "@ballast-rl/core-mdp";
import { counted } from "../report/format.js";

/** "observations of 4 numbers, 2 actions". */
export function describeSpaces({
  observationSpace,
  actionSpace,
}: Pick<Env, "observationSpace" | "actionSpace">): string {
  const words = (space: Space, noun: string): string =>
    space.kind === "box"
      ? `${noun} of ${counted(space.low.length, "number")}`
      : `${space.size} ${noun}`;
  return `${words(observationSpace, "observations")}, ${words(actionSpace, "actions")}`;
}
