/** Another program's model as an actor. */
import {
  box,
  choicesOf,
  discrete,
  InputError,
  isContinuous,
  Random,
  type Space,
} from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Runtime } from "@ballast-rl/nn";
import type { Actor } from "../../../policy/actor.js";
import { usableMask } from "../../../policy/choices.js";
import { actorOf } from "../../../policy/imported.js";
import { actionUnitsOf, type Spaces, unitsOf } from "../../../policy/spec.js";
import type { Model } from "../model.js";
import type { Action } from "./action.js";
import { Algebra } from "./algebra.js";
import { chainOf } from "./chain.js";
import { graphLayerOf } from "./graph.js";
import { adviceOnParts, bindInputs, MASK } from "./inputs.js";
import { actionAmong } from "./output.js";
import { Program } from "./program.js";
import { stretched } from "./scaling.js";
import { simplify, takeNormalizer } from "./simplify.js";
import { pairStates, type State } from "./states.js";
import { trace } from "./trace.js";
import { range, sameNumbers } from "./values.js";

const PROBES = 64;

interface Reading {
  readonly spaces?: Spaces | undefined;
  readonly output?: string | undefined;
  readonly scaleActions?: boolean | undefined;
}

/** It is read with every action available, since an actor applies masks itself. */
export function tracedActor(nn: Runtime, model: Model, reading: Reading): Actor {
  const actor = actorWithMask(nn, model, reading);
  if (!actor.spec.masked) return actor;
  const { observationSpace, actionSpace } = actor.spec;
  for (const parity of [0, 1]) {
    const alternate = Uint8Array.from(range(actionUnitsOf(actionSpace), parity), (i) => i % 2);
    const mask = usableMask(alternate, actionSpace);
    const theirs = actorWithMask(nn, model, reading, mask);
    const agrees = nn.scope(() => {
      const x = nn.normal([PROBES, unitsOf(observationSpace)], new Random(parity));
      const masks = nn.tensor(mask).broadcastTo([PROBES, mask.length]);
      const ours = actor.greedy(actor.network.forward(x).output, masks);
      return sameNumbers(ours.toArray(), theirs.greedy(theirs.network.forward(x).output).toArray());
    });
    if (!agrees)
      throw new InputError(
        "Its mask must be 1 for each available action, and only bar the others.",
      );
  }
  return actor;
}

function actorWithMask(
  nn: Runtime,
  model: Model,
  { spaces, output: chosen, scaleActions }: Reading,
  mask?: Uint8Array,
): Actor {
  const program = new Program(nn);
  const math = new Algebra(program);
  const { values, width, batch, states } = bindInputs(model, spaces?.observationSpace, math, mask);
  const outputs = trace(model, values, math).map((value, i) => ({
    name: model.outputs[i].name,
    value,
  }));
  const paired = pairStates(states, outputs, program);
  const action = actionAmong(paired.outputs, program, {
    batch,
    space: spaces?.actionSpace,
    chosen,
  });
  const kept = statesFor(action, paired.states, program, spaces?.observationSpace);
  if (kept.length === 0) requireOneStep(model);
  const { observationSpace, actionSpace } = spaces ?? spacesOf(action, width);
  requireActions(action, actionSpace);

  const isReal = isContinuous(actionSpace);
  const output = (
    isReal ? stretched(action.ids, actionSpace, scaleActions, math) : action.ids
  ).slice();
  const next = Float64Array.from(kept.flatMap((state) => [...(state.next ?? [])]));
  const normalizer =
    observationSpace.kind === "box" ? takeNormalizer(program, [output, next], width) : undefined;
  const nodes = simplify(program, [output, next]);
  const layers = (kept.length === 0 && chainOf(nodes, width, output, program)) || [
    graphLayerOf(nodes, { output, states: kept.map(({ ids }) => ids), next }, program),
  ];
  if (layers.length === 0) throw new InputError("It has no layers.");
  return actorOf(nn, {
    observationSpace,
    actionSpace,
    layers,
    head: isReal ? "action" : action.softmax || actionSpace.kind === "box" ? "logits" : "values",
    scalesActions: Boolean(scaleActions),
    ...(action.fixed === MASK && { masked: true }),
    normalizer,
  });
}

/** Those that the action depends on, now or through a later step. */
function statesFor(
  action: Action,
  states: readonly State[],
  program: Program,
  space: Space | undefined,
): State[] {
  let kept: State[] = [];
  for (let count = -1; count < kept.length; ) {
    count = kept.length;
    const live = program.sources([...action.ids, ...kept.flatMap(({ next = [] }) => [...next])]);
    kept = states.filter(({ ids }) => live.includes(program.makers[ids[0]]));
  }
  const lost = kept.find(({ next }) => !next);
  if (!lost) return kept;
  throw new InputError(
    lost.reason ??
      `Its input ${quote(lost.name)} is not the observation, a part of it, a mask or a state. ${adviceOnParts(space)} Name a state's input and output alike, as h_in and h_out.`,
  );
}

/** Without a state, an axis of steps is a history that the model's caller keeps. */
function requireOneStep({ inputs }: Model): void {
  const open = inputs.find(
    ({ shape }) => shape.length > 2 && shape.slice(0, 2).every((n) => typeof n === "string"),
  );
  if (!open) return;
  throw new InputError(
    `Its input ${quote(open.name)} is a sequence of any length. Export one step, with the state as an input and an output.`,
  );
}

function spacesOf({ ending, sizes }: Action, width: number): Spaces {
  if (!ending || sizes.length > 1)
    throw new InputError(
      "It does not say whether its outputs are actions or their scores. Give the environment's spaces as the spaces option (--env ID).",
    );
  const [low, high] = [-Infinity, Infinity].map((bound) => new Float64Array(width).fill(bound));
  return { observationSpace: box(low, high), actionSpace: discrete(sizes[0]) };
}

function requireActions({ ids, sizes, ending, fixed }: Action, space: Space): void {
  const choices = choicesOf(space);
  if (ending && !choices)
    throw new InputError(`It ends in ${ending}, and the environment's actions are continuous.`);
  if (fixed === MASK && !choices)
    throw new InputError("It takes a mask, and the environment's actions are continuous.");
  const [own, wanted] = choices ? [sizes, choices] : [[ids.length], [actionUnitsOf(space)]];
  if (!sameNumbers(own, wanted))
    throw new InputError(
      `It does not fit the environment: it has ${own.join(" + ")} outputs, and the environment needs ${wanted.join(" + ")}.`,
    );
}
