/** A policy as a graph from raw observations to its actions. */
import { isContinuous, type Part, type Space } from "@ballast-rl/core-mdp";
import { sizeOf } from "@ballast-rl/nn";
import { deviationsOf } from "../../../policy/noise.js";
import type { NeuralPolicy } from "../../../policy/policy.js";
import { type ActorSpec, actionUnitsOf, outputsOf, unitsOf } from "../../../policy/spec.js";
import { type Body, FLOAT, INT64, type Model, type Port, TYPES } from "../model.js";
import { addChoices, addContinuous } from "./actions.js";
import { Builder } from "./builder.js";
import { addLayer } from "./layers.js";

const [OBSERVATION, ACTION, MASK, BATCH] = ["observation", "action", "mask", "batch"];
const [MEMORY, NEXT_MEMORY] = ["memory", "next_memory"];

/** The network's weights keep their names, such as "0.weight". */
export function graphOf({ actor, noise, randomized }: NeuralPolicy): Body & Pick<Model, "inputs"> {
  const { spec, network, normalizer } = actor;
  const { observationSpace, actionSpace } = spec;
  const graph = new Builder();
  for (const [name, variable] of Object.entries(network.parameters)) {
    const values = Float64Array.from(variable.toArray());
    graph.constants.set(name, { type: FLOAT, shape: variable.shape, values });
  }
  const row = (name: string, width: number): Port => ({ name, type: FLOAT, shape: [BATCH, width] });
  const [memory, nextMemory] = [MEMORY, NEXT_MEMORY].map((name) =>
    network.stateSize > 0 ? [row(name, network.stateSize)] : [],
  );
  // Any team's task may bar actions.
  const isMasked = spec.masked || (spec.team !== undefined && !isContinuous(actionSpace));
  const mask = isMasked ? [row(MASK, actionUnitsOf(actionSpace))] : [];
  const outputs = [portOf(ACTION, actionSpace), ...nextMemory];
  const taken = [
    ...graph.constants.keys(),
    ...[...memory, ...mask, ...outputs].map(({ name }) => name),
  ];

  let { ports, x } = addObservation(graph, spec, taken);
  if (noise) x = graph.perturb(x, graph.constant(deviationsOf(actor, noise)));
  if (normalizer) {
    const { mean, std, clip } = normalizer;
    const centred = graph.apply("Sub", [x, graph.constant(mean)]);
    x = graph.clip(graph.apply("Div", [centred, graph.constant(std)]), -clip, clip);
  }
  const states: string[] = [];
  let [width, offset] = [unitsOf(observationSpace), 0];
  for (const [i, layer] of spec.layers.entries()) {
    const size = network.stateSizes[i];
    const own = size > 0 ? graph.columns(MEMORY, offset, offset + size) : "";
    const [output, state] = addLayer(graph, { x, memory: own, width, position: `${i}` }, layer);
    if (state) states.push(state);
    [x, width, offset] = [output, outputsOf(layer, width), offset + size];
  }
  if (offset > 0) graph.apply("Concat", states, { axis: 1n }, NEXT_MEMORY);
  const action = isContinuous(actionSpace)
    ? addContinuous(graph, x, actor, randomized)
    : counted(graph, addChoices(graph, x, actor, randomized, mask[0]?.name), "Add", actionSpace);
  graph.apply("Identity", [action], {}, ACTION);
  return {
    inputs: [...ports, ...memory, ...mask],
    outputs,
    nodes: graph.nodes,
    constants: graph.constants,
  };
}

function portOf(name: string, space: Space): Port {
  if (space.kind === "discrete") return { name, type: INT64, shape: [BATCH] };
  return { name, type: space.integer ? INT64 : FLOAT, shape: [BATCH, space.low.length] };
}

/** @param taken - Names that a part cannot have. It is then "observation.NAME". */
function addObservation(
  graph: Builder,
  { observationSpace: space, team }: ActorSpec,
  taken: readonly string[],
): { ports: Port[]; x: string } {
  if (space.kind === "discrete" || !space.parts || team) {
    const port = portOf(OBSERVATION, space);
    if (space.kind === "discrete")
      return {
        ports: [port],
        x: addOneHot(graph, counted(graph, OBSERVATION, "Sub", space), space.size),
      };
    return { ports: [port], x: space.integer ? graph.cast(OBSERVATION) : OBSERVATION };
  }
  const ports = space.parts.map(({ name, shape, categories, dtype = "" }) => ({
    name: taken.includes(name) ? `${OBSERVATION}.${name}` : name,
    type: TYPES[dtype] ?? (categories ? INT64 : FLOAT),
    shape: [BATCH, ...shape],
  }));
  return {
    ports,
    x: graph.join(space.parts.flatMap((part, i) => addPart(graph, ports[i].name, part))),
  };
}

/** Flattened as Gymnasium does. */
function addPart(graph: Builder, input: string, { shape, categories, start }: Part): string[] {
  const numbers = graph.reshape(graph.cast(input, categories ? INT64 : FLOAT), [-1, sizeOf(shape)]);
  if (!categories) return [numbers];
  const indices = counted(graph, numbers, "Sub", { start });
  return categories.map((size, i) =>
    addOneHot(
      graph,
      graph.apply("Gather", [indices, graph.constant(i, INT64)], { axis: 1n }),
      size,
    ),
  );
}

/** Adds or subtracts the numbers that Gymnasium counts choices from. */
function counted(
  graph: Builder,
  indices: string,
  operator: "Add" | "Sub",
  { start }: Pick<Part, "start">,
): string {
  return start ? graph.apply(operator, [indices, graph.constant(start, INT64)]) : indices;
}

function addOneHot(graph: Builder, indices: string, size: number): string {
  return graph.apply("OneHot", [indices, graph.constant(size, INT64), graph.constant([0, 1])]);
}
