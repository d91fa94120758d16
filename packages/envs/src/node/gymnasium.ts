/// <reference path="./raw.d.ts" />
import {
  box,
  discrete,
  type Env,
  InputError,
  type Member,
  Random,
  type Space,
} from "@ballast-rl/core-mdp";
import { requireAction } from "@ballast-rl/core-mdp/internal";
import type { EnvFactory, ParameterValues } from "../definition.js";
import server from "./gymnasium_server.py?raw";
import { PythonProcess } from "./python-process.js";

/** A discrete space's size, or a box's bounds as text, since JSON has no infinity. */
type SentSpace = number | { readonly low: string[]; readonly high: string[] };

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
  for (const [name, value] of Object.entries(keywords)) {
    if (!Number.isFinite(value))
      throw new InputError(`${name} must be a finite number, not ${value}.`);
  }
  const python = new PythonProcess(`gym:${id}`, server);
  let spaces: Space[];
  try {
    spaces = python.ask<{ spaces: SentSpace[] }>({ make: id, keywords }).fields.spaces.map(toSpace);
  } catch (error) {
    python.close();
    throw error;
  }
  const [observationSpace, actionSpace] = spaces;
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
      const step = typeof action === "number" ? action : Array.from(action);
      const { fields, numbers } = python.ask<Outcome>({ step });
      return { observation: observe(numbers), ...fields };
    },
    close: () => python.close(),
  };
}

function toSpace(sent: SentSpace): Space {
  return typeof sent === "number"
    ? discrete(sent)
    : box(sent.low.map(Number), sent.high.map(Number));
}
