import type { Log } from "@ballast-rl/core-mdp";
import { notesOf } from "./notes.js";
import {
  type DoublePessimismOptions,
  type DoublePessimismSettings,
  settingsOf,
} from "./options.js";
import { scheduleOf } from "./schedule.js";
import { Stage } from "./stage.js";
import { type Survey, surveyOf } from "./survey.js";
import { targetOf } from "./targets.js";

/** Its arrays are by the log's state index. With a horizon, they are of the first step. */
export interface DoublePessimismResult {
  /** Estimates in the log's units of reward. They are no bound, and often too high. */
  readonly values: Float64Array;
  /** An index into the log's `actionIds`: an action tried in that state, or −1 if none was. */
  readonly actions: Int32Array;
  /** With a horizon, the actions of every step. */
  readonly actionsByStep?: readonly Int32Array[];
  /** Warnings about this run. Show them to the user. */
  readonly notes: readonly string[];
}

/**
 * Q-learning in one pass over a log, with one penalty for scarce data and one for changed dynamics:
 * algorithms 1 to 3 of Zhang, Farhat, Atia and Wang, "Model-Free Offline Reinforcement Learning
 * with Enhanced Robustness". It has no guarantee.
 *
 * The paper's rewards lie in [0, 1]. Starting the tables at the lowest return and scaling the bonus
 * by the range is the same as rescaling them, and leaves a terminal state worth exactly 0.
 *
 * @throws InputError naming an invalid option, or a line whose reward is missing or out of range.
 * @example
 * doublePessimism(log, { discount: 0.95, radius: (_, action) => (action === "wait" ? 0 : 0.4) });
 */
export function doublePessimism(log: Log, options: DoublePessimismOptions): DoublePessimismResult {
  const settings = settingsOf(options);
  const survey = surveyOf(log, settings);
  const schedule = scheduleOf(log, survey, settings);
  const targetAt = targetOf(log, survey, settings);
  const stages = stagesOf(log, survey, settings);

  let unpaired = 0;
  for (let row = 0; row < log.length; row++) {
    const stage = stages[survey.step[row]];
    const ahead = stages[survey.step[row] + 1];
    for (let repeat = 0; repeat < log.count[row]; repeat++) {
      const visits = stage.visit(log.state[row], log.action[row]);
      const target = targetAt(row, visits, ahead);
      if (target !== undefined) stage.update(log.state[row], log.action[row], target, schedule);
      if (settings.ambiguity === "chi2") unpaired += target === undefined ? 1 : -1;
    }
  }

  const actionsByStep = stages
    .slice(0, -1)
    .map((stage) => Int32Array.from(log.stateIds, (_, s) => stage.choice(s, settings.policy)));
  fillGaps(actionsByStep.toReversed());
  fillGaps(actionsByStep);
  return {
    values: stages[0].values.slice(0, log.stateIds.length),
    actions: actionsByStep[0],
    ...(settings.horizon !== undefined && { actionsByStep }),
    notes: notesOf(log, survey, settings, unpaired),
  };
}

/** Each step's stage, and then the one that the last looks ahead to. */
function stagesOf(
  log: Log,
  survey: Survey,
  { discount, horizon }: DoublePessimismSettings,
): Stage[] {
  const [lowest] = survey.rewardRange;
  const stageAbove = (lowerBound: number): Stage =>
    new Stage(survey.terminal, log.actionIds.length, lowerBound);
  if (horizon === undefined) {
    const stage = stageAbove(lowest / (1 - discount));
    return [stage, stage];
  }
  const lowerBounds = [0];
  for (let left = 0; left < horizon; left++)
    lowerBounds.push(lowest + discount * lowerBounds[left]);
  return lowerBounds.reverse().map(stageAbove);
}

/** A state that one table has no action for takes that of the table before. */
function fillGaps(tables: readonly Int32Array[]): void {
  for (let i = 1; i < tables.length; i++)
    for (let state = 0; state < tables[i].length; state++)
      if (tables[i][state] < 0) tables[i][state] = tables[i - 1][state];
}
