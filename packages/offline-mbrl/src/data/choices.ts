/** Discrete actions that do not count from 0, or that have several parts. */
import { choicesOf, type Discrete, discrete, InputError, type Space } from "@ballast-rl/core-mdp";
import { type Choices, type Dataset, widthsOf } from "./dataset.js";

/** The most that float32 counts exactly. */
const MOST_COMBINATIONS = 2 ** 24;

/** Those of a multi-discrete space. */
export function choicesIn(space: Space | undefined): Choices | undefined {
  const sizes = space?.kind === "box" ? choicesOf(space) : undefined;
  return sizes && { sizes, starts: sizes.map(() => 0) };
}

/** Its actions number the combinations, with the last part running fastest. */
export function spaceOfChoices({ sizes }: Choices): Discrete {
  const combinations = sizes.reduce((product, size) => product * size, 1);
  if (combinations > MOST_COMBINATIONS)
    throw new InputError(
      `Its actions are ${sizes.length} discrete choices at once, with more than ${MOST_COMBINATIONS} combinations. Log them as one Discrete action.`,
    );
  return discrete(combinations);
}

/** Whether an action's number is the action itself. */
export function isPlain({ sizes, starts }: Choices): boolean {
  return sizes.length === 1 && starts[0] === 0;
}

/** Numbers the logged actions, of which each has a value for every part. */
export function numberChoices(logged: Float32Array, { sizes, starts }: Choices): Float32Array {
  return new Float32Array(logged.length / sizes.length).map((_, step) =>
    sizes.reduce((number, size, part) => {
      const value = logged[step * sizes.length + part];
      const index = value - starts[part];
      if (Number.isInteger(index) && index >= 0 && index < size) return number * size + index;
      throw new InputError(
        `The action of step ${step} has the value ${value}, and its space allows whole numbers from ${starts[part]} to ${starts[part] + size - 1}.`,
      );
    }, 0),
  );
}

/** The actions as they were logged, and as files hold them. */
export function loggedActions(data: Dataset): { values: Float32Array; width: number } {
  const { choices } = data.origin;
  if (!choices || data.actionSpace.kind === "box")
    return { values: data.actions, width: widthsOf(data).action };
  const width = choices.sizes.length;
  const values = new Float32Array(data.actions.length * width);
  for (let step = 0; step < data.actions.length; step++) {
    for (let part = width - 1, left = data.actions[step]; part >= 0; part--) {
      values[step * width + part] = choices.starts[part] + (left % choices.sizes[part]);
      left = Math.floor(left / choices.sizes[part]);
    }
  }
  return { values, width };
}

/** In Gymnasium's notation. */
export function describeChoices({ sizes, starts }: Choices): string {
  const [size, start] = [sizes, starts].map((all) =>
    all.length > 1 ? `[${all.join(", ")}]` : all[0],
  );
  const from = starts.some(Boolean) ? `, start=${start}` : "";
  return `${sizes.length > 1 ? "MultiDiscrete" : "Discrete"}(${size}${from})`;
}
