import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { ClockReader, type EpisodeIds } from "./labels.js";
import type { ArrayStore } from "./stored-array.js";

interface Found {
  readonly names: readonly string[];
  /** Each role's position among the names, or −1. */
  readonly at: Record<string, number>;
  /** The number of steps. */
  readonly count: number;
  readonly episodeKeys: readonly string[];
}

/** Reads the ids and the times exactly. One that is a single number counts them, and is taken out of `at`. */
export async function readLabels(
  store: ArrayStore,
  { names, at, count, episodeKeys }: Found,
  ids: EpisodeIds,
): Promise<ClockReader> {
  const columns = new Map<string, ArrayLike<unknown>>();
  for (const key of [...episodeKeys, "step", "date", "time"].filter((own) => at[own] >= 0)) {
    if (columns.has("step")) break;
    const leave = `leave it out with --columns ${key}=.`;
    const values = await Promise.resolve()
      .then(() => store.exact(names[at[key]]))
      .catch((cause) => {
        throw cause instanceof InputError
          ? new InputError(`${cause.message} Or ${leave}`, { cause })
          : cause;
      });
    if (values.length === count) columns.set(key, values);
    else if (values.length === 1) at[key] = -1;
    else
      throw new InputError(
        `It has ${values.length} values of ${quote(names[at[key]])} for ${count} steps. Give each step one, or ${leave}`,
      );
  }
  const times = new ClockReader(at);
  const [idParts, timeParts] = [episodeKeys, times.keys].map((keys) =>
    keys.flatMap((key) => (columns.has(key) ? [columns.get(key) as ArrayLike<unknown>] : [])),
  );
  let row = 0;
  try {
    for (; row < count; row++) {
      if (idParts.length > 0) ids.add(idParts.map((part) => String(part[row]).trim()));
      const time = timeParts.map((part) => part[row]).join(" ");
      if (timeParts.length > 0) times.add(time, () => finite(time));
    }
  } catch (cause) {
    throw new InputError(`At row ${row}, ${(cause as Error).message}`, { cause });
  }
  return times;
}

function finite(text: string): number {
  if (text !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`the time ${quote(text)} is not a number or a date.`);
}
