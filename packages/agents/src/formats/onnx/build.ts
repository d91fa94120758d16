/** A policy as a graph from raw observations to its actions. */
import type { Activation } from "@ballast-rl/nn";
import { type Actor, LEAST_STD, LOG_STD_RANGE } from "../../policy/actor.js";
import { unsavable } from "../../policy/file.js";
import { deviationsOf } from "../../policy/noise.js";
import type { NeuralPolicy } from "../../policy/policy.js";
import { type LayerSpec, outputsOf, type SpecOf, unitsOf } from "../../policy/spec.js";
import { type Constant, FLOAT, type Graph, type GraphNode, INT64, type Port } from "./graph.js";

const [OBSERVATION, ACTION, MASK, BATCH] = ["observation", "action", "mask", "batch"];
const [MEMORY, NEXT_MEMORY] = ["memory", "next_memory"];
export const NORMAL = "RandomNormalLike";
const OPERATORS = {
  relu: "Relu",
  tanh: "Tanh",
  sigmoid: "Sigmoid",
  elu: "Elu",
  softplus: "Softplus",
} as const;

/** Collects nodes and constants. Each method returns the name of what it made. */
class Builder {
  readonly nodes: GraphNode[] = [];
  readonly constants = new Map<string, Constant>();

  apply(
    operator: string,
    inputs: readonly string[],
    attributes: GraphNode["attributes"] = {},
    output = `${operator}_${this.nodes.length}`,
  ): string {
    this.nodes.push({ operator, inputs, outputs: [output], attributes });
    return output;
  }

  /** A number is a scalar, and a list is a vector. */
  constant(given: number | ArrayLike<number>, type = FLOAT): string {
    const name = `constant_${this.constants.size}`;
    const [shape, values] = typeof given === "number" ? [[], [given]] : [[given.length], given];
    this.constants.set(name, { type, shape, values: Float64Array.from(values) });
    return name;
  }

  columns(x: string, from: number, to: number): string {
    return this.apply("Slice", [x, ...[from, to, 1].map((at) => this.constant([at], INT64))]);
  }

  /** The `index`th run of `width` columns. */
  part(x: string, index: number, width: number): string {
    return this.columns(x, index * width, (index + 1) * width);
  }

  join(parts: readonly string[]): string {
    return this.apply("Concat", parts, { axis: 1n });
  }

  clip(x: string, low: number, high: number): string {
    return this.apply("Clip", [x, this.constant(low), this.constant(high)]);
  }

  /** x + deviation · z, for a fresh standard normal z. */
  perturb(x: string, deviation: string): string {
    return this.apply("Add", [x, this.apply("Mul", [this.apply(NORMAL, [x]), deviation])]);
  }

  activate(x: string, activation: Activation): string {
    if (activation === "identity") return x;
    if (activation === "silu") return this.apply("Mul", [x, this.activate(x, "sigmoid")]);
    return this.apply(OPERATORS[activation], [x]);
  }
}

/** The network's weights keep their names, such as "0.weight". */
export function graphOf({ actor, noise, randomized }: NeuralPolicy): Omit<Graph, "metadata"> {
  const { spec, network } = actor;
  const graph = new Builder();
  for (const [name, variable] of Object.entries(network.parameters)) {
    const values = Float64Array.from(variable.toArray());
    graph.constants.set(name, { type: FLOAT, shape: variable.shape, values });
  }
  const seen = noise
    ? graph.perturb(OBSERVATION, graph.constant(deviationsOf(actor, noise)))
    : OBSERVATION;
  let output = addFeatures(graph, seen, actor);
  let width = unitsOf(spec.observationSpace);
  const states: string[] = [];
  let offset = 0;
  for (const [position, layer] of spec.layers.entries()) {
    const size = network.stateSizes[position];
    const memory = size > 0 ? graph.columns(MEMORY, offset, offset + size) : "";
    const [next, state] = addLayer(graph, { x: output, memory, width, position }, layer);
    if (state) states.push(state);
    output = "activation" in layer ? graph.activate(next, layer.activation) : next;
    width = outputsOf(layer, width);
    offset += size;
  }
  if (offset > 0) graph.apply("Concat", states, { axis: 1n }, NEXT_MEMORY);
  if (randomized && spec.head === "logits") output = addGumbel(graph, output);
  // Any team's task may bar actions.
  const isMasked = spec.masked || (spec.team !== undefined && spec.actionSpace.kind === "discrete");
  if (isMasked) {
    const available = graph.apply("Greater", [MASK, graph.constant(0)]);
    output = graph.apply("Where", [available, output, graph.constant(-Infinity)]);
  }
  graph.apply("Identity", [addAction(graph, output, actor, randomized)], {}, ACTION);

  const [inputs, outputs] = (
    [
      [OBSERVATION, spec.observationSpace, MEMORY],
      [ACTION, spec.actionSpace, NEXT_MEMORY],
    ] as const
  ).map(([name, space, memory]): Port[] => [
    space.kind === "box"
      ? { name, type: FLOAT, shape: [BATCH, space.low.length] }
      : { name, type: INT64, shape: [BATCH] },
    ...(network.stateSize
      ? [{ name: memory, type: FLOAT, shape: [BATCH, network.stateSize] }]
      : []),
  ]);
  if (isMasked) inputs.push({ name: MASK, type: FLOAT, shape: [BATCH, width] });
  return { inputs, outputs, nodes: graph.nodes, constants: graph.constants };
}

