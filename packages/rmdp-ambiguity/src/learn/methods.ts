import { InputError, type Paper, solveNominal } from "@ballast-rl/core-mdp";
import { solveQuantiles } from "../quantile/solve.js";
import { type Claim, certified, claimOf, solveOptionsOf } from "./claim.js";
import { planByDoublePessimism } from "./double-pessimism.js";
import type { Evidence } from "./evidence.js";
import type { LearnMethod } from "./options.js";
import type { Posterior } from "./posterior.js";
import type { LogProblem } from "./problem/problem.js";
import { givenProposal, loggedProposal, type Proposal, spibbProposal } from "./proposal.js";
import { type Planner, robustProposal } from "./robust.js";
import { rsvf } from "./rsvf/rsvf.js";
import {
  credibleBalls,
  hoeffdingBalls,
  monotoneBalls,
  shapedBalls,
  solveBalls,
} from "./sets/balls.js";
import type { SetNorm } from "./sets/weights.js";
import type { LearnSettings } from "./settings.js";

/** One of the methods of `learn`. */
export interface LearnMethodInfo {
  readonly description: string;
  readonly paper: Paper;
  readonly norms: readonly ("l1" | "linf")[];
}

interface Definition extends LearnMethodInfo {
  propose(
    problem: LogProblem,
    stationary: boolean,
    settings: LearnSettings,
  ): Proposal | Promise<Proposal>;
}

const PETRIK_RUSSEL = {
  authors: "Petrik and Russel",
  title: "Beyond Confidence Regions: Tight Bayesian Ambiguity Sets for Robust MDPs",
};
const RUSSEL = { authors: "Russel", title: "Learning to Act with Robustness" };

export const learnMethods: Readonly<Record<LearnMethod, Definition>> = {
  spibb: {
    description:
      "Safe policy improvement, which keeps current practice unless the log supports a change",
    paper: {
      authors: "Laroche, Trichelair and Tachet des Combes",
      title: "Safe Policy Improvement with Baseline Bootstrapping",
    },
    norms: ["l1"],
    propose(problem, stationary, { policy }) {
      if (policy === "logged") return loggedProposal(problem, stationary);
      return policy
        ? givenProposal(problem, stationary, policy)
        : spibbProposal(problem, stationary);
    },
  },
  quantile: {
    description: "Value iteration on posterior quantiles, which gives the tightest Bayesian bound",
    paper: {
      authors: "Song, Wang and Zhou",
      title:
        "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning via Quantile Bayesian Risk MDPs",
    },
    ...robust({ guarantee: "bayesian", claim: quantile }),
  },
  rsvf: {
    description: "Bayesian ambiguity sets that are fitted to the value function",
    paper: PETRIK_RUSSEL,
    ...robust({ guarantee: "bayesian", claim: rsvf }),
  },
  bci: {
    description: "Bayesian credible regions as ambiguity sets",
    paper: PETRIK_RUSSEL,
    ...robust(credible("l1", false), credible("linf", false)),
  },
  "weighted-bci": {
    description:
      "Credible regions in a weighted norm, narrow in the directions that change the value",
    paper: RUSSEL,
    ...robust(credible("l1", true), credible("linf", true)),
  },
  hoeffding: {
    description: "Confidence regions from Hoeffding's inequality, which need no prior",
    paper: PETRIK_RUSSEL,
    ...robust(
      frequentist(hoeffdingBalls),
      frequentist((evidence) => shapedBalls(evidence, "linf", false)),
    ),
  },
  // Weights that come from the same data void these bounds. The L1 ones survive, as they contain the plain ball.
  "weighted-hoeffding": {
    description: "Hoeffding's confidence regions in a weighted norm",
    paper: RUSSEL,
    ...robust(
      frequentist((evidence) => shapedBalls(evidence, "hoeffding", true)),
      {
        guarantee: "none",
        why: "its weights come from the same data as its sets, which its proof does not allow",
        claim: (evidence) => solveBalls(evidence, shapedBalls(evidence, "linf", true)),
      },
    ),
  },
  "weighted-bernstein": {
    description: "Confidence regions in a weighted norm, from Bernstein's inequality",
    paper: RUSSEL,
    ...robust(frequentist((evidence) => shapedBalls(evidence, "bernstein", true))),
  },
  monotone: {
    description: "Smaller ambiguity sets than Hoeffding's, without a guarantee",
    paper: PETRIK_RUSSEL,
    ...robust({
      guarantee: "none",
      why: "its radius is too small to hold the truth when there are many successors",
      claim: (evidence) => solveBalls(evidence, monotoneBalls(evidence)),
    }),
  },
  mean: {
    description: "Certainty equivalence, which takes the log's frequencies as exact",
    paper: PETRIK_RUSSEL,
    ...robust({
      guarantee: "none",
      why: "it takes the log's frequencies as exact, and so overstates about half the time or more",
      claim(evidence) {
        const estimated = { ...evidence.mdp, reward: evidence.estimatedReward };
        return claimOf(solveNominal(estimated, solveOptionsOf(evidence)));
      },
    }),
  },
  "double-pessimism": {
    description: "Q-learning in one pass, with penalties for scarce data and changed dynamics",
    paper: {
      authors: "Zhang, Farhat, Atia and Wang",
      title: "Model-Free Offline Reinforcement Learning with Enhanced Robustness",
    },
    ...robust({
      guarantee: "none",
      why: "its bonus is far below what its proof needs, and its values latch on to noise",
      claim: planByDoublePessimism,
    }),
  },
};

