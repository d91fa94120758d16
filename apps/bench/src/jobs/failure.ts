import { InputError } from "@ballast-rl/core-mdp";

/** An error in a form that crosses threads and machines, which its class would not. */
export type Failure = { readonly failure: string; readonly badInput: boolean };

export function failureOf(error: unknown): Failure {
  return {
    failure: error instanceof Error ? error.message : String(error),
    badInput: error instanceof InputError,
  };
}
