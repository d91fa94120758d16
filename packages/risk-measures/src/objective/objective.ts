import { InputError, type Model, type PolicyTable, type Solution } from "@ballast-rl/core-mdp";
import type { ReturnOptions } from "../criterion.js";
import {
  type EntropicSolution,
  evaluateErm,
  evaluateEvar,
  solveErm,
  solveEvar,
} from "../entropic/solve.js";
import type { ErmMethod } from "../entropic/total/methods.js";
import { evaluateNested, type StepRisk, solveNested } from "../rasr/nested.js";
import { namedRisk, RISK_MEASURES, type RiskChoice } from "../registry.js";

/** A risk of one model's rewards, which can be optimised and evaluated exactly. */
export interface RiskObjective extends StepRisk {
  /** Such as "EVaR". */
  readonly name: string;
  readonly description: string;
  readonly nested: boolean;
  readonly options: ReturnOptions;
  /** Evaluates a policy, or finds the best. */
  solve(policy?: PolicyTable, extra?: ReturnOptions & { method?: ErmMethod }): RiskSolution;
}

export type RiskSolution = Solution & Partial<Pick<EntropicSolution, "beta" | "unbounded">>;

/** The objective that a named risk measure gives a model. */
export function riskObjective(
  model: Pick<Model, "mdp" | "intervals" | "models">,
  choice: RiskChoice,
  options: ReturnOptions,
): RiskObjective {
  const { mdp } = model;
  if (model.intervals)
    throw new InputError("A risk measure needs plain probabilities, and the model has intervals.");
  const { label, parameter } = RISK_MEASURES[choice.risk];
  const foreign = parameter === "beta" ? "level" : "beta";
  if (choice[foreign] !== undefined)
    throw new InputError(`${choice.risk} needs --${parameter}, and takes no --${foreign}.`);
  const risk = namedRisk(choice);
  const strength = Number(choice[parameter]);
  const quantile = choice.risk === "cvar" || choice.risk === "var";
  const nested = choice.nested || quantile;
  const { over = quantile && model.models ? "models" : "transitions" } = choice;
  if (over === "models" && !(model.models && nested)) {
    throw new InputError(
      "A risk over models must be nested, and needs several model files, or one with a column idoutcome.",
    );
  }
  const models = over === "models" ? model.models : undefined;

  const solve: RiskObjective["solve"] = (policy, extra) => {
    const { method, ...rest } = { ...options, ...extra };
    if (nested) {
      if (method && method !== "auto" && method !== "value-iteration")
        throw new InputError("A nested risk is solved by the method auto or value-iteration.");
      const all = { ...rest, method, risk, models };
      return policy ? evaluateNested(mdp, policy, all) : solveNested(mdp, all);
    }
    if (choice.risk === "erm") {
      const all = { ...rest, method, beta: strength };
      return policy ? evaluateErm(mdp, policy, all) : solveErm(mdp, all);
    }
    const all = { ...rest, method, level: strength };
    return policy ? evaluateEvar(mdp, policy, all) : solveEvar(mdp, all);
  };

  const subject = !nested
    ? `of the whole ${options.agent === "min" ? "cost" : "return"}`
    : `applied anew at every step, to ${models ? `which of ${models.length} models holds` : "the next state and reward"}`;
  const drawn =
    model.models && !models ? `; one of ${model.models.length} models is drawn at each step` : "";
  return {
    name: nested ? `Nested ${label}` : label,
    description: `${nested ? "Nested " : ""}${label} at ${parameter === "beta" ? "β =" : "level"} ${strength}, ${subject}${drawn}`,
    risk,
    models,
    nested,
    options,
    solve,
  };
}
