import {
  formatOptions,
  InputError,
  type Mdp,
  meanModel,
  type PolicyTable,
  type Solution,
  type StationaryTable,
} from "@ballast-rl/core-mdp";
import { initialDistribution, pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { loadModel } from "@ballast-rl/core-mdp/node";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import {
  evaluateTransfer,
  solveTransfer,
  type TransferOptions,
} from "@ballast-rl/rmdp-ambiguity/transfer";
import { optionsFrom } from "../../cli/flags.js";
import type { TransferProblem } from "../../transfer/comparators.js";
import type { Question } from "../task.js";

type Score = Pick<Solution, "return" | "errorBound">;

/** The model of `--test`, entered from the sources' start. Several models give their mean. */
export interface Target {
  score(policy: PolicyTable): Score;
  /** What a planner earns who knows the target. */
  optimum(): Score;
}

export async function loadTarget(
  path: string,
  { flags, notes }: Question,
  { mdp, options }: TransferProblem,
): Promise<Target> {
  const loaded = await loadModel(path, optionsFrom(formatOptions, flags));
  if (loaded.intervals || loaded.costs || loaded.rewardNames.length === 0)
    throw new InputError(`${path} must have plain probabilities and rewards, as the sources do.`);
  notes.push(...loaded.notes.filter((note) => !notes.includes(note)));

  // This keeps the sources' pairs in order, and adds any terminal state that only the target has.
  const joint = meanModel([mdp, loaded.mdp], ["The sources", path]);
  const initial = new Float64Array(joint.stateCount);
  initial.set(initialDistribution(mdp, options.initial));

  function meanOver(play: (options: TransferOptions) => Score): Score {
    const scores = (loaded.models ?? [loaded.mdp]).map((model) =>
      play({ ...options, initial, sources: [{ model }], aggregate: "avg" }),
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
