/** What the readers of other libraries' policies share. */

import { InputError } from "@ballast-rl/core-mdp";
import type { ParameterSet, Runtime } from "@ballast-rl/nn";
import { sizeOf } from "@ballast-rl/nn";
import { Actor } from "./actor.js";
import { type Critic, criticFor, criticInputs } from "./critic.js";
import {
  type ActorSpec,
  type LayerSpec,
  type Normalizer,
  outputsOf,
  shapesOf,
  unitsOf,
} from "./spec.js";

/** Of a file, of what an archive unpacks to, and of a network's weights. */
const MAX_BYTES = 2 ** 28;
const MAX_LAYERS = 256;

/** Numbers in row-major order. */
export interface NumericArray {
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

/** A layer, and the values of its parameters by name. */
export interface ImportedLayer {
  readonly spec: LayerSpec;
  readonly weights: Readonly<Record<string, ArrayLike<number>>>;
}

export interface ImportedActor extends Omit<ActorSpec, "layers"> {
  readonly layers: readonly ImportedLayer[];
  readonly logStd?: ArrayLike<number>;
  readonly normalizer?: Normalizer | undefined;
}

export interface ImportedCritic {
  readonly of: Critic["of"];
  readonly layers: readonly ImportedLayer[];
}

export function actorOf(nn: Runtime, imported: ImportedActor): Actor {
  const { logStd, normalizer, ...spec } = imported;
  const { layers } = spec;
  const specs = checkedSpecs(unitsOf(spec.observationSpace), layers);
  const actor = new Actor(nn, { ...spec, layers: specs }, normalizer);
  assignLayers(actor.parameters, layers, { logStd });
  return actor;
}

export function criticOf(actor: Actor, { of, layers }: ImportedCritic): Critic {
  const critic = criticFor(actor, of, checkedSpecs(criticInputs(actor.spec, of), layers));
  assignLayers(critic.network.parameters, layers, {});
  return critic;
}

/** @param given - The parameters that belong to no layer. */
function assignLayers(
  parameters: ParameterSet,
  layers: readonly ImportedLayer[],
  given: Record<string, ArrayLike<number> | undefined>,
): void {
  layers.forEach(({ weights }, i) => {
    for (const [name, values] of Object.entries(weights)) given[`${i}.${name}`] = values;
  });
  for (const [name, variable] of Object.entries(parameters)) {
    const values = Float32Array.from(given[name] ?? []);
    if (values.length !== sizeOf(variable.shape))
      throw new InputError("Its weights do not fit its layers.");
    if (!values.every(Number.isFinite)) throw new InputError("Its weights are not all finite.");
    variable.assign(values);
  }
}

/** Checked before a network is built, so that a small file cannot ask for a vast one. */
function checkedSpecs(inputs: number, layers: readonly ImportedLayer[]): LayerSpec[] {
  if (layers.length > MAX_LAYERS)
    throw new InputError(`It has more than ${MAX_LAYERS} layers, the limit.`);
  let width = inputs;
  for (const [i, { spec, weights }] of layers.entries()) {
    for (const [name, shape] of Object.entries(shapesOf(spec, width))) {
      const { length } = weights[name];
      if (length !== sizeOf(shape))
        throw new InputError(
          `Its layer ${i} takes ${length / sizeOf(shape.slice(1))} inputs, and is given ${width}.`,
        );
    }
    width = outputsOf(spec, width);
  }
  return layers.map(({ spec }) => spec);
}

export function requireSmall(bytes: number, what: string): void {
  if (bytes > MAX_BYTES)
    throw new InputError(`${what} is larger than ${MAX_BYTES / 2 ** 20} MiB, the limit.`);
}

export function transposed({ shape: [rows, columns], values }: NumericArray): NumericArray {
  return {
    shape: [columns, rows],
    values: values.map((_, i) => values[(i % rows) * columns + Math.floor(i / rows)]),
  };
}

/** Names the file in whatever `read` throws. A structure that it did not expect is damage. */
export async function importing<Result>(
  name: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    const reason = cause instanceof InputError ? cause.message : "It is cut short or damaged.";
    throw new InputError(`Cannot import ${name}. ${reason}`, { cause });
  }
}
