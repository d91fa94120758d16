/**
 * What a model computes from one observation, as nodes on flat vectors. It has no batch axis,
 * so it can later run on any batch, whichever the model was exported with.
 */
import { InputError } from "@ballast-rl/core-mdp";
import type { Runtime } from "@ballast-rl/nn";
import { requireSmall } from "../../../policy/imported.js";
import { type Operation, operate, type Rowwise } from "../../../policy/operations.js";
import type { WeightedSpec } from "../../../policy/spec.js";
import { blank, Misuse, range, type Value, vector } from "./values.js";

const MAX_NODES = 2 ** 15;
/** Roughly, the memory that tracing one number takes. */
const BYTES_FOR_EACH = 32;

/** A layer with its numbers. It is applied to each run of `width` inputs. */
export interface Weighted {
  readonly kind: "layer";
  readonly layer: WeightedSpec;
  readonly width: number;
  readonly weight: Float64Array;
  readonly bias: Float64Array;
  /** What a `scale` divides by, if the model wrote it so. */
  readonly divisor?: Float64Array | undefined;
}

/** Its results have the ids from `first` on. A negative id is a constant. */
export interface Node {
  step: Operation | Weighted | { readonly kind: "input" };
  inputs: readonly Float64Array[];
  readonly first: number;
  size: number;
}

export class Program {
  /** Each comes after those that it depends on. */
  readonly nodes: Node[] = [];
  /** The node that makes each id. */
  readonly makers: Node[] = [];
  /** For the id of a discrete observation's index, the id of the one-hot entry for each choice. */
  readonly oneHots = new Map<number, ReadonlyMap<number, number>>();
  /** For the id of a recurrent operator's first state, that of its last. */
  readonly successors = new Map<number, number>();
  readonly #nn: Runtime;
  readonly #constants: number[] = [];
  readonly #constantIds = new Map<number, number>();
  #handled = 0;

  constructor(nn: Runtime) {
    this.#nn = nn;
  }

  input(size: number): Value {
    const { first } = this.#add({ kind: "input" }, [], size);
    return { ...vector(range(size, first)), traced: true };
  }

  constantAt(id: number): number {
    return this.#constants[-1 - id];
  }

  /** A constant as a traced tensor. Equal numbers have the same id. */
  lift(x: Value): Value {
    if (x.traced) return x;
    this.#count(x.values.length);
    const values = x.values.map((value) => {
      if (Number.isNaN(value)) throw new Misuse("has a constant that is not a number");
      if (!this.#constantIds.has(value)) this.#constantIds.set(value, -this.#constants.push(value));
      return this.#constantIds.get(value) as number;
    });
    return { ...x, values, traced: true };
  }

  /**
   * Applies a step to each of `count` rows of its operands, and gives the rows of results end to end.
   * Equal rows are computed once, which is what removes a fixed batch.
   */
  apply(
    step: Operation | Weighted,
    operands: readonly Value[],
    count: number,
    outputs: number,
  ): Value {
    if (count * outputs === 0) return vector([]);
    if (operands.some(({ values }) => values.length === 0)) throw new Misuse("has an empty input");
    if (step.kind !== "layer" && !operands.some(({ traced }) => traced))
      return this.#fold(step, operands);
    const ids = operands.map((operand) => this.lift(operand).values);
    const widths = ids.map(({ length }) => length / count);
    for (const { length } of ids) this.#count(length);
    const rowOf = (i: number, row: number): Float64Array =>
      ids[i].subarray(row * widths[i], (row + 1) * widths[i]);
    const keys = range(count).map((row) => ids.map((_, i) => rowOf(i, row)).join());
    // In the order in which they were made, so that an input is most often a whole node.
    const age = (row: number): number => Math.max(...ids.map((list, i) => list[row * widths[i]]));
    const rows = [...new Map(keys.map((key, row) => [key, row])).values()];
    rows.sort((a, b) => age(a) - age(b));
    const inputs = ids.map((_, i) => Float64Array.from(rows.flatMap((row) => [...rowOf(i, row)])));
    const { first } = this.#add(step, inputs, rows.length * outputs);
    const starts = new Map(rows.map((row, place) => [keys[row], first + place * outputs]));
    const values = blank([count * outputs]).map(
      (_, i) => (starts.get(keys[Math.floor(i / outputs)]) as number) + (i % outputs),
    );
    return { shape: [values.length], values, traced: true };
  }

  /** The run of inputs that gave an id, if this kind of step made it. */
  runOf(id: number, kind: Rowwise): Float64Array | undefined {
    const node = this.makers[id];
    if (node?.step.kind !== kind || !("width" in node.step)) return undefined;
    const [x] = node.inputs;
    const { width } = node.step;
    const run = Math.floor(((id - node.first) * x.length) / node.size / width);
    return x.slice(run * width, (run + 1) * width);
  }

  /** The nodes that these ids depend on, in order. */
  sources(ids: Iterable<number>): Node[] {
    const live = new Set(Array.from(ids, (id) => this.makers[id]));
    for (const node of this.nodes.toReversed()) {
      if (!live.has(node)) continue;
      for (const input of node.inputs) for (const id of input) live.add(this.makers[id]);
    }
    return this.nodes.filter((node) => live.has(node));
  }

  #fold(operation: Operation, operands: readonly Value[]): Value {
    const nn = this.#nn;
    const row = ({ values }: Value) => nn.tensor(values, [1, values.length]);
    return vector(nn.scope(() => operate(operation, operands.map(row)).toArray()));
  }

  #add(step: Node["step"], inputs: Node["inputs"], size: number): Node {
    this.#count(size);
    const node = { step, inputs, first: this.makers.length, size };
    if (this.nodes.push(node) > MAX_NODES)
      throw new InputError(`It takes more than ${MAX_NODES} steps to act, the limit.`);
    for (let i = 0; i < size; i++) this.makers.push(node);
    return node;
  }

  #count(numbers: number): void {
    this.#handled += numbers;
    requireSmall(this.#handled * BYTES_FOR_EACH, "Its network");
  }
}

export function idsOf({ first, size }: Node): number[] {
  return range(size, first);
}
