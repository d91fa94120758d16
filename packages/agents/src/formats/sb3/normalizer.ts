import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { requireSmall } from "../../policy/imported.js";
import { partWidth } from "../../policy/observation.js";
import { arrayOf, numberOf } from "../pickle/numpy.js";
import { entriesOf, field, type Pickled, Unpickler } from "../pickle/unpickle.js";
import type { Wrapping } from "./wrappers.js";

/** Of one number of an observation. */
export interface Moment {
  readonly mean: number;
  readonly std: number;
}

export interface Statistics {
  /**
   * For each frame, if the stack is inside `VecNormalize`, or else for one. A key that it leaves
   * alone has none.
   */
  readonly frames: readonly (readonly (Moment | undefined)[])[];
  readonly clip: number;
}

/** A pickled `VecNormalize`. */
export interface VecNormalize {
  /** Undefined if it left observations alone. */
  readonly statistics: Statistics | undefined;
  /** The raw observations that it last saw, one for each environment. */
  readonly latest: Pickled | undefined;
  /** How many observations it has averaged. */
  readonly count: number;
}

export function readVecNormalize(bytes: Uint8Array, wrapping: Wrapping): VecNormalize {
  requireSmall(bytes.length, "It");
  const wrapper = new Unpickler(bytes).next();
  const normalizes = field(wrapper, "norm_obs");
  if (normalizes === undefined) throw new InputError("It is a pickle, but not of a VecNormalize.");
  const [moments, latest] = ["obs_rms", "old_obs"].map((key) => field(wrapper, key));
  const [first] = entriesOf(moments)?.values() ?? [moments];
  return {
    statistics: normalizes ? statisticsOf(wrapper, moments, wrapping) : undefined,
    latest,
    count: numberOf((normalizes && field(first, "count")) || Infinity),
  };
}

function statisticsOf(
  wrapper: Pickled,
  moments: Pickled | undefined,
  wrapping: Wrapping,
): Statistics {
  const { entries } = wrapping;
  const byKey = entriesOf(moments) ?? new Map([[entries[0].name, moments]]);
  const stray = [...byKey.keys()].find((key) => !entries.some(({ name }) => name === key));
  if (stray !== undefined)
    throw new InputError(
      `The normaliser is for ${quote(String(stray))}, which the agent does not observe.`,
    );
  const epsilon = numberOf(field(wrapper, "epsilon"));
  let count = 1;
  const readers = entries.map((entry): ((frame: number) => (Moment | undefined)[]) => {
    if (!byKey.has(entry.name)) return () => entry.low.map(() => undefined);
    const [mean, variance] = ["mean", "var"].map((key) =>
      arrayOf(field(byKey.get(entry.name), key)),
    );
    const stacked = wrapping.isStacked(entry, mean) ? wrapping.frames : 1;
    requireWidth(mean.values.length, stacked * partWidth(entry));
    count = Math.max(count, stacked);
    return (frame) => {
      const [means, variances] = [mean, variance].map((all) => wrapping.frameOf(entry, all, frame));
      return means.map((mean, i) => ({ mean, std: Math.sqrt(variances[i] + epsilon) }));
    };
  });
  return {
    frames: Array.from({ length: count }, (_, frame) => readers.flatMap((read) => read(frame))),
    clip: numberOf(field(wrapper, "clip_obs")),
  };
}

function requireWidth(found: number, due: number): void {
  if (found === due) return;
  const hint =
    due % found === 0
      ? ` If frames were stacked after it, use the environment without a stack, and set the frameStack option (--frame-stack ${due / found}).`
      : "";
  throw new InputError(
    `The normaliser has ${found} entries, and the agent observes ${due}.${hint}`,
  );
}