function addFeatures(graph: Builder, x: string, { spec, normalizer }: Actor): string {
  const space = spec.observationSpace;
  if (space.kind === "discrete") {
    const depth = graph.constant(space.size, INT64);
    return graph.apply("OneHot", [x, depth, graph.constant([0, 1])]);
  }
  if (!normalizer) return x;
  const { mean, std, clip } = normalizer;
  const centred = graph.apply("Sub", [x, graph.constant(mean)]);
  return graph.clip(graph.apply("Div", [centred, graph.constant(std)]), -clip, clip);
}

/** Where a layer stands in its network. */
interface Place {
  readonly x: string;
  /** Its own state. */
  readonly memory: string;
  readonly width: number;
  readonly position: number;
}

type Added = readonly [output: string, state?: string];

/** The layer up to its activation. */
function addLayer(graph: Builder, place: Place, layer: LayerSpec): Added {
  const { x, position } = place;
  const [weight, bias] = [`${position}.weight`, `${position}.bias`];
  switch (layer.kind) {
    case "linear":
      return [graph.apply("Gemm", [x, weight, bias])];
    case "layer-norm":
      return [
        graph.apply("LayerNormalization", [x, weight, bias], {
          epsilon: Math.fround(layer.epsilon),
        }),
      ];
    case "scale":
      return [graph.apply("Add", [graph.apply("Mul", [x, weight]), bias])];
    case "clamp":
      return [graph.clip(x, layer.low, layer.high)];
    case "frames":
      return addFrames(graph, place, layer);
    case "time":
      return addTime(graph, place, layer);
    case "lstm":
      return addLstm(graph, place, layer.outputs);
    case "gru":
      return addGru(graph, place, layer.outputs);
    case "opaque":
      throw unsavable(layer);
  }
}

/** The memory is the earlier frames, and then a flag. At an episode's start all of it is 0. */
function addFrames(graph: Builder, { x, memory, width }: Place, spec: SpecOf<"frames">): Added {
  const begun = graph.part(memory, width * (spec.count - 1), 1);
  const fresh = graph.apply("Sub", [graph.constant(1), begun]);
  const copy = spec.start === "zeros" ? graph.constant(0) : graph.apply("Mul", [x, fresh]);
  const earlier = Array.from({ length: spec.count - 1 }, (_, frame) =>
    graph.apply("Add", [graph.part(memory, frame, width), copy]),
  );
  const one = graph.apply("Add", [begun, fresh]);
  return [graph.join([...earlier, x]), graph.join([...earlier.slice(1), x, one])];
}

function addTime(graph: Builder, { x, memory, width }: Place, spec: SpecOf<"time">): Added {
  const { horizon, at = width } = spec;
  const one = graph.constant(1);
  const left = graph.apply("Sub", [one, graph.apply("Div", [memory, graph.constant(horizon)])]);
  const output = graph.join([graph.columns(x, 0, at), left, graph.columns(x, at, width)]);
  return [output, graph.apply("Add", [memory, one])];
}

