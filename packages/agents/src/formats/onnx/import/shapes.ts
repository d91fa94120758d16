/** Operators that make constants, compute shapes, or rearrange a tensor. */
import { sizeOf } from "@ballast-rl/nn";
import { type Constant, isWhole } from "../model.js";
import type { Operands, Operators } from "./operands.js";
import {
  axisIn,
  blank,
  broadcast,
  expanded,
  Misuse,
  permuted,
  positionIn,
  range,
  reshaped,
  scalar,
  split,
  taken,
  type Value,
  vector,
} from "./values.js";

export const SHAPES: Operators = {
  Identity: ({ x }) => x,
  Constant: constantOf,
  ConstantOfShape(o) {
    const value = o.node.attributes.value ? constantOf(o) : scalar(0);
    return expanded(reshaped(value, []), [...o.constant(0).values]);
  },
  Shape: (o) => vector(o.x.shape.slice(o.number("start", 0), o.number("end", Infinity))),
  Size: ({ x }) => scalar(x.values.length),
  Range(o) {
    const [start, limit, step] = range(3).map((i) => o.constant(i).values[0]);
    return vector(range(Math.max(0, Math.ceil((limit - start) / step)), start, step));
  },

  Flatten(o) {
    const { shape } = o.x;
    const axis = o.number("axis", 1);
    return reshaped(o.x, [sizeOf(shape.slice(0, axis)), sizeOf(shape.slice(axis))]);
  },
  Reshape(o) {
    const wanted = needed(o, "shape").map((length, axis) =>
      length || o.number("allowzero", 0) ? length : o.x.shape[axis],
    );
    const rest = o.x.values.length / -sizeOf(wanted);
    return reshaped(
      o.x,
      wanted.map((length) => (length < 0 ? rest : length)),
    );
  },
  Squeeze(o) {
    const axes = o.list("axes", 1)?.map((axis) => axisIn(o.x.shape, axis));
    return reshaped(
      o.x,
      o.x.shape.filter((n, axis) => (axes ? !axes.includes(axis) : n !== 1)),
    );
  },
  Unsqueeze(o) {
    const axes = needed(o, "axes");
    const rank = o.x.shape.length + axes.length;
    let next = 0;
    const isNew = (axis: number): boolean => axes.includes(axis) || axes.includes(axis - rank);
    return reshaped(
      o.x,
      range(rank).map((axis) => (isNew(axis) ? 1 : o.x.shape[next++])),
    );
  },
  Transpose: (o) => permuted(o.x, o.list("perm")),
  Expand: (o) => expanded(o.x, broadcast([o.x.shape, needed(o, "shape")])),
  Tile: (o) =>
    needed(o, "repeats").reduce((x, times, axis) => {
      const length = x.shape[axis];
      return taken(
        x,
        axis,
        range(length * times).map((i) => i % length),
      );
    }, o.x),
  Concat: (o, math) => math.join(o.all, o.number("axis", 1)),
  Split(o) {
    const axis = axisIn(o.x.shape, o.number("axis", 0));
    const [length, count] = [o.x.shape[axis], o.node.outputs.length];
    const each = Math.ceil(length / count);
    const even = range(count).map((i) => Math.min(each, length - i * each));
    return split(o.x, axis, o.list("split", 1) ?? even);
  },
  Slice(o) {
    const [ends = [], axes, steps] = ["ends", "axes", "steps"].map((name, i) =>
      o.list(name, i + 2),
    );
    return needed(o, "starts").reduce((x, start, i) => {
      const [axis, step] = [axisIn(x.shape, axes?.[i] ?? i), steps?.[i] ?? 1];
      const length = x.shape[axis];
      const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
      const [from, to] = [start, ends[i]].map((at) =>
        Math.min(Math.max(at < 0 ? at + length : at, least), most),
      );
      return taken(x, axis, range(Math.max(0, Math.ceil((to - from) / step)), from, step));
    }, o.x);
  },
  Pad(o, math) {
    o.only("mode", "constant", "edge", "reflect", "wrap");
    const pads = needed(o, "pads");
    const filler = scalar(o.list("value", 2)?.[0] ?? 0);
    return (o.list("axes", 3) ?? range(o.x.shape.length)).reduce((x, axis, i, axes) => {
      const length = x.shape[axisIn(x.shape, axis)];
      const beyond: Record<string, (at: number) => number> = {
        constant: () => length,
        edge: (at) => (at < 0 ? 0 : length - 1),
        reflect: (at) => (at < 0 ? -at : 2 * (length - 1) - at),
        wrap: (at) => (at + length) % length,
      };
      const indices = range(pads[i] + length + pads[i + axes.length], -pads[i]).map((at) =>
        at >= 0 && at < length ? at : beyond[o.text("mode", "constant")](at),
      );
      return taken(math.join([x, expanded(filler, x.shape.with(axis, 1))], axis), axis, indices);
    }, o.x);
  },
  Trilu(o, math) {
    const [rows, columns] = o.x.shape.slice(-2);
    const [offset, side] = [o.optional(1)?.values[0] ?? 0, o.number("upper", 1) ? 1 : -1];
    const isKept = range(rows * columns).map((i) =>
      Number(side * ((i % columns) - Math.floor(i / columns) - offset) >= 0),
    );
    return math.where(reshaped(vector(isKept), [rows, columns]), o.x, 0);
  },

  Gather(o, math) {
    const [{ x }, indices] = [o, o.at(1)];
    const axis = axisIn(x.shape, o.number("axis", 0));
    const [shape, length] = [x.shape.toSpliced(axis, 1, ...indices.shape), x.shape[axis]];
    if (!indices.traced) return reshaped(taken(x, axis, indices.values), shape);
    // An embedding is a linear layer on one-hot indices.
    const chosen = reshaped(math.oneHot(indices, length), [indices.values.length, length]);
    const table = [
      ...(axis > 0 ? [sizeOf(x.shape, 0, axis)] : []),
      length,
      sizeOf(x.shape, axis + 1),
    ];
    return reshaped(math.matmul(chosen, reshaped(x, table)), shape);
  },
  GatherElements(o) {
    const [{ x }, { shape, values }] = [o, o.constant(1)];
    const at = axisIn(x.shape, o.number("axis", 0));
    const sources = values.map((index, i) =>
      shape.reduce((source, length, axis) => {
        const own = Math.floor(i / sizeOf(shape, axis + 1)) % length;
        return source * x.shape[axis] + positionIn(x.shape[axis], axis === at ? index : own);
      }, 0),
    );
    return reshaped(taken(flat(x), 0, sources), shape);
  },
  GatherND(o) {
    o.only("batch_dims", "0");
    const { positions, shape } = addressed(o);
    return reshaped(taken(flat(o.x), 0, positions), shape);
  },
  /** PyTorch's assignment to part of a tensor. */
  ScatterND(o, math) {
    o.only("reduction", "none");
    const { positions, shape } = addressed(o);
    const sources = range(o.x.values.length);
    for (const [i, position] of positions.entries()) sources[position] = sources.length + i;
    const both = math.join([flat(o.x), flat(expanded(o.at(2), shape))], 0);
    return reshaped(taken(both, 0, sources), o.x.shape);
  },
  OneHot(o, math) {
    const [off, on] = o.constant(2).values;
    const y = math.oneHot(o.x.whole ? o.x : math.truncate(o.x), o.constant(1).values[0]);
    const last = o.x.shape.length;
    const order = range(last).toSpliced(axisIn(y.shape, o.number("axis", -1)), 0, last);
    return math.add(math.mul(permuted(y, order), on - off), off);
  },
};

