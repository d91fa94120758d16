import * as v from "valibot";
import { tell } from "../cli/terminal.js";
import type { SpeedFlags } from "./flags.js";
import { oneCore, resultOf } from "./process.js";

/** Beyond `--limit`, for a peer to load and compile, and for its slowest rounds. */
const SPARE_SECONDS = 60;
const rate = { stepsPerSecond: v.number() };

export interface Race {
  readonly stepsPerSecond: number;
  /** The ratio is our speed over theirs. */
  readonly peers: Readonly<
    Record<string, { readonly stepsPerSecond: number; readonly ratio: number }>
  >;
}

/**
 * Runs programs that take the seconds to run for, and print their `stepsPerSecond`. They take turns
 * on one core, and each keeps its best.
 *
 * @param extras - What else our own program prints.
 */
export function race<Extra extends string>(
  task: string,
  own: readonly string[],
  extras: Readonly<Record<Extra, v.GenericSchema<number>>>,
  peers: readonly (readonly [name: string, command: readonly string[]])[],
  flags: SpeedFlags,
): Race & Record<Extra, number> {
  tell(`Timing ${task}`);
  const pin = oneCore();
  const run = (
    command: readonly string[],
    entries: Record<string, v.GenericSchema<number>>,
  ): Record<string, number> | string =>
    resultOf(
      [...pin, ...command, `${flags.seconds}`],
      entries,
      flags.limit + flags.seconds + SPARE_SECONDS,
    );
  let ours: Record<string, number> = { stepsPerSecond: 0 };
  const theirs = new Map<string, number>();
  for (let repeat = 0; repeat < flags.repeats; repeat++) {
    const latest = run(own, { ...rate, ...extras });
    if (typeof latest === "string") throw new Error(`Timing ${task} failed: ${latest}`);
    if (latest.stepsPerSecond > ours.stepsPerSecond) ours = latest;
    for (const [name, command] of peers) {
      const result = run(command, rate);
      if (typeof result === "string") tell(`  ${name} does not count: ${result}.`);
      else theirs.set(name, Math.max(theirs.get(name) ?? 0, result.stepsPerSecond));
    }
  }
  const compared = [...theirs].map(([name, stepsPerSecond]) => [
    name,
    { stepsPerSecond, ratio: ours.stepsPerSecond / stepsPerSecond },
  ]);
  return { ...ours, peers: Object.fromEntries(compared) } as Race & Record<Extra, number>;
}
