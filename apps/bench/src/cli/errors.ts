import { inspect } from "node:util";
import { InputError } from "@ballast-rl/core-mdp";
import { CommanderError } from "commander";
import { tell, withoutPasswords } from "./terminal.js";

const BAD_INPUT = 2;
const FAILURE = 1;
const OUT_OF_SPACE = ["ENOSPC", "EDQUOT", "EFBIG"];

/** Something that the command relies on has failed, through no fault of the input or of Ballast. */
export class ServiceError extends Error {}

/** Tells the user why the command failed, and gives its exit status. Only a bug gets a stack trace. */
export function reportError(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const outOfSpace = isOutOfSpace(error);
  if (!(error instanceof InputError || error instanceof ServiceError || outOfSpace)) {
    console.error(withoutPasswords(inspect(error)));
    return FAILURE;
  }
  for (const line of `ballast: ${(error as Error).message}`.split("\n")) tell(line);
  return error instanceof InputError && !outOfSpace ? BAD_INPUT : FAILURE;
}

/** Starts the message of any complaint with where in a file it arose. */
export function within<Result>(where: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw located(where, cause);
  }
}

export function located(where: string, cause: unknown): unknown {
  return cause instanceof InputError
    ? new InputError(`${where}: ${cause.message}`, { cause })
    : cause;
}

function isOutOfSpace(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = "", cause } = error as NodeJS.ErrnoException;
  return OUT_OF_SPACE.includes(code) || isOutOfSpace(cause);
}
