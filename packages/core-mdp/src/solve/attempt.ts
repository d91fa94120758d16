import { InputError } from "../errors.js";
import type { Solution } from "./solve-bellman.js";

/** Another radius or policy can make a total reward unbounded. That is a gap in a comparison, not an error. */
export function attempt<Result>(solve: () => Result): Result | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A solution's return. It is NaN if the solver falls short, or refuses, as it does a policy that never terminates. */
export function provedReturn(solve: () => Solution): number {
  const solution = attempt(solve);
  return solution?.converged ? solution.return : Number.NaN;
}
