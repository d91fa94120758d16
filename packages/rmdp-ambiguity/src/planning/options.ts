import {
  InputError,
  type Model,
  type PolicyTable,
  solveOptions,
  type TrackingPolicy,
} from "@ballast-rl/core-mdp";
import { requirePolicy } from "@ballast-rl/core-mdp/bellman";
import {
  is,
  type OptionsOf,
  omitOptions,
  option,
  parseOptions,
  withDefault,
} from "@ballast-rl/core-mdp/options";
import {
  ENTROPIC_METHODS,
  MULTI_MODEL_METHODS,
  RISK_NAMES,
  riskOptions,
} from "@ballast-rl/risk-measures/registry";
import * as v from "valibot";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { spanOption } from "../average-reward/span.js";
import type { Costs } from "../constrained/problem.js";
import { l1Options } from "../sets/l1.js";
import { AMBIGUITY_SETS, type AmbiguityName } from "../sets/registry.js";
import { ambiguitySet, robustOptions } from "../solve/robust.js";
import { isAmong, namesOf, SOLVE_METHODS, TRANSFER_METHODS } from "./methods.js";

/** What messages and the report call the inputs, such as their files' names. */
export interface InputNames {
  readonly models?: readonly string[] | undefined;
  readonly initial?: string | undefined;
  readonly policy?: string | undefined;
  readonly radii?: string | undefined;
  readonly weights?: string | undefined;
  readonly distances?: string | undefined;
  readonly test?: string | undefined;
}

/** A policy that `solve` can evaluate. Only static CVaR takes one that tracks the total so far. */
export type GivenPolicy = PolicyTable | TrackingPolicy;

const SET_NAMES: readonly (AmbiguityName | "none")[] = [...namesOf(AMBIGUITY_SETS), "none"];
const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

const setOptions = {
  ambiguity: option(
    is.valueThat<AmbiguityName | "none" | AmbiguitySet>(
      `one of ${SET_NAMES.join(", ")}, or an ambiguity set`,
      (set) => v.is(is.oneOf(SET_NAMES), set) || v.is(ambiguitySet, set),
    ),
    undefined,
    "The ambiguity set from which nature picks the transition probabilities. A model with intervals implies interval, and a bare radius implies l1.",
  ),
  radius: option(
    is.numberThat("a number of 0 or more", (n) => n >= 0),
    undefined,
    "Radius of the ambiguity set: the full norm for l1, and nats for kl.",
  ),
  radii: option(
    is.valueThat<ArrayLike<number> | readonly ArrayLike<number>[]>("an array", isObject),
    undefined,
    "A radius for each state and action and, in transfer, for each source, in place of one for all.",
  ),
  rect: withDefault(l1Options.rect, undefined),
  support: withDefault(l1Options.support, undefined),
  unlistedReward: l1Options.unlistedReward,
  weights: l1Options.weights,
  distances: option(
    is.callback<(from: string, to: string) => number>(),
    undefined,
    "Distances between states, for wasserstein. By default they are the differences between numeric ids.",
  ),
  nature: robustOptions.nature,
};

const budgetOptions = {
  budget: option(
    is.finite,
    undefined,
    "Finds the best return whose expected cost is at most this, in the worst case if there is an ambiguity set. Costs are summed and discounted as rewards are.",
  ),
  costs: option(
    is.valueThat<Costs>(
      "an array or a function",
      (costs) => isObject(costs) || typeof costs === "function",
    ),
    undefined,
    "The cost of each transition, which the budget limits.",
  ),
  unsafe: option(
    solveOptions.target.wrapped,
    undefined,
    "Labels or states that cost 1 to enter, even from the same state, in place of other costs.",
  ),
};

