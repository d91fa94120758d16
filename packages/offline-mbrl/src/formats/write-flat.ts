import { loggedActions } from "../data/choices.js";
import { type Dataset, rowOf, widthsOf } from "../data/dataset.js";
import { FORMAT_VERSION } from "./flat.js";

/** An array to be written. */
export interface NamedArray {
  readonly name: string;
  readonly shape: number[];
  readonly values: Float32Array | Int32Array | Uint8Array;
}

/** A table of that width or, without one, a list. */
export function namedArray(name: string, values: NamedArray["values"], width?: number): NamedArray {
  return { name, values, shape: width ? [values.length / width, width] : [values.length] };
}

/** What `readFlat` reads back. A successor that was not logged is NaN. */
export function flatArrays(data: Dataset): NamedArray[] {
  const { observations, rewards, starts, actionSpace } = data;
  const { choices } = data.origin;
  const { values: actions, width: actionWidth } = loggedActions(data);
  const steps = rewards.length;
  const width = widthsOf(data).observation;
  const successors = new Float32Array(observations.length);
  successors.set(observations.subarray(width));
  const [terminals, timeouts] = [new Uint8Array(steps), new Uint8Array(steps)];
  for (const [episode, ended] of data.terminated.entries()) {
    const last = starts[episode + 1] - 1;
    (ended ? terminals : timeouts)[last] = 1;
    successors.set(rowOf(data.finals, width, episode), last * width);
  }
  const space =
    actionSpace.kind === "box"
      ? [
          namedArray("action_low", Float32Array.from(actionSpace.low)),
          namedArray("action_high", Float32Array.from(actionSpace.high)),
        ]
      : [
          namedArray("action_count", Int32Array.from(choices?.sizes ?? [actionSpace.size])),
          ...(choices ? [namedArray("action_start", Int32Array.from(choices.starts))] : []),
        ];
  return [
    namedArray("observations", observations, width),
    actionSpace.kind === "box"
      ? namedArray("actions", actions, actionWidth)
      : namedArray("actions", Int32Array.from(actions), actionWidth > 1 ? actionWidth : undefined),
    namedArray("rewards", rewards),
    namedArray("terminals", terminals),
    namedArray("timeouts", timeouts),
    ...(data.finals.every(Number.isNaN)
      ? []
      : [namedArray("next_observations", successors, width)]),
    ...(data.origin.estimatedActions ? [] : space),
    namedArray("discrete_action", Uint8Array.of(Number(actionSpace.kind === "discrete"))),
    ...(data.origin.masked ? [namedArray("ballast_masked", Uint8Array.of(1))] : []),
    namedArray("ballast_format", Int32Array.of(FORMAT_VERSION)),
  ];
}
