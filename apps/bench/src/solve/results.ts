import { actionProbabilities } from "@ballast-rl/core-mdp";
import { namedRules } from "@ballast-rl/core-mdp/internal";
import { solveFacts } from "@ballast-rl/report/solve-text";
import type { SolveResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { lazyList, WrittenJson } from "../cli/json.js";

/** Of `result.json` and the tables beside it. */
const FORMAT_VERSION = 1;

/**
 * What `--json` prints: the library's result, with states and actions by their ids.
 *
 * @param compared - Whether there is a report, whose comparison it then includes.
 */
export function jsonOf(result: SolveResult, compared: boolean, run: object): object {
  const { kind, approach, problem, compare, values, policy, ...fields } = result;
  const { mdp } = problem.model;
  const sureOf = mdp.actionIds.map((id) => JSON.stringify({ [id]: 1 }));
  function policyAt(step: number): object {
    const table = policy.kind === "by-step" ? (policy.steps[step] ?? policy.thereafter) : policy;
    if (table?.kind !== "deterministic")
      return lazyList(mdp.stateCount, (state) => actionProbabilities(mdp, policy, state, step));
    // A policy that changes with time can have millions of entries.
    const { pairStart } = mdp;
    const entries = mdp.stateIds.map((_, state) =>
      pairStart[state] < pairStart[state + 1] ? sureOf[table.actions[state]] : "{}",
    );
    return new WrittenJson(`[${entries.join()}]`);
  }
  return {
    formatVersion: FORMAT_VERSION,
    ambiguity: "none",
    ...fields,
    worstKernel: undefined,
    ...(result.approach === "risk" && {
      measure: result.problem.measure,
      staticCvar: result.staticCvar(),
    }),
    ...(result.approach === "average" && { bias: result.bias ?? null }),
    ...(compared && comparisonOf(result)),
    ...run,
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    transitions: mdp.transitionCount,
    assumptions: solveFacts(result).map(([name, value]) => `${name}: ${value}`),
    states: mdp.stateIds,
    values,
    policy: policyAt(0),
    policyByStep: policy.kind === "by-step" ? lazyList(policy.steps.length, policyAt) : undefined,
    policyThereafter:
      policy.kind === "by-step" && policy.thereafter ? policyAt(Infinity) : undefined,
    policyRules: policy.kind === "tracking" ? namedRules(mdp, policy) : undefined,
  };
}

function comparisonOf(result: SolveResult): object {
  if (result.approach === "robust" || result.approach === "average") {
    const { price, costliest } = result.compare();
    return { price, costliest };
  }
  if (result.approach === "budget") return result.compare();
  if (result.approach === "static-cvar") {
    const { own, neutral } = result.compare();
    return {
      meanReturn: own.mean?.return,
      neutral: neutral && { return: neutral.cvar?.return, meanReturn: neutral.mean?.return },
    };
  }
  if (result.approach !== "risk") return {};
  const { own, neutral } = result.compare();
  return {
    meanReturn: own.mean,
    neutral: neutral && { return: neutral.risk, meanReturn: neutral.mean },
  };
}
