import {
  type Criterion,
  evaluateNominal,
  InputError,
  idLookup,
  type Mdp,
  type PolicyTable,
  type Solution,
  type StationaryTable,
  solveNominal,
  type TrackingPolicy,
} from "@ballast-rl/core-mdp";
import {
  expandPayouts,
  initialDistribution,
  isTerminal,
  requirePolicy,
  type Sense,
} from "@ballast-rl/core-mdp/bellman";
import { DEFAULT_TOLERANCE, requireSteps } from "@ballast-rl/core-mdp/internal";
import { type ReturnOptions, returnCriterionOf } from "../criterion.js";

/** A model and its options, checked. Values are of sense·reward, so that more is better. */
export interface CvarTask {
  /** With a transition for each payout. */
  readonly mdp: Mdp;
  readonly criterion: Criterion;
  readonly level: number;
  readonly discount: number;
  readonly horizon: number | undefined;
  readonly sense: Sense;
  readonly initial: Float64Array;
  /** Whether an episode terminates in each state. */
  readonly ends: readonly boolean[];
  /** The expected sum of |r|, to which accuracy is relative. */
  readonly scale: number;
  /** What stands for the steps after those that are solved. There is none with a horizon. */
  readonly tail: Tail | undefined;
}

/**
 * By Jensen's inequality, the return G from a state has E[(x − G)⁺] ≥ (x − mean)⁺ under any policy
 * that counts. Under `policy`, or the one that was given, it is at most `spread` more.
 */
export interface Tail {
  readonly policy: StationaryTable;
  readonly mean: Float64Array;
  readonly spread: Float64Array;
  /** A bound on the error of both. */
  readonly error: number;
  /** The steps of a given policy, which must all be solved. */
  readonly firstStep: number;
}

export function cvarTaskOf(
  model: Mdp,
  { level, ...options }: ReturnOptions & { readonly level: number },
  given?: PolicyTable | TrackingPolicy,
): CvarTask {
  const criterion = returnCriterionOf(options);
  const { discount = 1, horizon, target, agent } = options;
  const sense = agent === "min" ? -1 : 1;
  if (given) requireFit(model, given, sense, horizon);
  const mdp = expandPayouts(model);
  const targets = new Set(target?.flatMap(idLookup(mdp).labelled));
  const initial = initialDistribution(mdp, options.initial);

  const objective = { criterion, discount, horizon, target, agent, initial };
  const settled =
    horizon === undefined
      ? lastRules(model, given)
      : given?.kind === "tracking"
        ? undefined
        : given;
  // Without a discount the error of the mean does not fade, and it is divided by the level.
  const tolerance =
    criterion === "total" ? (level * (options.tolerance ?? DEFAULT_TOLERANCE)) / 16 : undefined;
  const exact = { ...objective, tolerance };
  const mean = settled ? evaluateNominal(model, settled, exact) : solveNominal(model, exact);
  // E[(EG − G)⁺] ≤ E|G|. A policy that never stops tracking has no known mean, and so takes the best.
  const unsettled = given && !settled && horizon === undefined;
  const size = unsettled
    ? solveNominal(magnitudes(model), { ...objective, agent: "max" })
    : evaluateNominal(magnitudes(model), mean.policy, objective);
  return {
    mdp,
    criterion,
    level,
    discount,
    horizon,
    sense,
    initial,
    ends: mdp.stateIds.map((_, state) => targets.has(state) || isTerminal(mdp, state)),
    scale: size.return,
    tail:
      horizon !== undefined
        ? undefined
        : {
            policy: mean.policy as StationaryTable,
            mean: mean.values.map((value) => sense * value),
            spread: size.values.map(
              (value, state) =>
                value + size.errorBound + (unsettled ? Math.abs(mean.values[state]) : 0),
            ),
            error: 2 * provedError(mean, size),
            firstStep: given && "steps" in given ? given.steps.length : 0,
          },
  };
}

function provedError(mean: Solution, size: Solution): number {
  if (mean.errorBound < Infinity && size.errorBound < Infinity) return mean.errorBound;
  throw new InputError(
    "Not even the mean of this total can be bounded, so its CVaR cannot. Give a `horizon` or a `discount`.",
  );
}

function requireFit(
  { stateCount }: Mdp,
  policy: PolicyTable | TrackingPolicy,
  sense: Sense,
  horizon: number | undefined,
): void {
  if (policy.kind !== "tracking") requirePolicy(policy);
  else {
    if (policy.paid !== (sense > 0 ? "reward" : "cost"))
      throw new InputError(
        `The policy tracks the ${policy.paid} so far, and this problem has ${sense > 0 ? "rewards to maximise" : "costs to minimise"}.`,
      );
    if (
      [...policy.steps, policy.thereafter].some(
        (table) => table && table.start.length !== stateCount + 1,
      )
    )
      throw new InputError(`The policy is not for a model with ${stateCount} states.`);
  }
  if (!("steps" in policy) || policy.thereafter) return;
  if (horizon !== undefined) requireSteps(policy, horizon);
  else
    throw new InputError(
      `The policy stops after ${policy.steps.length} steps, so it needs that \`horizon\`.`,
    );
}

/** What a policy does for ever after its first steps, unless that depends on the total. */
function lastRules(mdp: Mdp, policy?: PolicyTable | TrackingPolicy): StationaryTable | undefined {
  if (policy?.kind !== "tracking") return policy?.kind === "by-step" ? policy.thereafter : policy;
  const table = policy.thereafter;
  if (!table || table.from.some(Number.isFinite)) return undefined;
  const actions = Int32Array.from(mdp.stateIds, (_, state) =>
    table.start[state] < table.start[state + 1] ? table.actions[table.start[state]] : -1,
  );
  return { kind: "deterministic", actions };
}

/** The model that pays the mean of |r|. */
function magnitudes({ payouts, ...mdp }: Mdp): Mdp {
  const reward = mdp.reward.map((paid, t) => {
    if (!payouts || payouts.start[t] === payouts.start[t + 1]) return Math.abs(paid);
    let mean = 0;
    for (let i = payouts.start[t]; i < payouts.start[t + 1]; i++)
      mean += payouts.share[i] * Math.abs(payouts.reward[i]);
    return mean;
  });
  return { ...mdp, reward };
}
