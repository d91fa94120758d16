import { InputError, Random } from "@ballast-rl/core-mdp";
import { decodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { encodeTensors, type Runtime, restoreParameters } from "@ballast-rl/nn";
import { Dynamics } from "./ensemble.js";

const [VERSION_KEY, VERSION] = ["ballast.dynamics", "1"];

/** An ensemble as the bytes of a safetensors file. */
export function encodeDynamics(dynamics: Dynamics): Uint8Array {
  return encodeTensors(dynamics.parameters, { [VERSION_KEY]: VERSION });
}

/** @param name - Names the file in a message. */
export function decodeDynamics(nn: Runtime, bytes: Uint8Array, name = "The file"): Dynamics {
  const { arrays, shapes, metadata } = decodeSafetensors(bytes, name);
  if (metadata[VERSION_KEY] === undefined) throw new InputError(`${name} is not a dynamics model.`);
  if (metadata[VERSION_KEY] !== VERSION)
    throw new InputError(`${name} was written by a later release. Upgrade Ballast to read it.`);
  const weights: (readonly number[])[] = [];
  while (shapes[`network.${weights.length}.weight`])
    weights.push(shapes[`network.${weights.length}.weight`]);
  const [inputs, outputs, members] = ["inputMean", "outputMean", "errors"].map(
    (key) => arrays[key]?.length,
  );
  // Each layer's size is then one that the file really holds.
  const isChained = weights.every(
    (shape, i) => shape[0] === members && shape[1] === (i === 0 ? inputs : weights[i - 1][2]),
  );
  const last = weights.at(-1)?.[2];
  const isWhole = Object.values(arrays).every((array) => array.every(Number.isFinite));
  if (!(isChained && isWhole && (last === outputs || last === 2 * outputs) && inputs >= outputs))
    throw new InputError(`${name} is damaged: its weights do not make a dynamics model.`);
  const layout = {
    observations: outputs - 1,
    actions: inputs - outputs + 1,
    members,
    hidden: weights.slice(0, -1).map((shape) => shape[2]),
    noisy: last === 2 * outputs,
  };
  const dynamics = new Dynamics(nn, layout, new Random(0));
  restoreParameters(dynamics.parameters, bytes, name);
  return dynamics;
}
