import {
  InputError,
  type Log,
  type Mdp,
  meanModel,
  type PolicyTable,
  Random,
} from "@ballast-rl/core-mdp";
import { hasActions, parseOptions } from "@ballast-rl/core-mdp/internal";
import { type Diagnosis, diagnose, estimateOf, returnOf } from "./diagnosis.js";
import { type Evidence, evidenceOf } from "./evidence/evidence.js";
import type { RewardSource } from "./evidence/rewards.js";
import { type Finding, methodOf } from "./methods.js";
import { type LearnOptions, learnSchema, type Settings } from "./options.js";
import { dirichletPosterior, drawnPosterior, requireSameRewards } from "./posterior.js";

/**
 * - `frequentist`: for any truth that meets the assumptions, at most 1 − confidence of the logs that it could give lead to a false promise.
 * - `bayesian`: given this log and the prior, the promise is false with probability at most 1 − confidence.
 */
export type Guarantee = "frequentist" | "bayesian" | "none";

/** A policy, and what can be promised of it. */
export interface Learned {
  /** The ids of the log's states, or of the structure's. */
  readonly states: readonly string[];
  /** The model that `policy` is for, with the log's frequencies. After `states`, it may have one for the end of play, and one for all unseen successors. */
  readonly mdp: Mdp;
  /** It takes no action in a state where none is known. */
  readonly policy: PolicyTable;
  /** What the policy earns at least from each of `states`. All hold together. */
  readonly values: Float64Array;
  /** Their mean at the start. If `guarantee` is `none`, it is only the method's own figure. */
  readonly guaranteedReturn: number;
  /** What it earns in the posterior's mean model, or for the other methods in the log's own. */
  readonly estimatedReturn: number;
  readonly guarantee: Guarantee;
  /** What every policy earns at least, on the assumptions alone. */
  readonly trivialReturn: number;
  /** Where the rewards came from, and whether they were taken as noisy. */
  readonly rewardSource: RewardSource;
  /** All that the guarantee rests on. */
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
  /** Compares it with the logging policy, and finds where more data would help most. */
  diagnose(): Diagnosis;
}

/**
 * Finds a policy from a log, and a return that it earns with the stated confidence.
 *
 * @throws InputError naming an invalid option, or a row that contradicts the structure or the range of rewards.
 * @example
 * const { policy, guaranteedReturn } = await learn(log, { discount: 0.95, structure });
 */
export async function learn(log: Log, options: LearnOptions): Promise<Learned> {
  const settings = parseOptions(learnSchema, options);
  const { draws, prior, random = new Random(0) } = settings;
  const method = methodOf(settings.method, settings.norm);
  requireFitting(settings);
  const structure = settings.structure ?? (draws && meanModel(draws));
  const evidence = evidenceOf(log, settings, structure);
  if (draws && structure && !settings.structure && evidence.rewardSource === "structure")
    requireSameRewards(structure, draws);

  if (method.guarantee === "bayesian") {
    const posterior = draws
      ? drawnPosterior(evidence, draws, settings.method !== "quantile")
      : dirichletPosterior(evidence, prior ?? 1, random);
    const claim = await method.claim(evidence, posterior);
    return resultOf(evidence, settings, claim, posterior.mean, "bayesian", posterior.assumption);
  }
  const assumption =
    method.guarantee === "none"
      ? `${settings.method} guarantees nothing: ${method.why}.`
      : "How often each pair was tried did not depend on where it led. A log of whole episodes meets that only roughly.";
  const found: Finding = method.claim(evidence, log, settings);
  const unused =
    draws || prior !== undefined
      ? [`${settings.method} is not Bayesian, so the prior or posterior was not used.`]
      : [];
  const notes = [...(found.notes ?? []), ...unused];
  return resultOf(
    evidence,
    settings,
    { ...found, notes },
    evidence.mdp.probability,
    method.guarantee,
    assumption,
  );
}

function requireFitting(settings: Settings): void {
  const { method, discount, horizon, draws, prior } = settings;
  const foreign = (["horizon", "ambiguity", "radius", "bonus"] as const).find(
    (name) => settings[name] !== undefined,
  );
  if (foreign && method !== "double-pessimism")
    throw new InputError(`${foreign} goes with the method double-pessimism, not ${method}.`);
  if (discount === 1 && horizon === undefined)
    throw new InputError("discount must be below 1, such as 0.95, for a return to be promised.");
  if (draws && prior !== undefined)
    throw new InputError("Draws are a posterior of their own, so they take no prior.");
}

/** @param centre - The probabilities behind the estimate. */
function resultOf(
  evidence: Evidence,
  { support }: Pick<Settings, "support">,
  { policy, values: found, notes = [] }: Finding,
  centre: Float64Array,
  guarantee: Guarantee,
  assumption: string,
): Learned {
  const { mdp, namedStates, endValues, worstValue } = evidence;
  const trivial = found.map((_, state) => (hasActions(mdp, state) ? worstValue : 0));
  const values = found.map((value, state) => Math.max(value, trivial[state]));
  return {
    states: mdp.stateIds.slice(0, namedStates),
    mdp,
    policy,
    values: values.slice(0, namedStates).map((value, state) => value + endValues[state]),
    guaranteedReturn: returnOf(evidence, values),
    estimatedReturn: estimateOf(evidence, centre, policy),
    guarantee: support === "observed" ? "none" : guarantee,
    trivialReturn: returnOf(evidence, trivial),
    rewardSource: evidence.rewardSource,
    assumptions: [...evidence.assumptions, assumption],
    notes: [...evidence.notes, ...notes],
    diagnose: () => diagnose(evidence, policy, values),
  };
}
