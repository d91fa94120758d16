import type { Paper } from "@ballast-rl/core-mdp";
import { ENTROPIC_METHODS, MULTI_MODEL_METHODS } from "@ballast-rl/risk-measures/registry";

/** A value of `solve`'s option `method`. */
export interface SolveMethod {
  readonly name: string;
  readonly description: string;
  readonly paper?: Paper;
}

const ROCH: Paper = {
  authors: "Roch, Atia and Wang",
  title:
    "A Reduction Framework for Distributionally Robust Reinforcement Learning under Average Reward",
};
const ZHANG: Paper = {
  authors: "Zhang, Jia, Atia, He and Wang",
  title:
    "Pessimism Principle Can Be Effective: Towards a Framework for Zero-Shot Transfer Reinforcement Learning",
};

export const TRANSFER_METHODS = [
  {
    name: "transfer-avg",
    paper: ZHANG,
    description: "A lower bound for an unseen target, from the mean of the sources' worst cases",
  },
  {
    name: "transfer-max",
    paper: ZHANG,
    description: "A lower bound for an unseen target, from the best of the sources' worst cases",
  },
] as const;

/** Every value of `solve`'s option `method`. */
export const SOLVE_METHODS = [
  { name: "auto", description: "The fastest solver for the criterion" },
  { name: "value-iteration", description: "The plain reference solver" },
  ...ENTROPIC_METHODS,
  { name: "reduction", paper: ROCH, description: "The reward per step, by way of a discount" },
  ...MULTI_MODEL_METHODS,
  ...TRANSFER_METHODS,
] as const satisfies readonly SolveMethod[];

export function namesOf<Name>(named: readonly { readonly name: Name }[]): Name[] {
  return named.map(({ name }) => name);
}

export function isAmong(methods: readonly SolveMethod[], method: string | undefined): boolean {
  return methods.some(({ name }) => name === method);
}
