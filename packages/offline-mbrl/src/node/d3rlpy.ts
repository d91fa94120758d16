import { InputError } from "@ballast-rl/core-mdp";
import { DatasetBuilder } from "../data/builder.js";
import { type Dataset, rowOf } from "../data/dataset.js";
import { type StoredArray, sideBySide } from "../formats/stored-array.js";
import { arrayIn, type Group } from "./hdf5.js";

/** From version 2, d3rlpy keeps each episode in arrays of its own, without the final observation. */
export function readD3rlpyEpisodes(file: Group): Dataset {
  const [count] = arrayIn(file, "num_episodes").read(0, 1);
  const names = new Set(file.keys());
  /** An observation of several arrays has a number after each one's name. */
  function tupleIn(name: string): StoredArray {
    const parts: StoredArray[] = [];
    while (names.has(`${name}_${parts.length}`))
      parts.push(arrayIn(file, `${name}_${parts.length}`));
    return parts.length > 0 ? sideBySide(parts, name) : arrayIn(file, name);
  }
  let builder: DatasetBuilder | undefined;
  let widths = "";
  for (let episode = 0; episode < count; episode++) {
    const arrays = ["observations", "actions", "rewards"].map((name) =>
      tupleIn(`${name}_${episode}`),
    );
    const [{ width, rows }, { width: actionWidth }] = arrays;
    builder ??= new DatasetBuilder(width, actionWidth);
    widths ||= `${width},${actionWidth},1`;
    if (
      arrays.some((array) => array.rows !== rows) ||
      `${arrays.map((array) => array.width)}` !== widths
    )
      throw new InputError(
        `The arrays of its episode ${episode} do not fit each other, or the first episode's.`,
      );
    const [observations, actions, rewards] = arrays.map((array) => array.read(0, rows));
    for (const [step, reward] of rewards.entries())
      builder.add(rowOf(observations, width, step), rowOf(actions, actionWidth, step), reward);
    builder.end(arrayIn(file, `terminated_${episode}`).read(0, 1)[0] !== 0);
  }
  if (!builder) throw new InputError("It has no steps.");
  return builder.build();
}
