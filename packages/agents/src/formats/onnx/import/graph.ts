/** A program as one graph layer, in which whatever was rearranged is sliced, joined or taken. */
import type { ImportedLayer } from "../../../policy/imported.js";
import type { GraphNode } from "../../../policy/spec.js";
import type { Node, Program, Weighted } from "./program.js";
import { sameNumbers } from "./values.js";

/** Beyond this many slices, one `take` costs less. */
const MAX_SLICES = 8;
const [INPUT, STATE, FIRST_NODE] = [0, 1, 2];

/** @param states - The ids of each state that is kept, of which `next` has the successors end to end. */
export function graphLayerOf(
  steps: readonly Node[],
  {
    output,
    states,
    next,
  }: { output: Float64Array; states: readonly Float64Array[]; next: Float64Array },
  program: Program,
): ImportedLayer {
  const nodes: GraphNode[] = [];
  const made = new Map<string, number>();
  const places = new Map<Node, number>([[program.nodes[0], INPUT]]);
  const owners = new Map<number, Weighted>();

  function add(node: GraphNode): number {
    const key = JSON.stringify(node, (_, value) =>
      typeof value === "number" ? `${value}` : value,
    );
    if (node.kind === "layer" || !made.has(key)) made.set(key, FIRST_NODE + nodes.push(node) - 1);
    return made.get(key) as number;
  }
  const joined = (inputs: number[]): number =>
    inputs.length === 1 ? inputs[0] : add({ kind: "concat", inputs });
  const sliced = (value: number, from: number, length: number, size: number): number =>
    length === size ? value : add({ kind: "slice", from, to: from + length, inputs: [value] });
  const constant = (ids: readonly number[]): number =>
    add({ kind: "constant", values: ids.map((id) => program.constantAt(id)), inputs: [] });

  /** The value that holds these ids. */
  function holderOf(ids: Float64Array): number {
    const runs: number[][] = [];
    for (const [i, id] of ids.entries()) {
      const goesOn = i > 0 && program.makers[id] === program.makers[ids[i - 1]];
      if (goesOn && (id < 0 || id === ids[i - 1] + 1)) runs[runs.length - 1].push(id);
      else runs.push([id]);
    }
    const whole = (node: Node): number => places.get(node) as number;
    if (runs.length <= MAX_SLICES)
      return joined(
        runs.map((run) => {
          const node = program.makers[run[0]];
          return node
            ? sliced(whole(node), run[0] - node.first, run.length, node.size)
            : constant(run);
        }),
      );
    const constants = [...new Set(ids.filter((id) => id < 0))];
    const starts = new Map<Node, number>();
    let end = constants.length;
    const columns = Array.from(ids, (id) => {
      const node = program.makers[id];
      if (!node) return constants.indexOf(id);
      if (!starts.has(node)) {
        starts.set(node, end);
        end += node.size;
      }
      return (starts.get(node) as number) + id - node.first;
    });
    const sources = [
      ...(constants.length > 0 ? [constant(constants)] : []),
      ...[...starts.keys()].map(whole),
    ];
    return add({ kind: "take", columns, inputs: [joined(sources)] });
  }

  /** A lone number is part of a formula, and is not trained. Equal layers share their weights. */
  function weighted(step: Weighted, inputs: number[]): GraphNode {
    const { layer, width, weight, bias } = step;
    if (layer.kind === "scale" && width === 1)
      return {
        kind: "affine",
        weight: weight[0],
        bias: bias[0],
        activation: layer.activation,
        inputs,
      };
    const [tied] =
      [...owners].find(([, owner]) => layer.kind === "linear" && isSame(owner, step)) ?? [];
    if (tied === undefined) owners.set(nodes.length, step);
    return { kind: "layer", layer, width, ...(tied !== undefined && { tied }), inputs };
  }

  let offset = 0;
  for (const ids of states) {
    places.set(program.makers[ids[0]], sliced(STATE, offset, ids.length, next.length));
    offset += ids.length;
  }
  for (const node of steps) {
    const { step } = node;
    if (step.kind === "input") continue;
    const broadcasts = node.inputs.length > 1 && step.kind !== "matmul";
    const inputs = node.inputs.map((ids) =>
      holderOf(broadcasts && ids.every((id) => id === ids[0]) ? ids.subarray(0, 1) : ids),
    );
    places.set(node, add(step.kind === "layer" ? weighted(step, inputs) : { ...step, inputs }));
  }
  const results = { output: holderOf(output), state: next.length > 0 ? holderOf(next) : STATE };
  return {
    spec: { kind: "graph", outputs: output.length, stateSize: next.length, nodes, ...results },
    weights: Object.fromEntries(
      [...owners].flatMap(([i, { weight, bias }]) => [
        [`${i}.weight`, weight],
        [`${i}.bias`, bias],
      ]),
    ),
  };
}

function isSame(a: Weighted, b: Weighted): boolean {
  return (
    sameNumbers(a.weight, b.weight) &&
    sameNumbers(a.bias, b.bias) &&
    JSON.stringify(a.layer) === JSON.stringify(b.layer)
  );
}
