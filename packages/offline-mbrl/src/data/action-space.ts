import { box, discrete, InputError, type Space } from "@ballast-rl/core-mdp";
import { summariseColumns } from "./columns.js";

/** More whole numbers than this are taken for a quantity. */
const MOST_CHOICES = 1000;

/**
 * The space that logged actions seem to come from, and a note that says so.
 *
 * @param kind - Given where the file says which they are.
 */
export function estimateActionSpace(
  actions: Float32Array,
  width: number,
  kind?: Space["kind"],
): { space: Space; note: string } {
  const columns = summariseColumns(actions, width);
  const isChoice = (action: number): boolean =>
    Number.isInteger(action) && action >= 0 && (action < MOST_CHOICES || kind === "discrete");
  if (kind !== "box" && width === 1 && actions.every(isChoice)) {
    const [{ high }] = columns;
    return { space: discrete(high + 1), note: `actions are taken to be choices from 0 to ${high}` };
  }
  if (kind === "discrete")
    throw new InputError(
      "It says that its actions are discrete, but not each is one whole number of 0 or more.",
    );
  const bounds = columns.map(({ low, high }) => (low <= high ? roundRange(low, high) : [0, 0]));
  const shown = [...new Set(bounds.map(([low, high]) => `${low} to ${high}`))].join(", ");
  const [lows, highs] = [0, 1].map((end) => bounds.map((range) => range[end]));
  return { space: box(lows, highs), note: `actions are taken to be continuous, from ${shown}` };
}

/** Widened by at most a twentieth at each end, so that −1.9997 to 1.98 becomes −2 to 2. */
function roundRange(low: number, high: number): [low: number, high: number] {
  if (low === high) return [low, high];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 20));
  // The slack keeps a float32 0.4 from counting as above 0.4.
  const up = (value: number): number =>
    Number((unit * Math.ceil(value / unit - 1e-4)).toPrecision(12));
  return [0 - up(-low), up(high)];
}
