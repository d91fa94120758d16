/**
 * What an agent's last observations tell of its normaliser. `_last_obs` is what the network last
 * saw. `_last_original_obs` is always raw: with a replay buffer it is the same observation inside
 * `VecNormalize`, and the one before it outside; without a buffer it is the run's first inside
 * `VecNormalize`, and None outside.
 */
import { box, spaceContains } from "@ballast-rl/core-mdp";
import { elementTypeOf } from "../pickle/numpy.js";
import { entriesOf, type Pickled } from "../pickle/unpickle.js";
import type { AgentData } from "./data.js";
import type { Statistics, VecNormalize } from "./normalizer.js";
import type { Wrapping } from "./wrappers.js";

/** Of float32's rounding, in the network's units. */
const ROUNDING = 1e-4;
/** How far a run's later statistics may move an observation, in deviations. */
const DRIFT = 1;

/** Whether the network saw normalised observations, where the zip proves it. */
export function sawNormalized(data: AgentData, wrapping: Wrapping): boolean | undefined {
  const { entries } = wrapping;
  if (entries.every(({ categories }) => categories)) return false;
  const [last, original] = ["_last_obs", "_last_original_obs"].map((key) => data.get(key));
  if (!last || original === undefined) return undefined;
  if (original === null) return false;
  const [seen, raw] = [last, original].map((batch) => wrapping.rowsOf(batch)[0]);
  if (!(seen && raw)) return undefined;
  // Normalising gives float32, whatever the environment does.
  if (typesOf(last) !== typesOf(original)) return true;
  const space = box(
    entries.flatMap(({ low }) => low),
    entries.flatMap(({ high }) => high),
  );
  if (spaceContains(space, raw) && !spaceContains(space, seen)) return true;
  if (raw.some(Boolean) && seen.every((value, i) => value === raw[i])) return false;
  // Normalising takes an angle's cosine and sine off the unit circle.
  // Flags, and entries at their bounds, are on it for other reasons.
  const isSinusoid = (i: number): boolean =>
    space.low[i] === -1 && space.high[i] === 1 && Math.abs(raw[i]) < 1;
  const angle = raw.findIndex((_, i) => isSinusoid(i) && isSinusoid(i + 1) && isOnCircle(raw, i));
  if (angle < 0) return undefined;
  // One key of several may have been left alone.
  return !isOnCircle(seen, angle) || (entries.length > 1 ? undefined : false);
}

function typesOf(batch: Pickled): string {
  const arrays = [...(entriesOf(batch) ?? [["", batch]])];
  return String(arrays.map(([key, array]) => `${key} ${elementTypeOf(array)}`).sort());
}

function isOnCircle(observation: readonly number[], i: number): boolean {
  return Math.abs(Math.hypot(observation[i], observation[i + 1]) - 1) < 1e-6;
}

/** Whether the zip shows a `VecNormalize`, which may have normalised only rewards. */
export function ranInVecNormalize(data: AgentData): boolean {
  return !data.has("buffer_size") && Boolean(data.get("_last_original_obs"));
}

/**
 * Whether some statistics cannot be those that the agent's last observation went through.
 *
 * @param isInterim - The agent was saved during its run, so the statistics may be from later in it.
 */
export function refutes(
  data: AgentData,
  wrapping: Wrapping,
  { statistics, latest, count }: VecNormalize,
  isInterim: boolean,
): boolean {
  const [last, original] = ["_last_obs", "_last_original_obs"].map((key) => data.get(key));
  // ARS keeps only its first observation, from before there were statistics.
  if (!last || data.has("n_delta")) return false;
  const replays = data.has("buffer_size");
  const source = replays && original ? original : latest;
  if (!source) return false;
  const [seen, raw] = [last, source].map((batch) => wrapping.rowsOf(batch).flat());
  if (seen.length !== raw.length) return true;
  const gap = seen.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - normalized(raw[i], i, statistics))),
    0,
  );
  if (gap <= ROUNDING) return false;
  const isLater = isInterim && count >= Number(data.get("num_timesteps"));
  return !isLater || (replays && gap > DRIFT);
}

function normalized(value: number, index: number, statistics: Statistics | undefined): number {
  const newest = statistics?.frames.at(-1);
  const moment = newest?.[index % newest.length];
  if (!(statistics && moment)) return value;
  return Math.min(Math.max((value - moment.mean) / moment.std, -statistics.clip), statistics.clip);
}
