import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type ParameterSet, parametersOf, type Runtime, sizeOf } from "@ballast-rl/nn";
import { Actor } from "./actor.js";
import { checksumOf, requireChecksum } from "./checksum.js";
import { criticFor, criticInputs } from "./critic.js";
import { descriptionSchema } from "./description.js";
import type { SensorNoise } from "./noise.js";
import { type About, type NeuralPolicy, policyOf } from "./policy.js";
import { type LayerSpec, outputsOf, type SpecOf, shapesOf, unitsOf } from "./spec.js";

const VERSION_KEY = "ballast.policy";
const VERSION = "1";
const [MEAN, STD] = ["normalizer.mean", "normalizer.std"];

/** A policy as one safetensors file, with its spaces, normaliser, action scaling, noise and critic. */
export function encodePolicy(policy: NeuralPolicy): Uint8Array {
  const { actor, randomized, noise, about } = policy;
  const { spec, normalizer } = actor;
  for (const layer of spec.layers) if (layer.kind === "opaque") throw unsavable(layer);
  const parameters = Object.entries(weightsOf(policy));
  const critic = policy.critic && { of: policy.critic.of, layers: policy.critic.network.specs };
  const description = JSON.stringify(
    { ...spec, clipObservations: normalizer?.clip, randomized, noise, critic, about },
    (_, value) => (value === Infinity || value === -Infinity ? String(value) : value),
  );
  const arrays = {
    ...Object.fromEntries(parameters.map(([name, variable]) => [name, variable.toArray()])),
    ...(normalizer && { [MEAN]: normalizer.mean, [STD]: normalizer.std }),
  };
  return encodeSafetensors(
    arrays,
    { [VERSION_KEY]: VERSION, description, checksum: checksumOf({ description, arrays }) },
    Object.fromEntries(parameters.map(([name, { shape }]) => [name, shape])),
  );
}

/**
 * Reads what `encodePolicy` wrote.
 *
 * @param name - Names the file in a message.
 */
export function decodePolicy(nn: Runtime, bytes: Uint8Array, name = "The file"): NeuralPolicy {
  const { arrays, shapes, metadata } = decodeSafetensors(bytes, name);
  const version = metadata[VERSION_KEY];
  if (version === undefined) {
    const hint = metadata.fingerprint
      ? " It is a checkpoint, and its run's policy is policy.safetensors."
      : "";
    throw new InputError(`${name} is a safetensors file, but not a Ballast policy.${hint}`);
  }
  if (version !== VERSION)
    throw new InputError(
      `${name} is a policy of format ${quote(version)}. Upgrade Ballast to read it.`,
    );
  try {
    const {
      clipObservations: clip,
      randomized,
      noise,
      critic: criticSpec,
      about,
      ...spec
    } = parseOptions(descriptionSchema, JSON.parse(metadata.description));
    const { [MEAN]: mean, [STD]: std, ...weights } = arrays;
    const least =
      leastWeights(unitsOf(spec.observationSpace), spec.layers) +
      (criticSpec ? leastWeights(criticInputs(spec, criticSpec.of), criticSpec.layers) : 0);
    if (least > bytes.length / 4) throw new InputError("Its layers are larger than the file.");
    if ((clip === undefined) !== !mean || !mean !== !std)
      throw new InputError("Part of its normaliser is missing.");
    const normalizer =
      clip === undefined
        ? undefined
        : { mean: Float64Array.from(mean), std: Float64Array.from(std), clip };
    const actor = new Actor(nn, spec, normalizer);
    const critic = criticSpec && criticFor(actor, criticSpec.of, criticSpec.layers);
    const variables = weightsOf({ actor, critic });
    for (const key of new Set([...Object.keys(weights), ...Object.keys(variables)])) {
      const variable = variables[key];
      if (String(variable?.shape) !== String(shapes[key]))
        throw new InputError(`${quote(key)} does not fit its layers.`);
      if (!weights[key].every(Number.isFinite))
        throw new InputError(`${quote(key)} is not finite.`);
      variable.assign(weights[key]);
    }
    requireChecksum(metadata, arrays);
    return policyOf(actor, {
      randomized,
      critic,
      noise: metadata.checksum ? noise : (noise ?? notedNoise(about)),
      about,
    });
  } catch (cause) {
    throw new InputError(`${name} is a damaged policy. ${(cause as Error).message}`, { cause });
  }
}

export function unsavable({ name }: SpecOf<"opaque">): InputError {
  return new InputError(
    `The policy ${quote(name)} is a function and not a network, so it cannot be saved or exported.`,
  );
}

/** Release 0.1 only noted the noise that a policy trained under. */
function notedNoise({ sigma }: About): SensorNoise | undefined {
  return Number(sigma) > 0 ? { sigma: Number(sigma) } : undefined;
}

function weightsOf({ actor, critic }: Pick<NeuralPolicy, "actor" | "critic">): ParameterSet {
  return { ...actor.parameters, ...(critic && parametersOf({ critic: critic.network })) };
}

/** Counted before a network is built, so that a small file cannot ask for a vast one. */
function leastWeights(inputs: number, layers: readonly LayerSpec[]): number {
  let width = inputs;
  let count = 0;
  for (const spec of layers) {
    for (const shape of Object.values(shapesOf(spec, width))) count += sizeOf(shape);
    width = outputsOf(spec, width);
  }
  return count;
}
