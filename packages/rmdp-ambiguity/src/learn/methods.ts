import { InputError, type Log, type PolicyTable, solveNominal } from "@ballast-rl/core-mdp";
import { solveQuantiles } from "../quantile/solve.js";
import { type Claim, certified, claimOf, solveOptionsOf } from "./claim.js";
import { replayed } from "./double-pessimism.js";
import type { Evidence } from "./evidence/evidence.js";
import type { LearnMethod, Settings } from "./options.js";
import type { Posterior } from "./posterior.js";
import { rsvf } from "./rsvf/rsvf.js";
import { credibleBalls, frequentistBalls, shapedBalls, solveBalls } from "./sets/balls.js";
import { hoeffdingRadius, monotoneRadius } from "./sets/radii.js";
import type { SetNorm } from "./sets/weights.js";

/** What any method finds. Only those without a guarantee may change with time. */
export interface Finding {
  readonly policy: PolicyTable;
  readonly values: Float64Array;
  readonly notes?: readonly string[];
}

export type Method =
  | {
      readonly guarantee: "bayesian";
      claim(evidence: Evidence, posterior: Posterior): Claim | Promise<Claim>;
    }
  | { readonly guarantee: "frequentist"; claim(evidence: Evidence): Claim }
  | {
      readonly guarantee: "none";
      readonly why: string;
      claim(evidence: Evidence, log: Log, settings: Settings): Finding;
    };

function quantile(evidence: Evidence, posterior: Posterior): Claim {
  const floors = posterior.floors(evidence.failure, "one");
  const claim = claimOf(solveQuantiles(evidence.mdp, floors, solveOptionsOf(evidence)));
  return certified(evidence, claim, (state, pair) => floors.worth(state, pair, claim.values));
}

function credible(norm: SetNorm, weighted: boolean): Method {
  return {
    guarantee: "bayesian",
    claim: (evidence, posterior) =>
      solveBalls(evidence, credibleBalls(evidence, posterior, norm, weighted)),
  };
}

const METHODS: Readonly<Record<LearnMethod, Partial<Record<SetNorm, Method>>>> = {
  quantile: { l1: { guarantee: "bayesian", claim: quantile } },
  rsvf: { l1: { guarantee: "bayesian", claim: rsvf } },
  bci: { l1: credible("l1", false), linf: credible("linf", false) },
  "weighted-bci": { l1: credible("l1", true), linf: credible("linf", true) },
  hoeffding: {
    l1: {
      guarantee: "frequentist",
      claim: (evidence) => solveBalls(evidence, frequentistBalls(evidence, hoeffdingRadius)),
    },
    linf: {
      guarantee: "frequentist",
      claim: (evidence) => solveBalls(evidence, shapedBalls(evidence, "linf", false)),
    },
  },
  // Weights that come from the same data void these bounds. The L1 ones survive, as they contain the plain ball.
  "weighted-hoeffding": {
    l1: {
      guarantee: "frequentist",
      claim: (evidence) => solveBalls(evidence, shapedBalls(evidence, "hoeffding", true)),
    },
    linf: {
      guarantee: "none",
      why: "its weights come from the same data as its sets, which its proof does not allow",
      claim: (evidence) => solveBalls(evidence, shapedBalls(evidence, "linf", true)),
    },
  },
  "weighted-bernstein": {
    l1: {
      guarantee: "frequentist",
      claim: (evidence) => solveBalls(evidence, shapedBalls(evidence, "bernstein", true)),
    },
  },
  monotone: {
    l1: {
      guarantee: "none",
      why: "its radius is too small to hold the truth when there are many successors",
      claim: (evidence) => solveBalls(evidence, frequentistBalls(evidence, monotoneRadius)),
    },
  },
  mean: {
    l1: {
      guarantee: "none",
      why: "it takes the log's frequencies as exact, and so overstates about half the time or more",
      claim: (evidence) =>
        claimOf(
          solveNominal(
            { ...evidence.mdp, reward: evidence.estimatedReward },
            solveOptionsOf(evidence),
          ),
        ),
    },
  },
  "double-pessimism": {
    l1: {
      guarantee: "none",
      why: "its bonus is far below what its proof needs, and its values latch on to noise",
      claim: (evidence, log, settings) => replayed(log, evidence, settings),
    },
  },
};

export function methodOf(name: LearnMethod, norm: SetNorm): Method {
  const method = METHODS[name][norm];
  if (method) return method;
  const shaped = Object.entries(METHODS).flatMap(([other, forms]) => (forms[norm] ? [other] : []));
  throw new InputError(`The norm ${norm} goes with the methods ${shaped.join(", ")}, not ${name}.`);
}