/** The options of `solve`. Their help is the command's. */
export const planningOptions = {
  ...omitOptions(solveOptions, ["method", "warmStart", "onProgress"]),
  ...setOptions,
  ...riskOptions,
  risk: option(
    is.oneOf([...RISK_NAMES, "static-cvar"]),
    undefined,
    "Risk measure to optimise in place of the expectation. erm, evar and static-cvar are of the whole return, and cvar and var are nested: applied anew at every step.",
  ),
  ...budgetOptions,
  policy: option(
    is.valueThat<GivenPolicy>("a policy table", isObject),
    undefined,
    "A policy to evaluate, instead of optimising.",
  ),
  method: option(
    is.oneOf(namesOf(SOLVE_METHODS)),
    undefined,
    "The planning algorithm. The default is auto, and ballast list methods describes them all.",
  ),
  span: withDefault(spanOption, undefined),
  test: option(
    is.valueThat<Model>("a model, as loadModel gives it", (model) =>
      isObject((model as Model)?.mdp),
    ),
    undefined,
    "Held-out models on which to score the policy of a multi-model or transfer method.",
  ),
  learner: option(
    is.oneOf(["federated", "model-free"]),
    undefined,
    "Learns a transfer policy by sharing Q tables among the sources, from exact (federated) or sampled (model-free) backups.",
  ),
  learnerOptions: option(
    is.record,
    undefined,
    "Options of the transfer learner, which ballast list methods transfer-max names.",
  ),
  seed: option(is.whole, undefined, "Seed of the model-free transfer learner. The default is 0."),
  names: option(
    is.valueThat<InputNames>("an object", isObject),
    undefined,
    "What messages and the report call the inputs, such as their files' names.",
  ),
  onNote: option(
    is.callback<(note: string) => unknown>(),
    undefined,
    "Receives each of the result's notes as it arises, so most of them before solving starts.",
  ),
  onProgress: option(
    is.callback<(share: number) => unknown>(),
    undefined,
    "Receives the share of the work that is done. Returning false stops a solver, whose error bound is still true.",
  ),
};
export type PlanningOptions = OptionsOf<typeof planningOptions>;

const SET_OPTIONS = Object.keys(setOptions);
const RISK_OPTIONS = Object.keys(riskOptions);

/**
 * Checks `solve`'s options as far as that needs no model, so that a mistake shows before a large one is read.
 *
 * @param pending - The options whose tables will be given once the model is read.
 * @throws InputError naming an invalid option, or two that do not go together.
 */
export function checkPlanningOptions(
  options: PlanningOptions,
  pending: readonly string[] = [],
): void {
  const { method, criterion, horizon, learner, risk, policy, budget } = parseOptions(
    planningOptions,
    options,
  );
  const given = Object.entries(options).flatMap(([name, value]) =>
    value === undefined || value === false ? [] : name,
  );
  function refuse(names: readonly string[], complaint: (option: string) => string): void {
    const name = names.find((own) => given.includes(own) || pending.includes(own));
    if (name) throw new InputError(complaint(`\`${name}\``));
  }
  const only = (names: readonly string[], partner: string): void =>
    refuse(names, (name) => `${name} goes with \`${partner}\`.`);
  const never = (chosen: string, names: readonly string[]): void =>
    refuse(names, (name) => `\`${chosen}\` takes no ${name}.`);

  if (policy?.kind === "tracking" && risk !== "static-cvar") requirePolicy(policy);
  const ownMethod = method !== undefined && method !== "auto";
  if (budget === undefined) only(["costs", "unsafe"], "budget");
  else never("budget", [...RISK_OPTIONS, ...(ownMethod ? ["method"] : [])]);
  if (risk === "static-cvar")
    never("risk: static-cvar", ["beta", "nested", "over", ...(ownMethod ? ["method"] : [])]);
  if (method !== "reduction") only(["span"], "method: reduction");
  else if (criterion !== "average")
    throw new InputError("`method: reduction` goes with `criterion: average`.");
  if (!learner) only(["learnerOptions", "seed"], "learner");
  if (isAmong(TRANSFER_METHODS, method)) {
    never(`method: ${method}`, [
      ...RISK_OPTIONS,
      "target",
      "avoid",
      "agent",
      "nature",
      "rect",
      "weights",
    ]);
    if (learner) never(`learner: ${learner}`, ["policy", "horizon"]);
    if (learner === "federated") never("learner: federated", ["seed"]);
    return;
  }
  only(["learner"], `method: ${namesOf(TRANSFER_METHODS).join(", ")}`);
  if (isAmong(MULTI_MODEL_METHODS, method)) {
    never(`method: ${method}`, [...SET_OPTIONS, ...RISK_OPTIONS]);
    never(`method: ${method}`, ["target", "avoid", "policy", "tolerance", "maxSweeps"]);
    if (horizon === undefined) throw new InputError(`\`method: ${method}\` needs \`horizon\`.`);
    return;
  }
  only(["test"], `method: ${namesOf([...MULTI_MODEL_METHODS, ...TRANSFER_METHODS]).join(", ")}`);
  if (risk) {
    never("risk", ["avoid"]);
    refuse(
      SET_OPTIONS,
      (name) => `\`risk\` takes the model's probabilities as exact, so it takes no ${name}.`,
    );
    return;
  }
  only(RISK_OPTIONS, "risk");
  if (isAmong(ENTROPIC_METHODS, method))
    throw new InputError(`\`method: ${method}\` goes with \`risk: erm\` or evar.`);
}
