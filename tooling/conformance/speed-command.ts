import { ballast, root } from "../testing/command.js";

const DEADLINE_SECONDS = 880;
/** For a test that calls `benchSpeed`. */
export const SPEED_TIMEOUT = 1000 * (DEADLINE_SECONDS + 20);

/** One round of `bench speed`. No peer is dropped for being slow, since these tests check answers and not times. */
export function benchSpeed(suite, flags, cwd = root) {
  const once = `bench speed --suite ${suite} --repeats 1 --seconds 0.01 --limit ${DEADLINE_SECONDS} --json`;
  return ballast([...once.split(" "), ...flags], cwd, DEADLINE_SECONDS);
}
