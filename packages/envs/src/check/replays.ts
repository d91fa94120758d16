import { describeValue } from "@ballast-rl/core-mdp/format";
import type { ParameterValues } from "../definition.js";
import { attempt, type Driver, Violation } from "./driver.js";

/** Makes a new instance of the environment under test. */
export type Start = (seed: number, parameters?: ParameterValues) => Driver;

function play(driver: Driver, moves: number): string {
  return Array.from({ length: moves }, () => driver.move()).join("\n");
}

/** One seed must give one run, whatever other instances do meanwhile. */
export function checkRepeatable(start: Start, moves: number): void {
  const expected = play(start(1), moves);
  if (play(start(1), moves) !== expected) {
    throw new Violation(
      "Two runs with the same seed and actions differ. Draw from the factory's random (random.uniform(), random.normal()), never from Math.random or the clock, and keep all variables inside the factory.",
    );
  }
  const [watched, other] = [start(1), start(2)];
  const interleaved = Array.from({ length: moves }, () => {
    const outcome = watched.move();
    other.move();
    return outcome;
  });
  if (interleaved.join("\n") !== expected) {
    throw new Violation(
      "Stepping one instance changes another. Training and evaluation each have their own, so keep all variables inside the factory.",
    );
  }
}

/** `random.state` must decide the next episodes, or instances that are reseeded would play the same ones. */
export function checkReseedable(start: Start, moves: number): void {
  const [original, copy] = [start(1), start(2)];
  copy.env.random.state = original.env.random.state;
  if (play(copy, moves) === play(original, moves)) return;
  throw new Violation(
    "Two instances with the same random.state played different episodes. Draw from random itself, in reset() and step(): not in the factory, and not from a stream that was split from it.",
  );
}

/** The state, random state and parameters of one instance must let another carry on its run. */
export function checkResumable(start: Start, moves: number): void {
  const [original, copy] = [start(1), start(2)];
  const [from, to] = [original.env, copy.env];
  if (!from.state) return;
  play(original, 6);
  if (original.ended) original.move();

  const state: unknown = attempt("state.get()", () => from.state?.get());
  if (!(state instanceof Float64Array) || !state.every(Number.isFinite)) {
    throw new Violation(
      `state.get() must return a Float64Array of finite numbers, not ${describeValue(state)}.`,
    );
  }
  const saved = state.join();
  const random = from.random.state;
  const parameters = { ...from.parameters?.get() };
  original.rejoin();
  const expected = play(original, moves);
  if (state.join() !== saved) {
    throw new Violation(
      "state.get() must return a copy, but later steps changed what it returned.",
    );
  }

  copy.move();
  attempt("parameters.set()", () => to.parameters?.set(parameters));
  attempt("state.set()", () => to.state?.set(state));
  to.random.state = random;
  copy.rejoin();
  if (play(copy, moves) !== expected) {
    throw new Violation(
      "A run that was restored with state.set() went differently from the original. The state must hold all that step() remembers, a count of steps included.",
    );
  }
  if (state.join() !== saved) {
    throw new Violation("state.set() must copy its argument, but later steps changed it.");
  }
}

/** Both ways of giving parameters must take hold, and both ends of their ranges must run. */
export function checkAdjustable(start: Start, moves: number): void {
  const { parameters, parameterRanges = {} } = start(1).env;
  if (!parameters) return;
  const nominal = { ...parameters.get() };
  const ranges = Object.entries(parameterRanges);

  for (const [name, value] of Object.entries(nominal)) {
    const changed = parameterRanges[name]?.find((end) => end !== value) ?? value;
    const call = `parameters.set({ ${name}: ${changed} })`;
    attempt(call, () => parameters.set({ [name]: changed }));
    requireValues(call, parameters.get(), { ...nominal, [name]: changed });
    attempt("parameters.set()", () => parameters.set(nominal));
  }
  for (const end of ranges.length > 0 ? [0, 1] : []) {
    const values = Object.fromEntries(ranges.map(([name, range]) => [name, range[end]]));
    const given = JSON.stringify(values);
    const driver = start(1, values);
    requireValues(`giving the factory ${given}`, driver.env.parameters?.get(), values);
    try {
      play(driver, moves);
    } catch (error) {
      if (error instanceof Violation)
        error.message = `With the parameters ${given}: ${error.message}`;
      throw error;
    }
  }
}

function requireValues(
  cause: string,
  found: ParameterValues | undefined,
  expected: ParameterValues,
): void {
  for (const [name, value] of Object.entries(expected)) {
    if (found?.[name] === value) continue;
    throw new Violation(`After ${cause}, ${name} should be ${value} but is ${found?.[name]}.`);
  }
}
