import { InputError, type PolicyTable, type Random, solveNominal } from "@ballast-rl/core-mdp";
import { hasActions } from "@ballast-rl/core-mdp/bellman";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { solveQuantiles } from "../quantile/solve.js";
import { type Claim, certified, claimOf, solveOptionsOf } from "./claim.js";
import { replayed } from "./double-pessimism.js";
import { modelOf } from "./estimate/model.js";
import { wholeOf } from "./estimate/sample.js";
import { type Evidence, evidenceOf } from "./evidence.js";
import { type ModelBound, START_SHARE, startBound } from "./guarantee/model-bound.js";
import type { LearnMethod, Settings } from "./options.js";
import { dirichletPosterior, drawnPosterior, type Posterior } from "./posterior.js";
import type { Problem } from "./problem/problem.js";
import { rsvf } from "./rsvf/rsvf.js";
import {
  credibleBalls,
  hoeffdingBalls,
  monotoneBalls,
  shapedBalls,
  solveBalls,
} from "./sets/balls.js";
import type { SetNorm } from "./sets/weights.js";

type RobustMethod = Exclude<LearnMethod, "spibb">;
export type RobustSettings = Settings & { readonly method: RobustMethod };

/** What a robust method says of its own policy. */
export interface Certificate extends ModelBound {
  readonly guarantee: Method["guarantee"];
  /** Why the method never gives a guarantee, if it does not. */
  readonly why?: string | undefined;
  readonly assumption?: string | undefined;
}

/** What any method finds. Only those without a guarantee may change with time. */
interface Finding {
  readonly policy: PolicyTable;
  readonly values: Float64Array;
  readonly notes?: readonly string[];
}

type Method =
  | {
      readonly guarantee: "bayesian";
      claim(evidence: Evidence, posterior: Posterior): Claim | Promise<Claim>;
    }
  | { readonly guarantee: "frequentist"; claim(evidence: Evidence): Claim }
  | {
      readonly guarantee: "none";
      readonly why: string;
      claim(evidence: Evidence, problem: Problem, settings: Settings): Finding;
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

const METHODS: Readonly<Record<RobustMethod, Partial<Record<SetNorm, Method>>>> = {
  quantile: { l1: { guarantee: "bayesian", claim: quantile } },
  rsvf: { l1: { guarantee: "bayesian", claim: rsvf } },
  bci: { l1: credible("l1", false), linf: credible("linf", false) },
  "weighted-bci": { l1: credible("l1", true), linf: credible("linf", true) },
  hoeffding: {
    l1: {
      guarantee: "frequentist",
      claim: (evidence) => solveBalls(evidence, hoeffdingBalls(evidence)),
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
      claim: (evidence) => solveBalls(evidence, monotoneBalls(evidence)),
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
      claim: (evidence, problem, settings) => replayed(problem, evidence, settings),
    },
  },
};

function methodOf(name: RobustMethod, norm: SetNorm): Method {
  const method = METHODS[name][norm];
  if (method) return method;
  const shaped = Object.entries(METHODS).flatMap(([other, forms]) => (forms[norm] ? [other] : []));
  throw new InputError(`The norm ${norm} goes with the methods ${shaped.join(", ")}, not ${name}.`);
}

/** Plans against a set of models, on the whole log. */
export async function runMethod(
  problem: Problem,
  settings: RobustSettings,
  random: Random,
): Promise<Certificate & Required<Pick<Finding, "policy" | "notes">>> {
  const { draws, prior, confidence, support } = settings;
  const method = methodOf(settings.method, settings.norm);
  const forStarts = problem.initial ? 0 : START_SHARE * (1 - confidence);
  const evidence = evidenceOf(problem, 1 - confidence - forStarts, support === "observed");
  const { mdp, endValues, worstValue } = evidence;
  let found: Finding;
  let assumption: string | undefined;
  if (method.guarantee === "bayesian") {
    const posterior = draws
      ? drawnPosterior(evidence, draws, settings.method !== "quantile")
      : dirichletPosterior(evidence, prior, random);
    [found, assumption] = [await method.claim(evidence, posterior), posterior.assumption];
  } else {
    found = method.claim(evidence, problem, settings);
  }
  const unused = method.guarantee !== "bayesian" && (draws || prior !== undefined);
  const notes = [
    ...(found.notes ?? []),
    ...(unused
      ? [`${settings.method} is not Bayesian, so the prior or posterior was not used.`]
      : []),
  ];
  const values = found.values.map((value, state) =>
    hasActions(mdp, state) ? Math.max(value, worstValue) : endValues[state],
  );
  const common = { policy: found.policy, notes, assumption };
  const sample = wholeOf(problem);
  if (method.guarantee === "none" || support === "observed") {
    const why = method.guarantee === "none" ? method.why : undefined;
    return {
      ...common,
      guarantee: "none",
      why,
      values,
      return: dot(modelOf(problem, sample).initial, values),
    };
  }
  if (!problem.rewards.range)
    return { ...common, guarantee: "none", values: values.fill(-Infinity), return: -Infinity };
  return {
    ...common,
    guarantee: method.guarantee,
    values,
    return: startBound(problem, sample, values, 1, forStarts),
  };
}
