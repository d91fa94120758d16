/** The wrappers between an environment and an agent's network that become layers of its policy. */
import { InputError, type Space } from "@ballast-rl/core-mdp";
import { sizeOf } from "@ballast-rl/nn";
import type { NumericArray } from "../../policy/imported.js";
import { partWidth } from "../../policy/observation.js";
import { unitsOf } from "../../policy/spec.js";
import { arrayOf } from "../pickle/numpy.js";
import { damaged, entriesOf, type Pickled } from "../pickle/unpickle.js";
import { type Entry, type Observations, observationSpaceOf, WHOLE } from "./spaces.js";

/** `TimeFeatureWrapper`, and then `VecFrameStack`. */
export interface Wrappers {
  /** Gives the time feature's horizon, or says why it cannot. */
  readonly horizon: (() => number) | undefined;
  readonly frames: number;
}

/** How an environment's observations become what the agent saw. */
export class Wrapping {
  /** The environment's. */
  readonly space: Space;
  readonly frames: number;
  readonly time: { readonly horizon: number; readonly at: number } | undefined;
  /** Of one frame, with any time feature, in the environment's order. */
  readonly entries: readonly Entry[];
  /** The same in the agent's order, which `VecFrameStack` sorts. */
  readonly #own: readonly Entry[];

  /** @param target - The environment's space. Its width tells which wrappers it applies itself. */
  constructor({ isDict, entries }: Observations, wrappers: Wrappers, target: Space | undefined) {
    const isReached = (all: readonly Entry[]): boolean =>
      target !== undefined && unitsOf(target) === widthOf(all);
    this.frames = isReached(entries) ? 1 : wrappers.frames;
    this.#own = this.frames > 1 ? entries.map((entry) => unstacked(entry, this.frames)) : entries;
    const names = (target?.kind === "box" && target.parts?.map(({ name }) => name)) || [];
    this.entries = this.#own.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));

    let plain = this.entries;
    const i = plain.findIndex(({ name }) => name === WHOLE);
    const untimed = wrappers.horizon && timeless(plain[i]);
    if (wrappers.horizon && untimed && !isReached(plain)) {
      plain = plain.with(i, untimed);
      this.time = { horizon: wrappers.horizon(), at: widthOf(plain.slice(0, i + 1)) };
    }
    this.space = observationSpaceOf({ isDict, entries: plain });
  }

  /** For each number of our stack, whose frames lie end to end, its place among the network's inputs. */
  order(): number[] {
    return Array.from({ length: this.frames }, (_, frame) =>
      this.entries.flatMap((entry) => {
        const start = this.frames * widthOf(this.#own.slice(0, this.#own.indexOf(entry)));
        return placesOf(entry, frame, this.frames).map((place) => start + place);
      }),
    ).flat();
  }

  /** Whether an entry's array is of the whole stack, and not of one frame. */
  isStacked(entry: Entry, { shape }: NumericArray): boolean {
    return this.frames > 1 && shape.at(-1) === this.frames * (entry.shape.at(-1) ?? 0);
  }

  /** One frame of an entry's array. `env` chooses among a batch. */
  frameOf(entry: Entry, array: NumericArray, frame: number, env = 0): number[] {
    const frames = this.isStacked(entry, array) ? this.frames : 1;
    const start = env * frames * partWidth(entry);
    return placesOf(entry, frame % frames, frames).map((place) => array.values[start + place]);
  }

  /** The newest frame of each observation in a batch. Choices are never normalised, and count as 0. */
  rowsOf(batch: Pickled): number[][] {
    const byKey = entriesOf(batch);
    const boxes = this.entries.filter(({ categories }) => !categories);
    const arrays = new Map(
      boxes.map((entry) => [entry, arrayOf(byKey ? byKey.get(entry.name) : batch)]),
    );
    const [count = 0] = [...arrays].map(
      ([entry, array]) =>
        array.values.length / partWidth(entry) / (this.isStacked(entry, array) ? this.frames : 1),
    );
    if (!Number.isFinite(count)) throw damaged();
    return Array.from({ length: count }, (_, env) =>
      this.entries.flatMap((entry) => {
        const array = arrays.get(entry);
        return array ? this.frameOf(entry, array, this.frames - 1, env) : entry.low;
      }),
    );
  }
}

function widthOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + partWidth(entry), 0);
}

/** Where a frame's numbers are in a stack, which grows along the last axis. */
function placesOf(entry: Entry, frame: number, frames: number): number[] {
  const last = frames > 1 ? (entry.shape.at(-1) ?? 1) : 1;
  return entry.low.map((_, i) => (Math.floor(i / last) * frames + frame) * last + (i % last));
}

/** `VecFrameStack` repeats each bound in place, though it lays frames end to end. */
function unstacked(entry: Entry, frames: number): Entry {
  const last = (entry.shape.at(-1) ?? 1) / frames;
  if (entry.categories || !Number.isInteger(last))
    throw new InputError(`Its observations are no stack of ${frames} frames.`);
  const [low, high] = [entry.low, entry.high].map((all) => all.filter((_, i) => i % frames === 0));
  return { ...entry, shape: entry.shape.with(-1, last), low, high };
}

function timeless(entry: Entry | undefined): Entry {
  if (!(entry?.shape.length === 1 && entry.low.at(-1) === 0 && entry.high.at(-1) === 1))
    throw new InputError("Its observations do not end in a time feature, from 0 to 1.");
  const [low, high] = [entry.low, entry.high].map((all) => all.slice(0, -1));
  return { ...entry, shape: [sizeOf(entry.shape) - 1], low, high };
}
