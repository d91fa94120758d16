import { InputError } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import { DatasetBuilder } from "../data/builder.js";
import { type Dataset, rowOf } from "../data/dataset.js";
import type { ArrayStore } from "./stored-array.js";

const NAMES = ["obs", "acts", "rews", "terminal", "indices"];

export function isImitation({ names }: ArrayStore): boolean {
  return ["obs", "acts", "indices"].every((name) => names.includes(name));
}

/**
 * The NPZ files of the `imitation` library. Each episode has one more observation than it has
 * actions, and one `terminal`. `indices` are the steps at which the second and later ones begin.
 */
export async function readImitation(store: ArrayStore): Promise<Dataset> {
  const arrays = await Promise.all(NAMES.slice(0, -1).map((name) => store.open(name)));
  const [obs, acts, rews, terminal] = arrays;
  const indices = Array.from<unknown, number>(await store.exact("indices"), Number);
  const starts = [0, ...indices, acts.rows];
  const episodes = starts.length - 1;
  const [found, due] = [
    [obs.rows, rews.rows * rews.width, terminal.rows * terminal.width],
    [acts.rows + episodes, acts.rows, episodes],
  ].map((counts) => counts.join(", "));
  if (found !== due)
    throw new InputError(
      `Its obs, rews and terminal have ${found} rows, where ${episodes} episode(s) with ${acts.rows} acts need ${due}.`,
    );
  if (starts.some((start, i) => !Number.isInteger(start) || start < starts[i - 1]))
    throw new InputError("Its indices do not rise through its steps.");
  const builder = new DatasetBuilder(obs.width, acts.width, acts.rows);
  const [observations, actions, rewards, ended] = arrays.map((array) => array.read(0, array.rows));
  for (let episode = 0; episode < episodes; episode++) {
    const observationAt = (step: number): Float32Array =>
      rowOf(observations, obs.width, step + episode);
    for (let step = starts[episode]; step < starts[episode + 1]; step++)
      builder.add(observationAt(step), rowOf(actions, acts.width, step), rewards[step]);
    builder.end(ended[episode] !== 0, observationAt(starts[episode + 1]));
  }
  const unread = store.names.filter((name) => !NAMES.includes(name));
  return builder.build({
    origin: { unsureEndings: true },
    notes: unread.length > 0 ? [`ignored ${quoteSome(unread)}`] : [],
  });
}
