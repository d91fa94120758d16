import { InputError, type Model, type PolicyTable, type Solution } from "@ballast-rl/core-mdp";
import type { ReturnOptions } from "@ballast-rl/risk-measures";
import {
  type EntropicSolution,
  type ErmMethod,
  evaluateErm,
  evaluateEvar,
  solveErm,
  solveEvar,
} from "@ballast-rl/risk-measures/entropic";
import { evaluateNested, type StepRisk, solveNested } from "@ballast-rl/risk-measures/rasr";
import type { RiskChoice } from "./choice.js";
import { MEASURES } from "./measures.js";

/** A risk of one model's rewards, which can be optimised and evaluated exactly. */
export interface Objective extends StepRisk {
  /** Such as "EVaR". */
  readonly name: string;
  readonly description: string;
  readonly nested: boolean;
  readonly options: ReturnOptions;
  /** Evaluates a policy, or finds the best. */
  solve(policy?: PolicyTable, extra?: ReturnOptions & { method?: ErmMethod }): RiskSolution;
}

export type RiskSolution = Solution & Partial<Pick<EntropicSolution, "beta" | "unbounded">>;

export function objectiveOf(model: Model, choice: RiskChoice, options: ReturnOptions): Objective {
  const { mdp } = model;
  if (model.intervals)
    throw new InputError("A risk measure needs plain probabilities, and the model has intervals.");
  const { label, create } = MEASURES[choice.risk];
  const size = sizeOf(choice);
  const risk = create(size);
  const quantile = choice.risk === "cvar" || choice.risk === "var";
  const nested = choice.nested || quantile;
  const { over = quantile && model.models ? "models" : "transitions" } = choice;
  if (over === "models" && !(model.models && nested)) {
    throw new InputError(
      "A risk over models must be nested, and needs several model files, or one with a column idoutcome.",
    );
  }
  const models = over === "models" ? model.models : undefined;

  function solve(
    policy?: PolicyTable,
    extra?: ReturnOptions & { method?: ErmMethod },
  ): RiskSolution {
    const { method, ...rest } = { ...options, ...extra };
    if (nested) {
      if (method && method !== "auto" && method !== "value-iteration")
        throw new InputError("A nested risk is solved by the method auto or value-iteration.");
      const all = { ...rest, method, risk, models };
      return policy ? evaluateNested(mdp, policy, all) : solveNested(mdp, all);
    }
    if (choice.risk === "erm") {
      const all = { ...rest, method, beta: size };
      return policy ? evaluateErm(mdp, policy, all) : solveErm(mdp, all);
    }
    const all = { ...rest, method, level: size };
    return policy ? evaluateEvar(mdp, policy, all) : solveEvar(mdp, all);
  }

  const subject = !nested
    ? `of the whole ${options.agent === "min" ? "cost" : "return"}`
    : `applied anew at every step, to ${models ? `which of ${models.length} models holds` : "the next state and reward"}`;
  const drawn =
    model.models && !models ? `; one of ${model.models.length} models is drawn at each step` : "";
  return {
    name: nested ? `Nested ${label}` : label,
    description: `${label} at ${choice.risk === "erm" ? "β =" : "level"} ${size}, ${subject}${drawn}`,
    risk,
    models,
    nested,
    options,
    solve,
  };
}

function sizeOf({ risk, beta, level }: RiskChoice): number {
  const [size, other] = risk === "erm" ? [beta, level] : [level, beta];
  if (size !== undefined && other === undefined) return size;
  const [own, foreign] = risk === "erm" ? ["--beta", "--level"] : ["--level", "--beta"];
  const example =
    risk === "erm" ? "its aversion in inverse units of reward" : "a tail share such as 0.1";
  throw new InputError(
    `${risk} needs ${own}, ${example}${other === undefined ? "" : `, and takes no ${foreign}`}.`,
  );
}
