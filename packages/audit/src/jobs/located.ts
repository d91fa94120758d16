import { type Env, InputError, type ParameterValues, wrapped } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";

/** An environment whose faults name the parameters that differed from `usual` when they arose. */
export function locatingFaults(env: Env, usual: ParameterValues = {}): Env {
  function located<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (cause) {
      const changed = Object.entries(env.parameters?.get() ?? {}).filter(
        ([name, value]) => value !== usual[name],
      );
      if (!(cause instanceof InputError) || changed.length === 0) throw cause;
      const setting = changed
        .map(([name, value]) => `${name} = ${formatNumber(value, 4)}`)
        .join(", ");
      throw new InputError(`At ${setting}, ${cause.message}`, { cause });
    }
  }
  return {
    ...wrapped(env),
    reset: () => located(() => env.reset()),
    step: (action) => located(() => env.step(action)),
  };
}
