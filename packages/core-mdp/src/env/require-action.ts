import { InputError } from "../errors.js";
import { counted, describeValue } from "../format.js";
import { isArrayLike } from "../vectors.js";
import { type Space, spaceContains } from "./spaces.js";

/** Refuses an action of the wrong shape. One beyond a continuous box's bounds passes: simulators clip it. */
export function requireAction(space: Space, action: unknown): void {
  if (space.kind === "discrete") {
    if (spaceContains(space, action)) return;
    throw new InputError(
      `An action must be a whole number from 0 to ${space.size - 1}, not ${describeValue(action)}.`,
    );
  }
  const { length } = space.low;
  if (!isFiniteVector(action, length)) {
    const numbers = counted(length, "finite number");
    throw new InputError(`An action must be an array of ${numbers}, not ${describeValue(action)}.`);
  }
  if (space.integer && !spaceContains(space, action))
    throw new InputError(
      `An action must be whole numbers from 0 to [${space.high.join(", ")}], not ${describeValue(action)}.`,
    );
}

/** Whether a value is a plain or typed array of so many finite numbers. */
export function isFiniteVector(value: unknown, length: number): value is ArrayLike<number> {
  if (!isArrayLike(value) || value.length !== length) return false;
  for (let i = 0; i < length; i++) if (!Number.isFinite(value[i])) return false;
  return true;
}
