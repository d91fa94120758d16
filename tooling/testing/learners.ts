import { expect } from "vitest";

/** A learner that takes over another's state ends with the bits of an unbroken run. */
export function expectExactResume(create, steps = 4000) {
  const [unbroken, first, second] = [create(1), create(1), create(2)];
  unbroken.advanceTo(steps);
  first.advanceTo(steps / 4);
  first.advanceTo(steps / 2);
  const saved = first.state.get();
  first.advanceTo(2 * steps);
  second.state.set(saved);
  expect(second.steps).toBeLessThan(steps);
  second.advanceTo(steps);
  expect(second.state.get()).toEqual(unbroken.state.get());
  expect(second.metrics()).toEqual(unbroken.metrics());
}
