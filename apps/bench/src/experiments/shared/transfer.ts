import type { Random, Solution } from "@ballast-rl/core-mdp";
import { l1Ball } from "@ballast-rl/rmdp-ambiguity";
import {
  type Aggregate,
  federatedTransfer,
  modelFreeTransfer,
  type TransferProblem,
  transferOptionsOf,
} from "@ballast-rl/rmdp-ambiguity/transfer";

export const DISCOUNT = 0.95;

/** One way to get a policy, and an estimate of its return, from sources. */
export type Arm = (problem: TransferProblem, random: Random) => Pick<Solution, "policy" | "return">;

/** The paper's ball: total variation, which is half of L1, over all states. */
export const PAPER_SETTING: Pick<TransferProblem, "options" | "ball"> = {
  options: { discount: DISCOUNT },
  ball: (radius) => l1Ball(radius, { support: "all" }),
};

/** Algorithm 1 with the paper's settings. A `scale` of 0 for the radii makes it algorithm 2. */
function federated(aggregate: Aggregate, scale = 1): Arm {
  return (problem) => {
    const { sources } = transferOptionsOf(problem, aggregate, scale);
    return federatedTransfer(problem.mdp, { sources, aggregate, discount: DISCOUNT });
  };
}

export const FEDERATED_ARMS: Readonly<Record<string, Arm>> = {
  "MDTL-Avg": federated("avg"),
  "MDTL-Max": federated("max"),
  "Non-robust avg": federated("avg", 0),
  "Non-robust max": federated("max", 0),
};

/** Algorithm 3 with the paper's settings. */
export function modelFree(aggregate: Aggregate, maximum?: "plain"): Arm {
  return ({ mdp, sources }, random) =>
    modelFreeTransfer(mdp, { sources, aggregate, maximum, discount: DISCOUNT, random });
}
