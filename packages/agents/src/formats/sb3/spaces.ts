/** Pickled spaces of Gym or Gymnasium. */
import {
  box,
  discrete,
  InputError,
  multiDiscrete,
  type Part,
  type Space,
} from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { requireSmall } from "../../policy/imported.js";
import { partWidth } from "../../policy/observation.js";
import { arrayOf, numberOf, typeCodeOf, typeNameOf } from "../pickle/numpy.js";
import { Call, damaged, entriesOf, field, type Pickled } from "../pickle/unpickle.js";
import { classPathOf, lastPart } from "./classes.js";

/** A key of a `Dict` observation, or the whole of any other, with its bounds once it is flattened. */
export interface Entry extends Part {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export interface Observations {
  readonly isDict: boolean;
  readonly entries: readonly Entry[];
}

/** What the bridge calls an observation that is not a `Dict`, and the key that takes a time feature in one that is. */
export const WHOLE = "observation";

export function observationsOf(space: Pickled | undefined): Observations {
  if (kindOf(space, "observations") !== "Dict")
    return { isDict: false, entries: [entryOf(WHOLE, space, "observations")] };
  const keys = [...(entriesOf(field(space, "spaces")) ?? [])];
  if (keys.length === 0) throw damaged();
  const entries = keys.map(([key, entry]) => entryOf(String(key), entry, "observations"));
  return { isDict: true, entries };
}

/** A box of several axes is flattened, as its network does. */
export function observationSpaceOf({ isDict, entries }: Observations): Space {
  const [{ shape, categories }] = entries;
  if (!isDict && categories && shape.length === 0) return discrete(categories[0]);
  const flat = box(
    entries.flatMap(({ low }) => low),
    entries.flatMap(({ high }) => high),
  );
  const parts = entries.map(({ low: _low, high: _high, ...part }) => part);
  return isDict || categories ? { ...flat, parts } : flat;
}

export function actionSpaceOf(space: Pickled | undefined): Space {
  const kind = kindOf(space, "actions");
  const { low, high, categories = low.map(() => 2) } = entryOf("", space, "actions");
  if (kind === "Box") return box(low, high);
  return kind === "Discrete" ? discrete(categories[0]) : multiDiscrete(categories);
}

function kindOf(space: Pickled | undefined, role: string): string {
  if (!(space instanceof Call)) throw new InputError(`It does not record its ${role}' space.`);
  return lastPart(classPathOf(space.callee));
}

function entryOf(name: string, space: Pickled | undefined, role: string): Entry {
  const kind = kindOf(space, role);
  const type = field(space, "dtype");
  const dtype = type && typeNameOf(type);
  const typed = (usual: string): Pick<Part, "dtype"> => (dtype && dtype !== usual ? { dtype } : {});
  if (kind === "Box") {
    const [low, high] = ["low", "high"].map((key) => arrayOf(field(space, key)));
    if (low.shape.length === 3 && typeCodeOf(type) === "u1")
      throw new InputError(`Its ${role} are images, and CNN policies are not supported.`);
    const bounds = { low: Array.from(low.values), high: Array.from(high.values) };
    return { name, shape: low.shape, ...typed("float32"), ...bounds };
  }
  if (kind === "MultiBinary")
    return flags({ name, shape: [field(space, "n")].flat().map(numberOf), ...typed("float32") });
  if (kind !== "Discrete" && kind !== "MultiDiscrete")
    throw new InputError(
      `Its ${role} are a ${quote(kind)} space. Only Box, Discrete, MultiDiscrete, MultiBinary and a Dict of observations are supported.`,
    );
  const start = arrayOf(field(space, "start") ?? 0).values.find(Boolean);
  if (start) throw new InputError(`Its ${role} are numbered from ${start}, not from 0.`);
  const { shape, values } = arrayOf(field(space, kind === "Discrete" ? "n" : "nvec"));
  const categories = Array.from(values, (size) => discrete(size).size);
  return flags({ name, shape, categories, ...typed("int64") });
}

function flags(part: Part): Entry {
  const width = partWidth(part);
  requireSmall(width * Float64Array.BYTES_PER_ELEMENT, "One of its spaces");
  return { ...part, low: Array(width).fill(0), high: Array(width).fill(1) };
}
