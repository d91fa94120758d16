import type { DeterministicTable, PolicyTable, StationaryTable } from "@ballast-rl/core-mdp";
import type { ErmModel } from "../erm-model.js";
import { type EntropicTask, tableOfChoice } from "../task.js";
import type { Induction } from "./induction.js";

/** A pass's policy as the changes from each step to the one before, since most passes' are never read. */
export class PolicyLog {
  readonly #last: Int32Array;
  /** For each step from the last, states and their new pairs in turn. */
  readonly #changes: number[][] = [];

  constructor({ choice }: Induction) {
    this.#last = choice.slice();
  }

  record({ changed, choice }: Induction): void {
    this.#changes.push(changed.flatMap((state) => [state, choice[state]]));
  }

  /** The shortest way to write the policy. Steps that were not reached repeat the earliest that was. */
  policy(
    task: EntropicTask,
    ermModel: ErmModel,
    length: number,
    thereafter?: StationaryTable,
  ): PolicyTable {
    const { mdp } = task;
    const Actions = mdp.actionIds.length <= 2 ** 7 ? Int8Array : Int32Array;
    const actions = Actions.from(tableOfChoice(task, ermModel, this.#last).actions);
    const steps: DeterministicTable[] = [];
    for (let back = 0; back < length; back++) {
      const changes = this.#changes[back] ?? [];
      for (let i = 0; i < changes.length; i += 2)
        actions[changes[i]] = mdp.pairAction[ermModel.source[changes[i + 1]]];
      if (changes.length > 0 || (back === 0 && !thereafter))
        steps.push({ kind: "deterministic", actions: actions.slice() });
      else if (steps.length > 0) steps.push(steps[steps.length - 1]);
    }
    steps.reverse();
    if (!thereafter) return { kind: "by-step", steps };
    return steps.length > 0 ? { kind: "by-step", steps, thereafter } : thereafter;
  }
}
