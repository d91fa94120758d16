/** The action space of a run, where the user states it or must. */

import { box, discrete, InputError } from "@ballast-rl/core-mdp";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { loggedActions } from "../data/choices.js";
import type { Dataset } from "../data/dataset.js";

interface StatedActions {
  readonly actionBounds?: readonly [low: number, high: number] | undefined;
  readonly actionCount?: number | undefined;
}

export function withStatedActions(
  data: Dataset,
  { actionBounds, actionCount }: StatedActions,
): Dataset {
  if (!(actionBounds || actionCount)) return data;
  const { choices, ...rest } = data.origin;
  const origin = { ...rest, estimatedActions: false };
  const notes = data.notes.filter((note) => !note.startsWith("actions are taken"));
  const { values, width } = loggedActions(data);
  if (actionCount && (actionBounds || (width > 1 && !choices)))
    throw new InputError(
      "actionCount is for actions that are one whole number, and goes without actionBounds.",
    );
  if (actionBounds) {
    const [low, high] = actionBounds.map((bound) => Array(width).fill(bound));
    return { ...data, actions: values, actionSpace: box(low, high), origin, notes };
  }
  const size = actionCount ?? 1;
  const stated = { ...data, actionSpace: discrete(size), origin, notes };
  // Several choices at once become one choice among their combinations.
  if (width > 1) return stated;
  const [low, high] = extentOf(values);
  const fitsFromZero = low >= 0 && high < size;
  const start = choices?.starts[0] ?? (!fitsFromZero && high - low === size - 1 ? low : 0);
  if (start === 0 || !Number.isInteger(start)) return stated;
  return {
    ...stated,
    actions: values.map((value) => value - start),
    origin: { ...origin, choices: { sizes: [size], starts: [start] } },
  };
}

/** Whole numbers may be choices or quantities. Only choices that count from 0 without a gap leave no doubt. */
export function requireKnownActions({ actions, actionSpace, origin, rewards }: Dataset): void {
  if (!origin.estimatedActions || !actions.every(Number.isInteger)) return;
  if (actionSpace.kind === "discrete" && new Set(actions).size === actionSpace.size) return;
  const [low, high] = extentOf(actions);
  const asChoices =
    actions.length === rewards.length
      ? ` If they are choices, set the option actionCount=N, such as ${high - low + 1}.`
      : "";
  throw new InputError(
    `The actions are whole numbers from ${low} to ${high}, and the data set does not state their space.${asChoices} If any value between them can be taken, set the option actionBounds=${low},${high}.`,
  );
}
