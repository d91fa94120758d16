/** Gymnasium's spaces as Minari declares them, and their members as vectors. */

import { type Box, box, InputError } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import { MOST_WIDTH, type Stated } from "../data/builder.js";
import type { Choices, Dataset } from "../data/dataset.js";
import { requireRoom } from "../data/rows.js";
import { type StoredArray, sideBySide } from "../formats/stored-array.js";

/** The keys of dictionaries and the indices of tuples that lead to an array. */
export type Path = readonly (string | number)[];

/** An episode, in any of Minari's kinds of storage. */
export interface StoredEpisode {
  readonly name: string;
  readonly members: readonly string[];
  array(path: Path): StoredArray;
}

/** A space that holds no others. Each is one stored array. */
export type Leaf = { readonly path: Path; readonly type: string } & (
  | { readonly bounds: Box; readonly choices?: undefined }
  | { readonly bounds?: undefined; readonly choices: Choices }
);

/** Put before a key such as "2", which JavaScript would move ahead of the others. */
export const KEPT_IN_PLACE = "\0";
const MOST_CHOICES = 2 ** 24;

const numbers = v.pipe(
  v.unknown(),
  v.transform((nested) => [nested].flat(8).map((own) => (typeof own === "boolean" ? +own : own))),
  v.array(v.number()),
);
const counts = v.pipe(
  numbers,
  v.array(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MOST_CHOICES))),
);
const schema = v.variant("type", [
  v.object({
    type: v.literal("Box"),
    low: numbers,
    high: numbers,
    dtype: v.optional(v.string()),
    shape: v.optional(numbers, []),
  }),
  v.object({ type: v.literal("Discrete"), n: counts, start: v.optional(numbers) }),
  v.object({ type: v.literal("MultiDiscrete"), nvec: counts, start: v.optional(numbers) }),
  v.object({ type: v.literal("MultiBinary"), n: counts }),
  v.object({ type: v.literal("Tuple"), subspaces: v.array(v.unknown()) }),
  v.object({ type: v.literal("Dict"), subspaces: v.record(v.string(), v.unknown()) }),
]);

/** In the declared order, which is the order of `gymnasium.spaces.flatten`. */
export function leavesOf(declared: unknown, path: Path): Leaf[] {
  const { type } = v.parse(v.object({ type: v.string() }), declared);
  const refusal = (kind: string): InputError =>
    new InputError(`Its ${path.join("/")} are ${kind}, and a data set holds vectors of numbers.`);
  if (!schema.options.some((option) => option.entries.type.literal === type))
    throw refusal(`a ${type} space`);
  const space = v.parse(schema, declared);
  switch (space.type) {
    case "Tuple":
      return space.subspaces.flatMap((own, index) => leavesOf(own, [...path, index]));
    case "Dict":
      return Object.entries(space.subspaces).flatMap(([key, own]) =>
        leavesOf(own, [...path, key.replace(KEPT_IN_PLACE, "")]),
      );
    case "Box":
      if (space.dtype === "uint8" && space.shape[0] >= 32 && space.shape[1] >= 32)
        throw refusal("images");
      return [{ path, type, bounds: box(space.low, space.high) }];
    case "MultiBinary": {
      const count = space.n.reduce((product, length) => product * length, 1);
      if (count > MOST_WIDTH) throw refusal(`${count} bits`);
      return [
        { path, type, choices: { sizes: Array(count).fill(2), starts: Array(count).fill(0) } },
      ];
    }
    default: {
      const sizes = space.type === "Discrete" ? space.n : space.nvec;
      return [{ path, type, choices: { sizes, starts: space.start ?? sizes.map(() => 0) } }];
    }
  }
}

/** As an observation, a choice becomes one entry for each of its values. A bit stays one. */
const isOneHot = ({ choices, type }: Leaf): boolean => !!choices && type !== "MultiBinary";

