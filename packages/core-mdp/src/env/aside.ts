import type { Random } from "../random.js";
import type { Settable } from "./env.js";

/**
 * Runs a trial in an environment, and then restores its physical state and its random stream.
 *
 * @param borrowed - The stream that the environment draws from meanwhile.
 */
export function aside<Result>(
  state: Settable<Float64Array>,
  own: Random,
  borrowed: Random,
  attempt: () => Result,
): Result {
  const [physical, stream] = [state.get(), own.state];
  own.state = borrowed.state;
  const result = attempt();
  borrowed.state = own.state;
  own.state = stream;
  state.set(physical);
  return result;
}