/** One step: c′ = σ(f) c + σ(i) tanh g, and h′ = σ(o) tanh c′. The memory is h, then c. */
function addLstm(graph: Builder, { x, memory, position }: Place, units: number): Added {
  const [h, c] = [0, 1].map((index) => graph.part(memory, index, units));
  const sums = graph.apply("Add", [
    graph.apply("Gemm", [x, `${position}.inputWeight`, `${position}.inputBias`]),
    graph.apply("Gemm", [h, `${position}.stateWeight`, `${position}.stateBias`]),
  ]);
  const [i, f, g, o] = (["sigmoid", "sigmoid", "tanh", "sigmoid"] as const).map((curve, index) =>
    graph.activate(graph.part(sums, index, units), curve),
  );
  const nextC = graph.apply("Add", [graph.apply("Mul", [f, c]), graph.apply("Mul", [i, g])]);
  const nextH = graph.apply("Mul", [o, graph.activate(nextC, "tanh")]);
  return [nextH, graph.join([nextH, nextC])];
}

/** One step: h′ = n + z (h − n), where n = tanh(xₙ + r hₙ). The memory is h. */
function addGru(graph: Builder, { x, memory, position }: Place, units: number): Added {
  const [fromInput, fromState] = [
    [x, "input"],
    [memory, "state"],
  ].map(([source, name]) => {
    const sums = graph.apply("Gemm", [
      source,
      `${position}.${name}Weight`,
      `${position}.${name}Bias`,
    ]);
    return [0, 1, 2].map((gate) => graph.part(sums, gate, units));
  });
  const [r, z] = [0, 1].map((gate) =>
    graph.activate(graph.apply("Add", [fromInput[gate], fromState[gate]]), "sigmoid"),
  );
  const recalled = graph.apply("Mul", [r, fromState[2]]);
  const n = graph.activate(graph.apply("Add", [fromInput[2], recalled]), "tanh");
  const next = graph.apply("Add", [n, graph.apply("Mul", [z, graph.apply("Sub", [memory, n])])]);
  return [next, next];
}

/** The largest of the logits − log(−log u), for uniform u, is a draw from their softmax. */
function addGumbel(graph: Builder, logits: string): string {
  const uniform = graph.apply("RandomUniformLike", [logits], { low: 2 ** -100 });
  const exponential = graph.apply("Neg", [graph.apply("Log", [uniform])]);
  return graph.apply("Sub", [logits, graph.apply("Log", [exponential])]);
}

/** That of `Actor.distribution`, for continuous actions. */
function addDeviation(graph: Builder, output: string, { spec, parameters }: Actor): string {
  if (spec.head === "mean") return graph.constant(parameters.logStd.toArray().map(Math.exp));
  const spread = graph.part(output, 1, unitsOf(spec.actionSpace));
  return spec.head === "squashed"
    ? graph.apply("Exp", [graph.clip(spread, ...LOG_STD_RANGE)])
    : graph.apply("Add", [graph.activate(spread, "softplus"), graph.constant(LEAST_STD)]);
}

/** `Actor.greedy` or a sample, then `Actor.toEnvironment`. */
function addAction(graph: Builder, output: string, actor: Actor, randomized: boolean): string {
  const { spec } = actor;
  const { actionSpace: space, head } = spec;
  if (space.kind === "discrete") return graph.apply("ArgMax", [output], { axis: 1n, keepdims: 0n });
  const hasSpread = head === "squashed" || head === "softplus";
  let action = hasSpread ? graph.part(output, 0, unitsOf(space)) : output;
  if (randomized) action = graph.perturb(action, addDeviation(graph, output, actor));
  if (head === "squashed") action = graph.activate(action, "tanh");
  const { low, high } = space;
  if (spec.scalesActions) {
    const [centre, reach] = [1, -1].map((sign) =>
      graph.constant(high.map((top, i) => (top + sign * low[i]) / 2)),
    );
    action = graph.apply("Add", [graph.apply("Mul", [action, reach]), centre]);
  }
  // Clip takes only scalar bounds.
  const floored = graph.apply("Max", [action, graph.constant(low)]);
  return graph.apply("Min", [floored, graph.constant(high)]);
}
