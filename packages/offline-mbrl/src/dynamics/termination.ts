import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { summariseColumns } from "../data/columns.js";
import { type Dataset, finalOf, rowOf, widthsOf } from "../data/dataset.js";

/** Whether the task has ended, on arriving at an observation. */
export type Termination = (observation: ArrayLike<number>) => boolean;

function isTame(observation: ArrayLike<number>): boolean {
  for (let i = 0; i < observation.length; i++) if (!(Math.abs(observation[i]) < 100)) return false;
  return true;
}

/** The rules of the built-in tasks. */
export const TERMINATIONS = {
  none: () => false,
  hopper: (o) => !(o[0] > 0.7 && Math.abs(o[1]) < 0.2 && isTame(o)),
  walker2d: (o) => !(o[0] > 0.8 && o[0] < 2 && Math.abs(o[1]) < 1 && isTame(o)),
  halfcheetah: (o) => !isTame(o),
  ant: (o) => !(o[0] >= 0.2 && o[0] <= 1),
  // A model's clock is not exact, so the limit lies between two steps.
  liquidation: (o) => !(o[0] < 19.5 && o[1] >= 0.1),
} as const satisfies Record<string, Termination>;

export type TerminationName = keyof typeof TERMINATIONS;

/** Whether a value names a built-in rule. */
export function isTerminationName(name: unknown): name is TerminationName {
  return typeof name === "string" && Object.hasOwn(TERMINATIONS, name);
}

/** Rounding may put a few logged observations on the wrong side of a limit. */
const TOLERATED = 1e-3;

/** Every logged observation at which the task went on, end to end. */
function survivedIn(data: Dataset): Float32Array {
  const width = widthsOf(data).observation;
  const finals = data.finals.filter(
    (value, at) => !(data.terminated[Math.floor(at / width)] || Number.isNaN(value)),
  );
  const all = new Float32Array(data.observations.length + finals.length);
  all.set(data.observations);
  all.set(finals, data.observations.length);
  return all;
}

/** The share of the logged steps that start where a rule says that the task has ended. */
export function falseEndings(rule: Termination, data: Dataset): number {
  const width = widthsOf(data).observation;
  const endsAt = (step: number): boolean => rule(rowOf(data.observations, width, step).slice());
  return data.rewards.filter((_, step) => endsAt(step)).length / data.rewards.length;
}

/** A rule, and what to tell the user of it. */
export interface TerminationGuess {
  readonly rule: Termination;
  readonly description: string;
}

/**
 * The built-in rule of the data set's environment, if it names one and the log agrees. Otherwise the fewest limits on
 * single entries that the logged endings cross, and that no other observation does.
 */
export function guessTermination(data: Dataset): TerminationGuess {
  const name = data.origin.env?.toLowerCase().replace(/-v\d+$/, "") ?? "";
  const rule = isTerminationName(name) && TERMINATIONS[name];
  // An environment can be made with other endings, or other observations, under the same id.
  if (rule && falseEndings(rule, data) <= TOLERATED)
    return { rule, description: `by the rule of ${data.origin.env}` };
  const endings = endingsOf(data);
  if (endings.length === 0)
    return { rule: TERMINATIONS.none, description: "nowhere, since no logged episode terminates" };

  const candidates = summariseColumns(survivedIn(data), widthsOf(data).observation).flatMap(
    ({ low, high }, entry): Limit[] => [
      { entry, sign: -1, edge: low },
      { entry, sign: 1, edge: high },
    ],
  );
  const limits: Limit[] = [];
  let left = endings;
  for (;;) {
    const crossings = candidates.map((limit) => left.filter((ending) => crosses(limit, ending)));
    const crossing = crossings.reduce((most, next) => (next.length > most.length ? next : most));
    if (crossing.length === 0) break;
    const limit = candidates[crossings.indexOf(crossing)];
    // Halfway to the nearest ending, so that a model's small errors fall on the right side.
    const [gap] = extentOf(crossing.map((ending) => Math.abs(ending[limit.entry] - limit.edge)));
    limits.push({ ...limit, edge: limit.edge + (limit.sign * gap) / 2 });
    left = left.filter((ending) => !crosses(limit, ending));
  }
  const words = limits.map(
    ({ entry, sign, edge }) =>
      `entry ${entry} is ${sign > 0 ? "above" : "below"} ${Number(edge.toPrecision(4))}`,
  );
  return {
    rule: (observation) => limits.some((limit) => crosses(limit, observation)),
    description: `${limits.length > 0 ? `where ${words.join(" or ")}` : "nowhere"}, a guess that explains ${endings.length - left.length} of the ${endings.length} logged endings`,
  };
}

interface Limit {
  readonly entry: number;
  readonly sign: 1 | -1;
  readonly edge: number;
}

function crosses({ entry, sign, edge }: Limit, observation: ArrayLike<number>): boolean {
  return sign * (observation[entry] - edge) > 0;
}

/** The observations at which the task ended. One that was not logged is extrapolated from the two before. */
function endingsOf(data: Dataset): Float32Array[] {
  const width = widthsOf(data).observation;
  return Array.from(data.terminated).flatMap((ended, episode) => {
    if (!ended) return [];
    const end = data.starts[episode + 1];
    const [before, last] = [Math.max(end - 2, data.starts[episode]), end - 1].map((step) =>
      rowOf(data.observations, width, step),
    );
    return [finalOf(data, episode) ?? last.map((value, i) => 2 * value - before[i])];
  });
}