function robust(l1: Planner, linf?: Planner): Pick<Definition, "norms" | "propose"> {
  return {
    norms: linf ? ["l1", "linf"] : ["l1"],
    propose: (problem, stationary, settings) =>
      robustProposal(linf && settings.norm === "linf" ? linf : l1, problem, stationary, settings),
  };
}

function quantile(evidence: Evidence, posterior: Posterior): Claim {
  const lowerBounds = posterior.lowerBounds(evidence.failure, "one");
  const claim = claimOf(solveQuantiles(evidence.mdp, lowerBounds, solveOptionsOf(evidence)));
  return certified(evidence, claim, (state, pair) =>
    lowerBounds.actionValue(state, pair, claim.values),
  );
}

function credible(norm: SetNorm, weighted: boolean): Planner {
  return {
    guarantee: "bayesian",
    claim: (evidence, posterior) =>
      solveBalls(evidence, credibleBalls(evidence, posterior, norm, weighted)),
  };
}

function frequentist(balls: typeof hoeffdingBalls): Planner {
  return { guarantee: "frequentist", claim: (evidence) => solveBalls(evidence, balls(evidence)) };
}

/** Refuses options that the method would ignore. */
export function requireFitting(settings: LearnSettings): void {
  const { method, discount, horizon, draws, prior, policy, norm, structure, support } = settings;
  const foreign = (["ambiguity", "radius", "radii", "bonus"] as const).find(
    (name) => settings[name] !== undefined,
  );
  if (foreign && method !== "double-pessimism")
    throw new InputError(`${foreign} goes with the method double-pessimism, not ${method}.`);
  if (draws && prior !== undefined)
    throw new InputError("Draws are a posterior of their own, so they take no prior.");
  if ((structure ?? draws) && support === "observed")
    throw new InputError(
      "A structure says what can happen, so the support cannot be the observed one.",
    );
  const withNorm = Object.keys(learnMethods).filter((name) =>
    learnMethods[name as LearnMethod].norms.includes(norm),
  );
  if (!withNorm.includes(method))
    throw new InputError(
      `The norm ${norm} goes with the methods ${withNorm.join(", ")}, not ${method}.`,
    );
  if (method === "spibb") {
    if (draws || prior !== undefined)
      throw new InputError(
        "A prior or draws go with a Bayesian method, such as quantile, not spibb.",
      );
    return;
  }
  if (policy)
    throw new InputError(`A given policy is evaluated, so it takes no method such as ${method}.`);
  if (horizon !== undefined ? method !== "double-pessimism" : discount === 1)
    throw new InputError(
      `The method ${method} needs a discount below 1${method === "double-pessimism" ? " or a horizon" : ", and no horizon"}. The default method takes either.`,
    );
}
