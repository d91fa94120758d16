import { unitsOf, widthOf } from "@ballast-rl/agents/seams";
import { type Box, box, discrete, InputError, type Space } from "@ballast-rl/core-mdp";
import { pickOptions } from "@ballast-rl/core-mdp/options";
import { DatasetBuilder } from "./builder.js";
import { describeChoices } from "./choices.js";
import { type Dataset, type Episode, episodesOf, type Origin, widthsOf } from "./dataset.js";

export interface DatasetOptions {
  /** @defaultValue No bounds. */
  readonly observationSpace?: Box | undefined;
  /** @defaultValue Choices if every action is one small whole number, and otherwise their range, rounded outward. */
  readonly actionSpace?: Space | undefined;
  readonly origin?: Origin | undefined;
}

const lengthOf = (row: number | ArrayLike<number>): number =>
  typeof row === "number" ? 1 : row?.length;

/**
 * A data set of episodes in memory.
 *
 * @throws InputError naming an episode whose parts do not line up.
 * @example
 * datasetOf([{ observations: [[0], [1]], actions: [1, 0], rewards: [0, 5], terminated: true }]);
 */
export function datasetOf(episodes: Iterable<Episode>, options: DatasetOptions = {}): Dataset {
  let builder: DatasetBuilder | undefined;
  let observationWidth = options.observationSpace?.low.length;
  let actionWidth = options.actionSpace && widthOf(options.actionSpace);
  let index = 0;
  for (const { observations, actions, rewards, final, terminated } of episodes) {
    const name = `Episode ${index++}`;
    if (typeof terminated !== "boolean")
      throw new InputError(
        `${name} needs "terminated": true if the task ended, and false if it was cut short.`,
      );
    const steps = rewards?.length;
    if (!steps || observations?.length !== steps || actions?.length !== steps) {
      throw new InputError(
        `${name} has ${observations?.length ?? 0} observations, ${actions?.length ?? 0} actions and ${steps ?? 0} rewards. Give one of each for every step, and the last observation as "final".`,
      );
    }
    observationWidth ??= lengthOf(observations[0]);
    actionWidth ??= lengthOf(actions[0]);
    const seen = [...observations, final ?? observations[0]];
    requireWidth(`${name} has an observation`, seen, observationWidth);
    requireWidth(`${name} has an action`, actions, actionWidth);
    requireWidth(`${name} has a list of rewards`, [rewards], steps);
    builder ??= new DatasetBuilder(observationWidth, actionWidth);
    for (let i = 0; i < steps; i++) builder.add(observations[i], actions[i], rewards[i]);
    builder.end(terminated, final);
  }
  if (!builder) throw new InputError("A data set needs at least one episode.");
  return builder.build(options);
}

function requireWidth(
  subject: string,
  rows: readonly (number | ArrayLike<number>)[],
  width: number,
): void {
  for (const row of rows) {
    if (lengthOf(row) !== width)
      throw new InputError(`${subject} of ${lengthOf(row) ?? "no"} numbers, not ${width}.`);
    // JSON's null, among others, would become a number in silence.
    if (
      typeof row !== "number" &&
      !ArrayBuffer.isView(row) &&
      !Array.from(row).every((entry) => typeof entry === "number")
    )
      throw new InputError(`${subject} with something other than a number in it.`);
  }
}

/** The least space that holds them all. They are of one kind and width. */
function unionOf(spaces: readonly Space[]): Space {
  return spaces.reduce((all, space) => {
    if (all.kind === "discrete" || space.kind === "discrete")
      return discrete(Math.max(unitsOf(all), unitsOf(space)));
    return box(
      all.low.map((low, i) => Math.min(low, space.low[i])),
      all.high.map((high, i) => Math.max(high, space.high[i])),
    );
  });
}

const ENVIRONMENT_FIELDS = ["env", "param", "horizon", "envSpec", "evalEnvSpec"] as const;

/** The episodes of several data sets of one task, in order. */
export function joinDatasets(parts: readonly Dataset[]): Dataset {
  if (parts.length === 1) return parts[0];
  const shapes = new Set(
    parts.map((part) => {
      const { observation, action } = widthsOf(part);
      const { choices } = part.origin;
      const kind = choices ? describeChoices(choices) : part.actionSpace.kind;
      return `observations of ${observation} with ${kind} actions of ${action}`;
    }),
  );
  const orders = new Set(parts.flatMap(({ origin }) => origin.entries?.join(", ") ?? []));
  if (orders.size > 1)
    throw new InputError(
      `The data sets have different columns, or the same in another order: ${[...orders].join("; and ")}. Name them in one order, as in --columns state=A+B.`,
    );
  if (shapes.size > 1)
    throw new InputError(`The data sets are of different tasks: ${[...shapes].join(", and ")}.`);
  const shared = <Value>(read: (part: Dataset) => Value): Value | undefined =>
    new Set(parts.map((part) => JSON.stringify(read(part)))).size === 1
      ? read(parts[0])
      : undefined;
  function* episodes(): Iterable<Episode> {
    for (const part of parts) yield* episodesOf(part);
  }
  return datasetOf(episodes(), {
    observationSpace: shared((part) => part.observationSpace),
    actionSpace: unionOf(parts.map((part) => part.actionSpace)),
    origin: {
      ...shared(({ origin }) => pickOptions(origin, ENVIRONMENT_FIELDS)),
      choices: parts[0].origin.choices,
      entries: shared(({ origin }) => origin.entries),
      references: shared(({ origin }) => origin.references),
      masked: parts.some(({ origin }) => origin.masked) || undefined,
      unsureEndings: parts.some(({ origin }) => origin.unsureEndings),
      estimatedActions: parts.some(({ origin }) => origin.estimatedActions),
    },
  });
}
