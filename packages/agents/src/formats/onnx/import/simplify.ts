/** Rewrites a traced program in place, into as few layers as it needs. */
import type { Normalizer } from "../../../policy/spec.js";
import { idsOf, type Node, type Program, type Weighted } from "./program.js";
import { range, sameNumbers, taken } from "./values.js";

/** The nodes that some `results` need, and how often each id is read. */
class Rewriter {
  readonly nodes: readonly Node[];
  readonly reads = new Map<number, number>();
  readonly #renamed = new Map<number, number>();

  constructor(
    readonly program: Program,
    readonly results: readonly Float64Array[],
  ) {
    this.nodes = program.sources(results.flatMap((ids) => [...ids]));
    for (const ids of [...results, ...this.nodes.flatMap(({ inputs }) => inputs)])
      for (const id of ids) this.reads.set(id, (this.reads.get(id) ?? 0) + 1);
  }

  /** Whatever read `id` now reads `other`. */
  replace(id: number, other: number): void {
    this.#renamed.set(id, other);
    this.reads.set(other, this.reads.get(id) ?? 0);
  }

  visit(rewrite: (node: Node) => void): void {
    const rename = (ids: Float64Array): void =>
      ids.set(ids.map((id) => this.#renamed.get(id) ?? id));
    for (const node of this.nodes) {
      node.inputs.forEach(rename);
      rewrite(node);
    }
    this.results.forEach(rename);
  }
}

/** Takes off a first clip((x − mean) / std), so that attacks know the network's own units. */
export function takeNormalizer(
  program: Program,
  results: readonly Float64Array[],
  width: number,
): Normalizer | undefined {
  const [mean, std] = [0, 1].map((value) => new Float64Array(width).fill(value));
  const isColumn = (id: number): boolean => id >= 0 && id < width;
  const done = new Set<number>();
  const first = new Rewriter(program, results);
  first.visit((node) => {
    const divisor = scaleIn(node)?.divisor;
    if (!divisor?.every((value) => value > 0)) return;
    const sources = Array.from(node.inputs[0], (id) => {
      const maker = program.makers[id];
      const shift = scaleIn(maker);
      if (
        !shift ||
        !isShift(shift) ||
        shift.layer.activation !== "identity" ||
        first.reads.get(id) !== 1
      )
        return { column: id, shift: 0 };
      const at = id - maker.first;
      return { column: maker.inputs[0][at], shift: shift.bias[at % shift.width] };
    });
    const isFresh = (column: number): boolean =>
      isColumn(column) && first.reads.get(column) === 1 && !done.has(column);
    if (!sources.every(({ column }) => isFresh(column))) return;
    for (const [i, { column, shift }] of sources.entries()) {
      [mean[column], std[column]] = [0 - shift, divisor[i % divisor.length]];
      first.replace(node.first + i, column);
      done.add(column);
    }
  });
  if (done.size === 0) return undefined;

  const second = new Rewriter(program, results);
  const readers = second.nodes.filter(({ inputs }) => inputs.some((ids) => ids.some(isColumn)));
  const clips = readers.map(({ step, inputs }) =>
    step.kind === "clamp" && step.low === -step.high && inputs[0].every(isColumn) ? step.high : 0,
  );
  const [clip] = clips;
  if (!clip || clips.some((other) => other !== clip) || results.some((ids) => ids.some(isColumn)))
    return { mean, std, clip: Infinity };
  second.visit((node) => {
    if (!readers.includes(node)) return;
    for (const [i, column] of node.inputs[0].entries()) second.replace(node.first + i, column);
  });
  return { mean, std, clip };
}

/** Folds biases and activations into their layers, drops unused outputs, and gives the nodes that remain. */
export function simplify(program: Program, results: readonly Float64Array[]): readonly Node[] {
  for (const rewrite of [fuse, narrow]) {
    const rewriter = new Rewriter(program, results);
    rewriter.visit((node) => rewrite(node, rewriter));
  }
  return new Rewriter(program, results).nodes.filter(({ step }) => step.kind !== "input");
}

function fuse(node: Node, rewriter: Rewriter): void {
  const after = scaleIn(node);
  const maker = after && rewriter.program.makers[node.inputs[0][0]];
  const before = maker?.step;
  if (!after || !maker || before?.kind !== "layer" || before.layer.activation !== "identity")
    return;
  const ids = idsOf(maker);
  if (!sameNumbers(node.inputs[0], ids) || ids.some((id) => rewriter.reads.get(id) !== 1)) return;
  const isScale = before.layer.kind === "scale";
  const width = Math.max(before.bias.length, isScale ? after.width : 0);
  const canScale = isScale && !before.bias.some(Boolean);
  if (width % after.width || width % before.bias.length || !(isShift(after) || canScale)) return;
  const each = (entry: (at: (values: Float64Array) => number) => number): Float64Array =>
    Float64Array.from(range(width), (i) => entry((values) => values[i % values.length]));
  maker.step = {
    ...before,
    ...(isScale && { width, weight: each((at) => at(before.weight) * at(after.weight)) }),
    layer: { ...before.layer, activation: after.layer.activation },
    bias: each((at) => at(before.bias) + at(after.bias)),
  };
  for (const [i, id] of ids.entries()) rewriter.replace(node.first + i, id);
}

/** As of a layer that gives a mean and then a deviation. */
function narrow(node: Node, rewriter: Rewriter): void {
  const { step, first, size } = node;
  if (step.kind !== "layer" || step.layer.kind !== "linear" || size !== step.layer.outputs) return;
  const used = range(size).filter((i) => rewriter.reads.has(first + i));
  if (used.length === size) return;
  const [weight, bias] = [step.weight, step.bias].map(
    (values) => taken({ shape: [values.length / size, size], values }, 1, used).values,
  );
  node.step = { ...step, layer: { ...step.layer, outputs: used.length }, weight, bias };
  node.size = used.length;
  for (const [place, i] of used.entries()) rewriter.replace(first + i, first + place);
}

function scaleIn(node: Node | undefined): Weighted | undefined {
  return node?.step.kind === "layer" && node.step.layer.kind === "scale" ? node.step : undefined;
}

function isShift({ weight }: Weighted): boolean {
  return weight.every((value) => value === 1);
}