/** @param oneHot - True for observations. */
export function widthOfLeaves(leaves: readonly Leaf[], oneHot: boolean): number {
  const widths = leaves.flatMap((leaf) =>
    leaf.bounds
      ? leaf.bounds.low.length
      : oneHot && isOneHot(leaf)
        ? leaf.choices.sizes
        : leaf.choices.sizes.length,
  );
  return widths.reduce((total, width) => total + width, 0);
}

function boundsOf(leaves: readonly Leaf[]): Box {
  const corner = (side: "low" | "high"): number[] =>
    leaves.flatMap(
      (leaf) => leaf.bounds?.[side] ?? Array(widthOfLeaves([leaf], true)).fill(+(side === "high")),
    );
  return box(corner("low"), corner("high"));
}

export function observationSpaceOf(leaves: readonly Leaf[]): Box {
  if (leaves[0]?.type === "Discrete" && leaves[0].path.length === 1)
    throw new InputError(
      "Its observations are finitely many states, not vectors. Those are learned from as a log.",
    );
  const width = widthOfLeaves(leaves, true);
  if (width > MOST_WIDTH)
    throw new InputError(
      `Its observations flatten to ${width} numbers, and the limit is ${MOST_WIDTH}.`,
    );
  return boundsOf(leaves);
}

export function actionsOf(leaves: readonly Leaf[]): Pick<Stated, "actionSpace" | "choices"> {
  const parts = leaves.flatMap(({ choices }) => choices ?? []);
  if (parts.length === 0) return { actionSpace: boundsOf(leaves) };
  if (parts.length < leaves.length)
    throw new InputError(
      `Its actions are partly discrete and partly continuous (${leaves.map(({ type }) => type).join(", ")}), which no learner supports.`,
    );
  const [sizes, starts] = (["sizes", "starts"] as const).map((key) =>
    parts.flatMap((part) => part[key]),
  );
  return { choices: { sizes, starts } };
}

/** An episode's observations or actions as rows. Where no space is declared, its arrays go by name. */
export function flattened(
  episode: StoredEpisode,
  role: "observations" | "actions",
  leaves: readonly Leaf[] | undefined,
): StoredArray {
  const parts = leaves?.map((leaf) => {
    const array = episode.array(leaf.path);
    const place = `${episode.name}/${leaf.path.join("/")}`;
    const due = widthOfLeaves([leaf], false);
    if (array.rows > 0 && array.width !== due)
      throw new InputError(
        `Its ${place} has rows of ${array.width} numbers, and its space ${due}.`,
      );
    return role === "observations" && leaf.choices && isOneHot(leaf)
      ? oneHot(array, leaf.choices, place)
      : { ...array, width: due };
  });
  return parts ? sideBySide(parts, `${episode.name}/${role}`) : episode.array([role]);
}

function oneHot(array: StoredArray, { sizes, starts }: Choices, place: string): StoredArray {
  const width = sizes.reduce((total, size) => total + size, 0);
  return {
    rows: array.rows,
    width,
    read(from, to) {
      requireRoom((to - from) * width);
      const block = new Float32Array((to - from) * width);
      let offset = 0;
      for (const [at, value] of array.read(from, to).entries()) {
        const part = at % sizes.length;
        const index = value - starts[part];
        if (!(Number.isInteger(index) && index >= 0 && index < sizes[part]))
          throw new InputError(`Its ${place} has the value ${value}, which is not in its space.`);
        block[offset + index] = 1;
        offset += sizes[part];
      }
      return block;
    },
  };
}

export function declaredBox({ low, high }: Box): object {
  return { type: "Box", dtype: "float32", shape: [low.length], low, high };
}

export function declaredActions({ actionSpace, origin: { choices } }: Dataset): object {
  if (actionSpace.kind === "box") return declaredBox(actionSpace);
  return choices && choices.sizes.length > 1
    ? { type: "MultiDiscrete", dtype: "int64", nvec: choices.sizes, start: choices.starts }
    : { type: "Discrete", dtype: "int64", start: choices?.starts[0] ?? 0, n: actionSpace.size };
}
