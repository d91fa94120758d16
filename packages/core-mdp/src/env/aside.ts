import type { Random } from "../random.js";
import type { Settable } from "./env.js";

/**
 * Tries something in an environment, and leaves its state and its luck as they were.
 *
 * @param borrowed - The stream that the environment draws from meanwhile.
 */
export function aside<Result>(
  state: Settable<Float64Array>,
  own: Random,
  borrowed: Random,
  attempt: () => Result,
): Result {
  const [place, luck] = [state.get(), own.state];
  own.state = borrowed.state;
  const result = attempt();
  borrowed.state = own.state;
  own.state = luck;
  state.set(place);
  return result;
}
