const BRAND = Symbol.for("ballast.InputError");

/** The caller's model, file or options are at fault. The message names the cause. */
export class InputError extends RangeError {
  override readonly name = "InputError";

  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Recognises errors from any copy of this package, such as the one in a user's own module. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** Runs `action`, and puts `context` before the message of any `InputError` that it throws. */
export function withContext<Result>(context: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    throw new InputError(`${context} ${cause.message}`, { cause });
  }
}
