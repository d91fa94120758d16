/**
 * Minari's layout: a group for each episode, with one more observation than it has actions.
 *
 * Where the final observation was never logged, we add two things that Minari ignores. An episode
 * that was cut short keeps its last action and reward in `last_step`, since they are no transition.
 * One that terminated repeats its last observation, and is marked `repeats_observation`.
 */

import { InputError } from "@ballast-rl/core-mdp";
import { DatasetBuilder } from "../data/builder.js";
import { loggedActions } from "../data/choices.js";
import { type Dataset, finalOf, rowOf, widthsOf } from "../data/dataset.js";
import { ignoredFlags } from "../formats/endings.js";
import type { StoredArray } from "../formats/stored-array.js";
import { type NamedArray, namedArray } from "../formats/write-flat.js";
import { arrayIn, type Group, writeArray } from "./hdf5.js";
import type { Metadata } from "./minari-metadata.js";
import { flattened, type Path, type StoredEpisode, widthOfLeaves } from "./minari-spaces.js";

export const episodeNames = (file: Group): string[] =>
  file
    .keys()
    .filter((name) => /^episode_\d+$/.test(name))
    .sort((a, b) => Number(a.slice(8)) - Number(b.slice(8)));

export function* hdf5Episodes(file: Group): Iterable<StoredEpisode> {
  for (const name of episodeNames(file)) {
    const group = file.get(name) as Group;
    const array = (path: Path): StoredArray =>
      arrayIn(
        group,
        path.map((key) => (typeof key === "number" ? `_index_${key}` : key)).join("/"),
      );
    yield { name, members: group.keys(), array };
  }
}

export async function readMinari(
  episodes: Iterable<StoredEpisode> | AsyncIterable<StoredEpisode>,
  stated: Metadata,
): Promise<Dataset> {
  let builder: DatasetBuilder | undefined;
  let width = stated.observations && widthOfLeaves(stated.observations, true);
  let actionWidth = stated.actions && widthOfLeaves(stated.actions, false);
  let [inner, count] = [0, 0];
  for await (const episode of episodes) {
    const arrays = [
      flattened(episode, "observations", stated.observations),
      flattened(episode, "actions", stated.actions),
      episode.array(["rewards"]),
      episode.array(["terminations"]),
    ];
    const steps = arrays[2].rows;
    width ??= arrays[0].width;
    actionWidth ??= arrays[1].width;
    const [found, due] = [
      arrays.map((array) => `${array.rows}×${array.width}`),
      [`${steps + 1}×${width}`, `${steps}×${actionWidth}`, `${steps}×1`, `${steps}×1`],
    ].map((shapes) => shapes.join(", "));
    if (found !== due) {
      throw new InputError(
        `The observations, actions, rewards and terminations of its ${episode.name} are ${found}, where ${due} are due. An episode has one more observation than it has actions.`,
      );
    }
    builder ??= new DatasetBuilder(width, actionWidth, stated.steps);
    const [observations, actions, rewards, terminations] = arrays.map((array) =>
      array.read(0, array.rows),
    );
    for (const [i, reward] of rewards.entries())
      builder.add(rowOf(observations, width, i), rowOf(actions, actionWidth, i), reward);
    count++;
    inner += terminations.subarray(0, -1).filter(Boolean).length;
    const final = rowOf(observations, width, steps);
    if (episode.members.includes("last_step")) {
      const last = episode.array(["last_step"]).read(0, actionWidth + 1);
      builder.add(final, last.subarray(0, actionWidth), last[actionWidth]);
      builder.end(false);
    } else {
      const isRepeated = episode.members.includes("repeats_observation");
      builder.end(terminations.at(-1) === 1, isRepeated ? undefined : final);
    }
  }
  if ((stated.episodes ?? count) !== count)
    throw new InputError(`It has ${count} episodes, and its metadata counts ${stated.episodes}.`);
  if (!builder) throw new InputError("It has no steps.");
  return builder.build({ ...stated, notes: ignoredFlags(inner) });
}

/** @returns The steps that Minari will see. */
export function writeMinari(file: Group, data: Dataset): number {
  const width = widthsOf(data).observation;
  const { values: logged, width: actionWidth } = loggedActions(data);
  let total = 0;
  for (const [episode, ended] of data.terminated.entries()) {
    const [start, end] = data.starts.subarray(episode);
    const final = finalOf(data, episode);
    const steps = end - start - (final || ended ? 0 : 1);
    const group = file.create_group(`episode_${episode}`);
    const write = (name: string, values: NamedArray["values"], columns?: number): void =>
      writeArray(group, namedArray(name, values, columns));

    const observations = new Float32Array((steps + 1) * width);
    observations.set(data.observations.subarray(start * width, end * width));
    observations.set(final ?? rowOf(data.observations, width, end - 1), steps * width);
    write("observations", observations, width);
    const actions = logged.subarray(start * actionWidth, (start + steps) * actionWidth);
    if (data.actionSpace.kind === "box") write("actions", actions, actionWidth);
    else write("actions", Int32Array.from(actions), actionWidth > 1 ? actionWidth : undefined);
    write("rewards", data.rewards.subarray(start, start + steps));
    write("terminations", new Uint8Array(steps).fill(ended, -1));
    write("truncations", new Uint8Array(steps).fill(1 - ended, -1));
    group.create_group("infos");
    if (!final && ended) write("repeats_observation", Uint8Array.of(1));
    const lastStep = [...rowOf(logged, actionWidth, end - 1), data.rewards[end - 1]];
    if (!(final || ended)) write("last_step", Float32Array.from(lastStep));
    group.create_attribute("id", episode, [], "<i");
    group.create_attribute("total_steps", steps, [], "<i");
    total += steps;
  }
  return total;
}