function flat(x: Value): Value {
  return reshaped(x, [x.values.length]);
}

/** The elements of the first input that the second's rows of indices name, and their shape. */
function addressed(o: Operands): { positions: Float64Array; shape: number[] } {
  const [{ x }, indices] = [o, o.constant(1)];
  const depth = indices.shape.at(-1) ?? 0;
  const shape = [...indices.shape.slice(0, -1), ...x.shape.slice(depth)];
  const inner = sizeOf(x.shape, depth);
  const positions = blank(shape).map((_, i) => {
    const row = Math.floor(i / inner) * depth;
    const block = x.shape
      .slice(0, depth)
      .reduce(
        (at, length, axis) => at * length + positionIn(length, indices.values[row + axis]),
        0,
      );
    return block * inner + (i % inner);
  });
  return { positions, shape };
}

function constantOf({ node }: Operands): Value {
  const [[name, value] = ["", ""]] = Object.entries(node.attributes);
  if (name === "value") return { ...(value as Constant), whole: isWhole((value as Constant).type) };
  if (!/^value_(int|float)s?$/.test(name)) throw new Misuse("holds no numbers");
  const numbers = Array.isArray(value) ? vector(value.map(Number)) : scalar(Number(value));
  return { ...numbers, whole: name.includes("int") };
}

/** The second input, or in older operator sets an attribute. */
function needed(o: Operands, attribute: string): number[] {
  const list = o.list(attribute, 1);
  if (!list) throw new Misuse(`has no ${attribute}`);
  return list;
}
