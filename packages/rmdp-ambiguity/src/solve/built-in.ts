import type { BuiltInOperator, Sense } from "@ballast-rl/core-mdp/bellman";
import type { Adversary } from "../ambiguity-set.js";

/** This is no property of the adversary, which a changed copy would inherit. */
const builtIns = new WeakMap<Adversary, (nature: Sense) => BuiltInOperator>();

/** Notes that the solver has this very adversary built in. */
export function builtInAs(
  adversary: Adversary,
  operator: (nature: Sense) => BuiltInOperator,
): Adversary {
  builtIns.set(adversary, operator);
  return adversary;
}

export function builtInOf(adversary: Adversary, nature: Sense): BuiltInOperator | undefined {
  return builtIns.get(adversary)?.(nature);
}
