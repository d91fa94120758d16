import {
  InputError,
  type Mdp,
  type Model,
  meanModel,
  type PolicyTable,
  type Solution,
  type StationaryTable,
} from "@ballast-rl/core-mdp";
import { initialDistribution, pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { TransferProblem } from "../transfer/comparators.js";
import { evaluateTransfer, solveTransfer, type TransferOptions } from "../transfer/solve.js";
import type { Note } from "./problem.js";

type Score = Pick<Solution, "return" | "errorBound">;

/** The `test` model, entered from the sources' start. Several models give their mean. */
export interface Target {
  score(policy: PolicyTable): Score;
  /** What a planner earns who knows the target. */
  optimum(): Score;
}

export function targetOf(
  test: Model,
  name: string,
  { mdp, options }: TransferProblem,
  note: Note,
): Target {
  if (test.intervals || test.costs || test.rewardNames.length === 0)
    throw new InputError(`${name} must have plain probabilities and rewards, as the sources do.`);
  test.notes.forEach(note);

  // This keeps the sources' pairs in order, and adds any terminal state that only the target has.
  const joint = meanModel([mdp, test.mdp], ["The sources", name]);
  const initial = new Float64Array(joint.stateCount);
  initial.set(initialDistribution(mdp, options.initial));

  function meanOver(solver: (options: TransferOptions) => Score): Score {
    const scores = (test.models ?? [test.mdp]).map((model) =>
      solver({ ...options, initial, sources: [{ model }], aggregate: "avg" }),
    );
    const mean = (part: keyof Score): number => meanOf(scores.map((score) => score[part]));
    return { return: mean("return"), errorBound: mean("errorBound") };
  }
  return {
    score: (policy) => meanOver((task) => evaluateTransfer(joint, byPair(mdp, policy), task)),
    optimum: () => meanOver((task) => solveTransfer(joint, task)),
  };
}

/** The same policy, in a form that does not depend on the number of states. */
function byPair(mdp: Mdp, policy: PolicyTable): PolicyTable {
  const convert = (table: StationaryTable): StationaryTable => ({
    kind: "randomized",
    probabilities: pairProbabilities(mdp, table),
  });
  if (policy.kind !== "by-step") return convert(policy);
  const { steps, thereafter } = policy;
  return { ...policy, steps: steps.map(convert), thereafter: thereafter && convert(thereafter) };
}
