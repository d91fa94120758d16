import {
  type Env,
  InputError,
  type Member,
  Random,
  requireAction,
  type Space,
  type Step,
} from "@ballast-rl/core-mdp";
import { afterReset, type EnvFactory, type ParameterValues } from "../definition.js";
import { bridged, type SentSpace, sentAction, toSpace } from "./bridge.js";
import server from "./gymnasium_server.py?raw";

interface Layout {
  readonly spaces: SentSpace[];
  /** 0 if it has no masks. */
  readonly maskSize: number;
  readonly warnings: string[];
}

interface Masked {
  readonly mask: readonly number[] | null;
}

/** Each instance has a Python process, and its parameters are keywords for `gymnasium.make`. */
export function openGymnasium(id: string, onWarning?: (message: string) => void): EnvFactory {
  if (id === "") throw new InputError("gym: must be followed by an id, as in gym:CartPole-v1.");
  const factory: EnvFactory = (random, parameters = {}) => connect(id, random, parameters);
  connect(id, new Random(0), {}, onWarning).close?.();
  return factory;
}

function connect(
  id: string,
  random: Random,
  keywords: ParameterValues,
  onWarning?: (message: string) => void,
): Env {
  const name = `gym:${id}`;
  const { python, fields } = bridged<Layout>(name, server, id, keywords);
  for (const warning of fields.warnings) onWarning?.(`${name}: ${warning}`);
  const [observationSpace, actionSpace] = fields.spaces.map(toSpace);
  const observe = (numbers: Float64Array): Member<Space> =>
    observationSpace.kind === "discrete" ? numbers[0] : numbers;
  let latest: Masked | undefined;

  return {
    id: name,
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
      afterReset(latest);
      requireAction(actionSpace, action);
      const { fields, numbers } = python.ask<Masked & Omit<Step<unknown>, "observation">>({
        step: sentAction(action),
      });
      const { mask, ...outcome } = fields;
      latest = { mask };
      return { observation: observe(numbers), ...outcome };
    },
    ...(fields.maskSize > 0 && {
      actionMask: () => Uint8Array.from(afterReset(latest).mask ?? Array(fields.maskSize).fill(1)),
    }),
    close: () => python.close(),
  };
}
