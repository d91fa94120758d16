/** An exception in a user's module is bad input, and is told in one line. */
import { InputError } from "@ballast-rl/core-mdp";
import { describeThrown } from "../check/thrown.js";

export function guardedCall<Args extends unknown[], Result>(
  path: string,
  call: (...args: Args) => Result,
): typeof call {
  return (...args) => {
    try {
      return call(...args);
    } catch (cause) {
      if (cause instanceof InputError) throw cause;
      throw new InputError(`${path} threw ${describeThrown(cause)}`, { cause });
    }
  };
}

/** A view of an environment whose methods are guarded. It may be frozen, or a class's instance. */
export function guarded<World extends object>(path: string, env: World): World {
  const view = {};
  for (let owner = env; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      if (name in view) continue;
      const { value } = Object.getOwnPropertyDescriptor(owner, name) ?? {};
      const member =
        typeof value === "function"
          ? { value: guardedCall(path, value.bind(env)), writable: true }
          : value && (name === "state" || name === "parameters")
            ? { value: guarded(path, value), writable: true }
            : {
                get: () => Reflect.get(env, name),
                set: (next: unknown) => Reflect.set(env, name, next),
              };
      Object.defineProperty(view, name, { ...member, enumerable: true, configurable: true });
    }
  }
  return view as World;
}
