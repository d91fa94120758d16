import { InputError } from "@ballast-rl/core-mdp";

/** An error as the outcome of a job, in a form that crosses threads and machines. */
export function failureOf(error: unknown): { failure: string; badInput: boolean } {
  return {
    failure: error instanceof Error ? error.message : String(error),
    badInput: error instanceof InputError,
  };
}
