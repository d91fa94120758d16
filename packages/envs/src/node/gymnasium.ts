/// <reference path="./raw.d.ts" />
import {
  type Env,
  InputError,
  type Member,
  Random,
  requireAction,
  type Space,
} from "@ballast-rl/core-mdp";
import type { EnvFactory, ParameterValues } from "../definition.js";
import { bridged, type SentSpace, sentAction, toSpace } from "./bridge.js";
import server from "./gymnasium_server.py?raw";

interface Masked {
  readonly mask: readonly number[] | null;
}

interface Outcome extends Masked {
  readonly reward: number;
  readonly terminated: boolean;
  readonly truncated: boolean;
  readonly cost?: number;
}

/** Each instance has a Python process, and its parameters are keywords for `gymnasium.make`. */
export function openGymnasium(id: string): EnvFactory {
  if (id === "") throw new InputError("gym: must be followed by an id, as in gym:CartPole-v1.");
  const factory: EnvFactory = (random, parameters = {}) => connect(id, random, parameters);
  factory(new Random(0)).close?.();
  return factory;
}

function connect(id: string, random: Random, keywords: ParameterValues): Env {
  const { python, fields } = bridged<{ spaces: SentSpace[]; masked: boolean }>(
    `gym:${id}`,
    server,
    id,
    keywords,
  );
  const [observationSpace, actionSpace] = fields.spaces.map(toSpace);
  const observe = (numbers: Float64Array): Member<Space> =>
    observationSpace.kind === "discrete" ? numbers[0] : numbers;
  let latest: Masked | undefined;

  function current(): Masked {
    if (!latest) throw new InputError("Call reset() before using the environment.");
    return latest;
  }

  return {
    id: `gym:${id}`,
    observationSpace,
    actionSpace,
    random,
    reset() {
      // A seed for every episode makes it depend on `random` alone, not on the episodes before.
      const { fields, numbers } = python.ask<Masked>({ reset: random.bits() });
      latest = fields;
      return observe(numbers);
    },
    step(action) {
      current();
      requireAction(actionSpace, action);
      const { fields, numbers } = python.ask<Outcome>({ step: sentAction(action) });
      const { mask, ...outcome } = fields;
      latest = { mask };
      return { observation: observe(numbers), ...outcome };
    },
    ...(fields.masked &&
      actionSpace.kind === "discrete" && {
        actionMask: () => Uint8Array.from(current().mask ?? Array(actionSpace.size).fill(1)),
      }),
    close: () => python.close(),
  };
}
