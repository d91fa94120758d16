/// <reference path="./raw.d.ts" />
import { type Env, InputError, type Member, Random, type Space } from "@ballast-rl/core-mdp";
import { requireAction } from "@ballast-rl/core-mdp/internal";
import type { EnvFactory, ParameterValues } from "../definition.js";
import { bridged, type SentSpace, sentAction, toSpace } from "./bridge.js";
import server from "./gymnasium_server.py?raw";

interface Outcome {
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
  const { python, fields } = bridged<{ spaces: SentSpace[] }>(`gym:${id}`, server, id, keywords);
  const [observationSpace, actionSpace] = fields.spaces.map(toSpace);
  const observe = (numbers: Float64Array): Member<Space> =>
    observationSpace.kind === "discrete" ? numbers[0] : numbers;
  let started = false;

  return {
    observationSpace,
    actionSpace,
    random,
    reset() {
      // A seed for every episode makes it depend on `random` alone, not on the episodes before.
      const { numbers } = python.ask({ reset: random.bits() });
      started = true;
      return observe(numbers);
    },
    step(action) {
      if (!started) throw new InputError("Call reset() before using the environment.");
      requireAction(actionSpace, action);
      const { fields, numbers } = python.ask<Outcome>({ step: sentAction(action) });
      return { observation: observe(numbers), ...fields };
    },
    close: () => python.close(),
  };
}
