/** What each of a model's inputs is: the observation or a part of it, a mask, or a state. */
import { InputError, type Part, type Space } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { sizeOf } from "@ballast-rl/nn";
import { partWidth } from "../../../policy/observation.js";
import { unitsOf } from "../../../policy/spec.js";
import { isWhole, type Model, type Port } from "../model.js";
import type { Algebra } from "./algebra.js";
import { STATE_NAME, type State, stateFor, successorByName } from "./states.js";
import type { Traced } from "./trace.js";
import { blank, range, scalar, split, type Value, vector } from "./values.js";

export const MASK = "the action mask";
/** What PyTorch puts before a key, which is the name of the argument, and what our exports do. */
const PREFIX = /^((obs|observations?|obs_dict|x|inputs?)_|observation\.)/;
const MASK_NAME = /mask/i;
const EPISODE_START = /^(episode_?starts?|dones?|resets?|is_init)$/i;

export interface Inputs {
  readonly values: ReadonlyMap<string, Traced>;
  /** Of the observation as a network sees it, whose ids come first. */
  readonly width: number;
  /** The number of observations that the model was fixed to take at once. */
  readonly batch: number;
  /** The inputs that are left. The action may depend on those that an output carries on. */
  readonly states: readonly State[];
}

/** @param mask - The value of any mask. By default every action is available. */
export function bindInputs(
  { inputs, outputs }: Model,
  space: Space | undefined,
  math: Algebra,
  mask: ArrayLike<number> = [1],
): Inputs {
  if (inputs.length === 0) throw new InputError("It has no inputs.");
  const others = inputs.filter(
    ({ name }) =>
      ![MASK_NAME, EPISODE_START, STATE_NAME].some((pattern) => pattern.test(name)) &&
      !successorByName(name, outputs),
  );
  const candidates = others.length > 0 ? others : inputs;
  const width = space ? unitsOf(space) : widthOf(candidates[0]);
  const observation = math.program.input(width);
  const values = new Map<string, Traced>();
  let batch = 1;

  function bind(port: Port, ids: Value, part?: Partial<Part>): boolean {
    const given = formFor(port, ids, part, math);
    const copies = sizeOf(shapeOf(port)) / given.values.length;
    if (!isBatchOf(shapeOf(port), copies) || (values.size > 0 && copies !== batch)) return false;
    values.set(port.name, repeated(given, port));
    batch = copies;
    return true;
  }

  const parts = (space?.kind === "box" && space.parts) || [];
  for (const [i, ids] of split(observation, 0, parts.map(partWidth)).entries()) {
    const port = portFor(parts[i], inputs);
    const isAlone = others.every((other) => other === port);
    if (port && !bind(port, ids, parts[i]) && !isAlone) throw misfit(port, ids.values.length);
  }
  const flat =
    space?.kind === "discrete"
      ? { categories: [width], start: space.start }
      : parts.length === 1
        ? parts[0]
        : {};
  if (values.size === 0 && !candidates.some((port) => bind(port, observation, flat))) {
    if (candidates.length === 1) throw misfit(candidates[0], width);
    throw new InputError(
      `None of its inputs (${quoteSome(inputs.map(({ name }) => name))}) is the observation, which is ${width} numbers. ${adviceOnParts(space)}`,
    );
  }

  const states: State[] = [];
  for (const port of inputs.filter(({ name }) => !values.has(name))) {
    const isMask = MASK_NAME.test(port.name);
    if (isMask && sizeOf(shapeOf(port)) > batch) {
      values.set(port.name, { ...repeated(vector(mask), port), fixed: MASK });
    } else if (isMask || EPISODE_START.test(port.name)) {
      // A mask of one number is 0 where an episode starts.
      const begun = math.program.input(1);
      states.push({
        name: port.name,
        ids: begun.values,
        next: math.program.lift(scalar(1)).values,
      });
      values.set(port.name, repeated(isMask ? begun : math.map("Equal", begun, 0), port));
    } else {
      const state = stateFor(port.name, shapeOf(port), batch, math);
      states.push(state);
      values.set(port.name, { ...state.given, whole: isWhole(port.type) });
    }
  }
  return { values, width, batch, states };
}

export function adviceOnParts(space: Space | undefined): string {
  if (!space)
    return "For a Dict observation, give the environment's spaces as the spaces option (--env ID).";
  if (space.kind === "discrete" || !space.parts)
    return "The environment's observation has no parts.";
  return `Name the inputs after the observation's parts: ${quoteSome(space.parts.map(({ name }) => name))}.`;
}

function portFor({ name }: Part, ports: readonly Port[]): Port | undefined {
  const named = (given: string): boolean => given === name || given === name.replaceAll(".", "_");
  return (
    ports.find((port) => named(port.name)) ??
    ports.find((port) => named(port.name.replace(PREFIX, "")))
  );
}

/** An axis of any length is traced with a length of 1. */
function shapeOf({ shape }: Port): number[] {
  return shape.map((length) => (typeof length === "number" ? length : 1));
}

function widthOf(port: Port): number {
  if (typeof port.shape.at(-1) !== "number" || isWhole(port.type))
    throw new InputError(
      `Its input ${quote(port.name)} does not say how large an observation is. Give the environment's spaces as the spaces option (--env ID).`,
    );
  return sizeOf(shapeOf(port), port.shape.length > 1 ? 1 : 0);
}

/** The batch comes first, or after a sequence of one step. */
function isBatchOf([first, second, third]: readonly number[], copies: number): boolean {
  return copies === 1 || copies === (first === 1 && third ? second : first);
}

/** A discrete observation is one-hot, and a model most often takes its indices. */
function formFor(port: Port, ids: Value, part: Partial<Part> | undefined, math: Algebra): Value {
  const isOneHot = !isWhole(port.type) && port.shape.at(-1) === ids.values.length;
  if (!part?.categories || isOneHot) return ids;
  const indices = split(ids, 0, part.categories).map((oneHot, i) => {
    const start = part.start?.[i] ?? 0;
    const choices = vector(range(oneHot.values.length, start));
    const index = math.reduce("ReduceSum", math.map("Mul", oneHot, choices), [0]);
    math.program.oneHots.set(
      index.values[0],
      new Map(Array.from(oneHot.values, (id, k) => [start + k, id])),
    );
    return index;
  });
  return math.join(indices, 0);
}

/** The same for each of a batch. */
function repeated({ values, traced }: Value, port: Port): Value {
  const shape = shapeOf(port);
  const all = blank(shape).map((_, i) => values[i % values.length]);
  return { shape, values: all, traced, whole: isWhole(port.type) };
}

function misfit({ name, shape }: Port, width: number): InputError {
  return new InputError(
    `It does not fit the environment: its input ${quote(name)} has the shape [${shape.join(", ")}], and the environment gives ${width} numbers.`,
  );
}
