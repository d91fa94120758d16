import { InputError } from "@ballast-rl/core-mdp";
import { requireSmall } from "../../policy/imported.js";
import type { Normalizer } from "../../policy/spec.js";
import { arrayOf, numberOf } from "../pickle/numpy.js";
import { field, type Pickled, Unpickler } from "../pickle/unpickle.js";

/** A pickled `VecNormalize`. */
export interface VecNormalize {
  /** Undefined if it left observations alone. */
  readonly normalizer: Normalizer | undefined;
  /** The raw observations that it last saw, one for each environment, end to end. */
  readonly latest: Float64Array | undefined;
  /** How many observations it has averaged. */
  readonly count: number;
}

export function readVecNormalize(bytes: Uint8Array): VecNormalize {
  requireSmall(bytes.length, "It");
  const wrapper = new Unpickler(bytes).next();
  const normalizes = field(wrapper, "norm_obs");
  if (normalizes === undefined) throw new InputError("It is a pickle, but not of a VecNormalize.");
  const [moments, latest] = ["obs_rms", "old_obs"].map((key) => field(wrapper, key));
  if (moments instanceof Map || latest instanceof Map)
    throw new InputError("Dict observations are not supported.");
  return {
    normalizer: normalizes ? normalizerOf(wrapper, moments) : undefined,
    latest: latest ? arrayOf(latest).values : undefined,
    count: numberOf((normalizes && field(moments, "count")) || Infinity),
  };
}

function normalizerOf(wrapper: Pickled, moments: Pickled | undefined): Normalizer {
  const epsilon = numberOf(field(wrapper, "epsilon"));
  return {
    mean: arrayOf(field(moments, "mean")).values,
    std: arrayOf(field(moments, "var")).values.map((variance) => Math.sqrt(variance + epsilon)),
    clip: numberOf(field(wrapper, "clip_obs")),
  };
}
