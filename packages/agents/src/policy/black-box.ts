/** A policy that is only a function. It is a network of one opaque layer, so it plays as any other. */
import {
  choicesOf,
  InputError,
  isContinuous,
  type Member,
  Random,
  type Space,
  sampleSpace,
  spaceContains,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { Actor } from "./actor.js";
import { type NeuralPolicy, policyOf } from "./policy.js";
import { actionUnitsOf, type Spaces } from "./spec.js";

/** Any way of acting. One with memory, or with randomness of its own, must have `reset`. */
export interface Controller {
  /** @param mask - 1 for each available action, where the environment says. */
  act(observation: Member<Space>, mask?: Uint8Array): Member<Space>;
  /** Is called before each episode. */
  reset?(): void;
}

/** Of the chosen action's logit over the others. */
const MARGIN = 50;
const PROBE_SCALES = [0.01, 0.1, 1, 0.03, 0.3, 3];

/**
 * A controller as a policy that can be evaluated and audited, by every test that needs no gradient.
 * One with `reset` plays one episode at a time.
 *
 * @param name - What messages and results call it.
 * @throws InputError if one without `reset` does not always answer an observation alike.
 * @example
 * const policy = blackBoxPolicy(nn, env, { act: ([, , angle, spin]) => Number(angle + spin > 0) });
 */
export function blackBoxPolicy(
  nn: Runtime,
  { observationSpace, actionSpace }: Spaces,
  controller: Controller,
  name = "the black box",
): NeuralPolicy {
  if (typeof controller?.act !== "function")
    throw new InputError(`A controller needs a function act, and ${name} has none.`);
  const hasMemory = controller.reset !== undefined;
  if (!hasMemory) requireMemoryless(controller, observationSpace, actionSpace, name);
  const outputs = actionUnitsOf(actionSpace);
  /** The steps of its present episode. */
  let clock = 0;

  function step(x: Tensor, state: Tensor, mask?: Tensor): { output: Tensor; state: Tensor } {
    if (x.isDifferentiated) throw new InputError(`There is no gradient through ${name}.`);
    const width = x.shape[x.rank - 1];
    const [inputs, masks] = [x.toArray(), mask?.toArray()];
    const rows = inputs.length / width;
    if (hasMemory) {
      const [steps] = state.toArray();
      if (rows > 1 || (steps > 0 && steps !== clock))
        throw new InputError(`With its memory, ${name} can follow only one episode at a time.`);
      if (steps === 0) controller.reset?.();
      clock = steps + 1;
    }
    const values = new Float32Array(rows * outputs);
    for (let i = 0; i < rows; i++) {
      const row = inputs.subarray(i * width, (i + 1) * width);
      const action = controller.act(
        observationSpace.kind === "discrete" ? row.indexOf(1) : Array.from(row),
        masks && Uint8Array.from(masks.subarray(i * outputs, (i + 1) * outputs)),
      );
      values.set(outputsFor(actionSpace, action, name), i * outputs);
    }
    return {
      output: nn.tensor(values, x.shape.with(-1, outputs)),
      state: hasMemory ? state.add(1) : state,
    };
  }

  const layer = { kind: "opaque", name, outputs, stateSize: Number(hasMemory), step } as const;
  const head = isContinuous(actionSpace) ? "action" : "logits";
  const actor = new Actor(nn, {
    observationSpace,
    actionSpace,
    layers: [layer],
    head,
    scalesActions: false,
  });
  return policyOf(actor, { about: { source: "black box" } });
}

/** Whether a policy is a black box with memory, which cannot play episodes side by side. */
export function playsAlone({ actor: { network } }: NeuralPolicy): boolean {
  return network.opaque && network.stateSize > 0;
}

/** A continuous action as it is, and choices one-hot. A lone number may stand for a list of one, and back. */
function outputsFor(space: Space, action: unknown, name: string): number[] {
  const numbers = (isArrayLike(action) ? Array.from(action) : [action]).map((entry) =>
    typeof entry === "boolean" ? Number(entry) : entry,
  ) as number[];
  const sizes = choicesOf(space);
  const fits = sizes
    ? numbers.length === sizes.length &&
      spaceContains(space, space.kind === "discrete" ? numbers[0] : numbers)
    : numbers.length === actionUnitsOf(space) && numbers.every(Number.isFinite);
  if (!fits) {
    const wanted = sizes
      ? `whole numbers from 0, below ${sizes.join(", ")}`
      : `lists of finite numbers, of length ${actionUnitsOf(space)}`;
    throw new InputError(`The actions are ${wanted}, but ${name} gave ${describeValue(action)}.`);
  }
  return sizes
    ? sizes.flatMap((size, i) =>
        Array.from({ length: size }, (_, choice) => (choice === numbers[i] ? MARGIN : 0)),
      )
    : numbers;
}

/** Hidden memory would mix the episodes that play side by side, and give wrong returns. */
function requireMemoryless(
  controller: Controller,
  observations: Space,
  actions: Space,
  name: string,
): void {
  const random = new Random(0);
  const probes = [...PROBE_SCALES, ...PROBE_SCALES].map((scale) =>
    observations.kind === "discrete"
      ? sampleSpace(observations, random)
      : observations.low.map((low, i) =>
          Math.min(Math.max(random.normal(0, scale), low), observations.high[i]),
        ),
  );
  const answer = (observation: Member<Space>): string => {
    try {
      const mask = choicesOf(actions) && new Uint8Array(actionUnitsOf(actions)).fill(1);
      return JSON.stringify(controller.act(structuredClone(observation), mask));
    } catch {
      // It may rightly refuse an observation that cannot occur. A true fault shows in play.
      return "";
    }
  };
  const forwards = probes.map(answer);
  const backwards = probes.toReversed().map(answer).reverse();
  if (forwards.some((action, i) => action !== backwards[i]))
    throw new InputError(
      `One observation got two different actions from ${name}. If it has memory or draws at random, give it a function reset, which is called before each episode.`,
    );
}
