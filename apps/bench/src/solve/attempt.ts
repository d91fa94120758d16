import { InputError, type Solution } from "@ballast-rl/core-mdp";

/** Another radius or policy can make a total reward unbounded. That is a gap in a comparison, not an error. */
export function attempt(solve: () => Solution): Solution | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
