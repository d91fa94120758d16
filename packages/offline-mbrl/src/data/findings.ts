/** What is wrong with a data set, and what may be. */

import { spaceContains } from "@ballast-rl/core-mdp";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import type { ColumnSummary } from "./columns.js";
import { type Dataset, episodeLengths, finalOf, widthsOf } from "./dataset.js";

/** A change this many times the usual one looks like a reset. */
const JUMP = 5;
/** A value this many deviations from the mean looks like a code for "missing". */
const OUTLIER = 50;

function placeOf({ starts }: Dataset, step: number): string {
  const episode = starts.findIndex((start) => start > step) - 1;
  return `step ${step - starts[episode]} of episode ${episode}`;
}

export function faultsOf(data: Dataset): string[] {
  const { actionSpace, actions } = data;
  const faults: string[] = [];
  for (const name of ["observations", "actions", "rewards"] as const) {
    const values = data[name];
    let [count, first] = [0, 0];
    for (let at = values.length - 1; at >= 0; at--) {
      if (!Number.isFinite(values[at])) [count, first] = [count + 1, at];
    }
    const step = Math.floor((first * data.rewards.length) / values.length);
    if (count > 0)
      faults.push(
        `The ${name} have ${count} number(s) that are not finite, first ${values[first]} at ${placeOf(data, step)}.`,
      );
  }
  const broken = data.terminated.findIndex(
    (_, episode) => finalOf(data, episode)?.every(Number.isFinite) === false,
  );
  if (broken >= 0) faults.push(`The final observation of episode ${broken} is not finite.`);
  const stray =
    actionSpace.kind === "discrete"
      ? actions.findIndex((action) => !spaceContains(actionSpace, action))
      : -1;
  if (stray >= 0)
    faults.push(
      `The action at ${placeOf(data, stray)} is ${actions[stray]}, which is not in the action space.`,
    );
  return faults;
}

/** The length of the longest episodes, if so many terminate there that it looks like a time limit. */
export function apparentLimit(data: Dataset): { steps: number; episodes: number } | undefined {
  const lengths = episodeLengths(data);
  const [, steps] = extentOf(lengths);
  const episodes = data.terminated.filter((ended, i) => ended && lengths[i] === steps).length;
  const isCommon = episodes > Math.max(2, lengths.length / 10);
  return steps > 1 && isCommon ? { steps, episodes } : undefined;
}

interface Ranges {
  readonly lengths: ColumnSummary;
  readonly observations: readonly ColumnSummary[];
  readonly actions: readonly ColumnSummary[];
  readonly rewards: ColumnSummary;
}

export function suspicionsOf(
  data: Dataset,
  { lengths, observations, actions, rewards }: Ranges,
): string[] {
  const { actionSpace: space, terminated } = data;
  const entries = (
    columns: readonly ColumnSummary[],
    test: (column: ColumnSummary, i: number) => boolean,
  ): string => columns.flatMap((column, i) => (test(column, i) ? [i] : [])).join(", ");
  const isConstant = ({ low, high }: ColumnSummary): boolean => low === high;
  const hasOutlier = ({ low, high, mean, std }: ColumnSummary): boolean =>
    Math.max(high - mean, mean - low) > OUTLIER * std;
  const stuck = entries(observations, isConstant);
  const unvaried = entries(actions, isConstant);
  const wild = entries(observations, hasOutlier);
  const beyond =
    space.kind === "box" &&
    entries(
      actions,
      ({ low, high }, i) => low < Math.fround(space.low[i]) || high > Math.fround(space.high[i]),
    );
  const untried = space.kind === "discrete" ? space.size - new Set(data.actions).size : 0;
  const limit = apparentLimit(data);
  const jumps = jumpsOf(data);
  return [
    stuck && `Observation entries that never change: ${stuck}.`,
    wild &&
      `Observation entries with a value over ${OUTLIER} deviations from the mean, such as a code for "missing": ${wild}.`,
    unvaried &&
      `Action entries that never change, so that nothing can be learned about them: ${unvaried}.`,
    beyond && `Action entries that leave their bounds, and will be clipped: ${beyond}.`,
    untried > 0 && `${untried} of the actions are never taken.`,
    isConstant(rewards) &&
      !terminated.includes(1) &&
      "Every reward is the same and the task never ends, so all policies are equally good.",
    limit &&
      `${limit.episodes} episodes are marked as terminated at exactly ${limit.steps} steps, the longest. If that is a time limit, mark them as truncated.`,
    lengths.mean < 2 &&
      "Most episodes have one step. If these are shuffled transitions, the returns and the start states mean little.",
    jumps.length > 0 &&
      `The observation jumps at ${jumps.length} step(s), first after ${placeOf(data, jumps[0])}. If those are resets, mark the episodes' ends.`,
  ].filter((text) => typeof text === "string" && text !== "") as string[];
}

/** The steps at which most of the observation's entries move far more than usual, and than just before and after. */
function jumpsOf(data: Dataset): number[] {
  const { observations, starts } = data;
  const width = widthsOf(data).observation;
  const change = (step: number, i: number): number =>
    Math.abs(observations[(step + 1) * width + i] - observations[step * width + i]);
  function forEachInnerStep(visit: (step: number) => void): void {
    for (let episode = 1; episode < starts.length; episode++) {
      for (let step = starts[episode - 1] + 1; step < starts[episode] - 2; step++) visit(step);
    }
  }
  const [totals, moves] = [new Float64Array(width), new Float64Array(width)];
  forEachInnerStep((step) => {
    for (let i = 0; i < width; i++) {
      totals[i] += change(step, i);
      if (change(step, i) > 0) moves[i]++;
    }
  });
  const jumps: number[] = [];
  forEachInnerStep((step) => {
    let far = 0;
    for (let i = 0; i < width; i++) {
      const usual = Math.max(totals[i] / moves[i], change(step - 1, i), change(step + 1, i));
      if (change(step, i) > JUMP * usual) far++;
    }
    if (far > width / 2) jumps.push(step);
  });
  return jumps;
}
