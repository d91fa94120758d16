import { loggedActions } from "../data/choices.js";
import { type Dataset, rowOf, widthsOf } from "../data/dataset.js";
import { FORMAT_VERSION } from "./flat.js";

/** An array to be written. */
export interface NamedArray {
  readonly name: string;
  readonly shape: number[];
  readonly values: Float32Array | Int32Array | Uint8Array;
}

/** What `readFlat` reads back. A successor that was not logged is NaN. */
export function flatArrays(data: Dataset): NamedArray[] {
  const { observations, rewards, starts, actionSpace } = data;
  const { choices } = data.origin;
  const { values: actions, width: actionWidth } = loggedActions(data);
  const steps = rewards.length;
  const widths = widthsOf(data);
  const successors = new Float32Array(observations.length);
  successors.set(observations.subarray(widths.observation));
  const [terminals, timeouts] = [new Uint8Array(steps), new Uint8Array(steps)];
  for (const [episode, ended] of data.terminated.entries()) {
    const last = starts[episode + 1] - 1;
    (ended ? terminals : timeouts)[last] = 1;
    successors.set(rowOf(data.finals, widths.observation, episode), last * widths.observation);
  }
  const list = (name: string, values: NamedArray["values"]): NamedArray => ({
    name,
    shape: [values.length],
    values,
  });
  const table = (name: string, values: NamedArray["values"]): NamedArray => ({
    name,
    shape: [steps, values.length / steps],
    values,
  });
  const space =
    actionSpace.kind === "box"
      ? [
          list("action_low", Float32Array.from(actionSpace.low)),
          list("action_high", Float32Array.from(actionSpace.high)),
        ]
      : [
          list("action_count", Int32Array.from(choices?.sizes ?? [actionSpace.size])),
          ...(choices ? [list("action_start", Int32Array.from(choices.starts))] : []),
        ];
  return [
    table("observations", observations),
    actionSpace.kind === "box"
      ? table("actions", actions)
      : (actionWidth > 1 ? table : list)("actions", Int32Array.from(actions)),
    list("rewards", rewards),
    list("terminals", terminals),
    list("timeouts", timeouts),
    ...(data.finals.every(Number.isNaN) ? [] : [table("next_observations", successors)]),
    ...(data.origin.estimatedActions ? [] : space),
    list("discrete_action", Uint8Array.of(Number(actionSpace.kind === "discrete"))),
    ...(data.origin.masked ? [list("ballast_masked", Uint8Array.of(1))] : []),
    list("ballast_format", Int32Array.of(FORMAT_VERSION)),
  ];
}
