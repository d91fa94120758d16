import { loggedActions } from "../data/choices.js";
import { type Dataset, episodesOf, rowOf, widthsOf } from "../data/dataset.js";

/** The fewest digits that give the same float32 back. */
function shortest(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

const cells = (row: number | ArrayLike<number>): string =>
  typeof row === "number" ? `${shortest(row)}` : Array.from(row, shortest).join(",");

/** A line for each step, and one for each final observation. */
export function* datasetLines(data: Dataset): Iterable<string> {
  const actions = loggedActions(data);
  const widths = { ...widthsOf(data), action: actions.width };
  const numbered = (stem: string, count: number): string[] =>
    Array.from({ length: count }, (_, i) => `${stem}_${i}`);
  const actionHeadings = widths.action === 1 ? ["action"] : numbered("action", widths.action);
  yield `episode,${numbered("obs", widths.observation)},${actionHeadings},reward,terminated,truncated\n`;
  let episode = 0;
  for (const { observations, rewards, final, terminated } of episodesOf(data)) {
    for (const [step, observation] of observations.entries()) {
      const flags = step < rewards.length - 1 ? "0,0" : terminated ? "1,0" : "0,1";
      const action = rowOf(actions.values, actions.width, data.starts[episode] + step);
      yield `${episode},${cells(observation)},${cells(action)},${cells(rewards[step])},${flags}\n`;
    }
    if (final) yield `${episode},${cells(final)}${",".repeat(widths.action + 3)}\n`;
    episode++;
  }
}
