/** Each kind of layer as ONNX's operators, from [batch, inputs] to [batch, outputs]. */
import { unsavable } from "../../../policy/file.js";
import type { LayerSpec, SpecOf } from "../../../policy/spec.js";
import { INT64 } from "../model.js";
import type { Builder } from "./builder.js";
import { addOperation } from "./operations.js";

/** Where a layer stands in its network. */
interface Place {
  readonly x: string;
  /** Its own state. */
  readonly memory: string;
  readonly width: number;
  /** Begins the names of its weights. */
  readonly position: string;
}

type Added = readonly [output: string, state?: string];

export function addLayer(graph: Builder, place: Place, layer: LayerSpec): Added {
  const added = addUpToActivation(graph, place, layer);
  return "activation" in layer ? [graph.activate(added[0], layer.activation)] : added;
}

function addUpToActivation(graph: Builder, place: Place, layer: LayerSpec): Added {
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
    case "graph":
      return addGraph(graph, place, layer);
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

function addGraph(graph: Builder, place: Place, spec: SpecOf<"graph">): Added {
  const values = [place.x, place.memory];
  const batch = graph.apply("Shape", [place.x], { end: 1n });
  const [column, rows] = [1, -1].map((width) =>
    graph.apply("Concat", [batch, graph.constant([width], INT64)], { axis: 0n }),
  );
  for (const [i, node] of spec.nodes.entries()) {
    const inputs = node.inputs.map((input) => values[input]);
    if (node.kind === "constant")
      values.push(graph.apply("Expand", [graph.constant(node.values), column]));
    else if (node.kind !== "layer") values.push(addOperation(graph, node, inputs));
    else {
      const x = graph.reshape(inputs[0], [-1, node.width]);
      const position = `${place.position}.${node.tied ?? i}`;
      const [y] = addLayer(graph, { ...place, x, position }, node.layer);
      values.push(graph.apply("Reshape", [y, rows]));
    }
  }
  return [values[spec.output], values[spec.state]];
}
