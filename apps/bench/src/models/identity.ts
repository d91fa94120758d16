import type { Mdp } from "@ballast-rl/core-mdp";

/** All that a simulation of a model depends on. */
export function arraysOf(mdp: Mdp): NodeJS.ArrayBufferView[] {
  const { pairStart, pairAction, rowStart, successor, probability, reward, payouts, initial } = mdp;
  const optional = [...(initial ? [initial] : []), ...Object.values(payouts ?? {})];
  return [pairStart, pairAction, rowStart, successor, probability, reward, ...optional];
}
