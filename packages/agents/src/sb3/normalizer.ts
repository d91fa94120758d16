import { InputError, type Space, spaceContains } from "@ballast-rl/core-mdp";
import { arrayOf, numberOf } from "../pickle/numpy.js";
import { field, Unpickler } from "../pickle/unpickle.js";
import { requireSmall } from "../policy/imported.js";
import { type Normalizer, widthOf } from "../policy/spec.js";
import type { AgentData } from "./data.js";

/** The statistics of a pickled `VecNormalize`, unless it left observations alone. */
export function readNormalizer(bytes: Uint8Array): Normalizer | undefined {
  requireSmall(bytes.length, "It");
  const wrapper = new Unpickler(bytes).next();
  const normalizes = field(wrapper, "norm_obs");
  if (normalizes === undefined) throw new InputError("It is a pickle, but not of a VecNormalize.");
  if (!normalizes) return undefined;
  const moments = field(wrapper, "obs_rms");
  if (moments instanceof Map) throw new InputError("Dict observations are not supported.");
  const epsilon = numberOf(field(wrapper, "epsilon"));
  return {
    mean: arrayOf(field(moments, "mean")).values,
    std: arrayOf(field(moments, "var")).values.map((variance) => Math.sqrt(variance + epsilon)),
    clip: numberOf(field(wrapper, "clip_obs")),
  };
}

/**
 * Whether an agent was trained inside `VecNormalize`, if its last observations tell. On-policy
 * agents and ARS keep an "original" observation only then. Those with a replay buffer always keep
 * one, so there the only sign is a last observation outside the space beside an original inside it.
 */
export function trainedWithNormalizer(data: AgentData, space: Space): boolean | undefined {
  if (space.kind === "discrete") return false;
  const [last, original] = ["_last_obs", "_last_original_obs"].map((key) => data.get(key));
  if (original && !data.has("buffer_size")) return true;
  if (!last || original === undefined) return undefined;
  if (original === null) return false;
  const [lastInside, originalInside] = [last, original].map((batch) =>
    spaceContains(space, arrayOf(batch).values.subarray(0, widthOf(space))),
  );
  return originalInside && !lastInside ? true : undefined;
}
