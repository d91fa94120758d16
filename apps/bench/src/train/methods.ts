import { InputError } from "@ballast-rl/core-mdp";
import { AQ_METHODS } from "./aq-brmdp/methods.js";
import { ARQ_METHODS } from "./arq/methods.js";
import { AVERAGE_METHODS } from "./average/methods.js";
import { CONSTRAINED_METHODS } from "./constrained/methods.js";
import type { TrainMethod } from "./method.js";
import { RISK_METHODS } from "./risk/methods.js";

const METHODS: Readonly<Record<string, TrainMethod>> = {
  ...RISK_METHODS,
  ...AVERAGE_METHODS,
  ...ARQ_METHODS,
  ...AQ_METHODS,
  ...CONSTRAINED_METHODS,
};

export const trainMethods = Object.entries(METHODS);

export function trainMethodNamed(name: string): TrainMethod {
  if (Object.hasOwn(METHODS, name)) return METHODS[name];
  throw new InputError(
    `There is no method "${name}" to train. The methods are: ${Object.keys(METHODS).join(", ")}.`,
  );
}
