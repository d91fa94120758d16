import * as v from "valibot";
import { InputError } from "../errors.js";
import type { Metrics } from "../learn/learner.js";
import { type TrainOptions, train, trainOptions } from "../learn/train.js";
import { is, ownOptions, parseOptions } from "../options.js";
import { Random } from "../random.js";
import type { Method } from "./method.js";
import type {
  Choices,
  Conclusion,
  MethodSource,
  OptionValues,
  SourceTypes,
  TrainingRun,
  TrainingTask,
} from "./source.js";

const DEFAULT_PRESET = { steps: 100_000, options: {} };

/** A method on one task, with its preset applied and every default filled in. */
export interface ResolvedMethod<Types extends SourceTypes = SourceTypes> {
  readonly method: Method<Types>;
  readonly task: Types["task"];
  readonly steps: number;
  readonly options: OptionValues;
  start(random: Random): Promise<TrainingRun<Types["policy"]>>;
}

/**
 * Settles a run's steps and options without training: the user's choices, then the method's
 * preset for the task, then the task's defaults, then the options' own.
 *
 * @throws InputError if an option is wrong, or the method does not suit the task.
 */
export async function resolveMethod<Types extends SourceTypes>(
  general: Method<Types>,
  input: Types["input"],
  choices: Choices = {},
): Promise<ResolvedMethod<Types>> {
  const source = general.learnsFrom;
  if (choices.init && source.name !== "simulator")
    throw new InputError(
      `${general.name} cannot start from a policy, since it does not train one agent's network in a simulator.`,
    );
  const task = await source.open(input, choices);
  const method = general.specialize?.(task, choices) ?? general;
  const preset = method.preset?.(task, choices) ?? DEFAULT_PRESET;
  const steps = choices.steps ?? preset.steps;
  parseOptions({ steps: is.positiveWhole }, { steps });
  const declared = { ...method.options, ...source.options };
  const defaults = ownOptions(declared, source.defaults?.(task) ?? {});
  const options = parseOptions(declared, { ...defaults, ...preset.options, ...choices.options });
  const start: ResolvedMethod<Types>["start"] = async (random) =>
    source.start(method, task, options, random);
  return { method, task, steps, options, start };
}

export interface TrainMethodOptions extends Choices, Omit<TrainOptions, "steps"> {
  /** Decides every random draw. @defaultValue 0 */
  readonly seed?: number;
}

/** A finished run. */
export interface TrainingResult<Trained = unknown> extends Conclusion<Trained> {
  readonly kind: "training";
  readonly method: Pick<Method, "name" | "description">;
  readonly source: Pick<MethodSource, "name"> & Pick<TrainingTask, "summary" | "notes">;
  readonly goal: string;
  readonly seed: number;
  /** The steps taken. A learner that finishes its episode may take a few more than were asked. */
  readonly steps: number;
  readonly options: OptionValues;
  /** The metrics and evaluations along the way, as `metrics.jsonl` has them. */
  readonly history: readonly Metrics[];
}

const trainMethodOptions = {
  ...trainOptions,
  seed: v.optional(is.whole, 0),
  steps: v.optional(is.positiveWhole),
  options: v.optional(is.record),
  init: v.optional(v.unknown()),
  onWarning: v.optional(is.callback()),
};

/**
 * Trains a method and evaluates its policy, exactly as `ballast train` does.
 *
 * @param input - What the method learns from, such as a function that makes an environment.
 * @example
 * const { policy, finalReturn } = await trainMethod(sacMethod, await loadEnv("Pendulum-v1"), { seed: 1 });
 */
export async function trainMethod<Types extends SourceTypes>(
  method: Method<Types>,
  input: Types["input"],
  options: TrainMethodOptions = {},
): Promise<TrainingResult<Types["policy"]>> {
  const { seed } = parseOptions(trainMethodOptions, options);
  const resolved = await resolveMethod(method, input, options);
  const run = await resolved.start(new Random(seed));
  const history: Metrics[] = [];
  await train(run.learner, {
    steps: resolved.steps,
    every: options.every,
    signal: options.signal,
    onMetrics(metrics) {
      history.push({ ...metrics, ...run.assess() });
      return options.onMetrics?.(history[history.length - 1]);
    },
  });
  return concludeTraining(resolved, run, seed, history);
}

/** Evaluates the final policy of a run that the caller has driven with `train`. */
export async function concludeTraining<Types extends SourceTypes>(
  { method, task, options }: ResolvedMethod<Types>,
  run: TrainingRun<Types["policy"]>,
  seed: number,
  history: readonly Metrics[],
): Promise<TrainingResult<Types["policy"]>> {
  return {
    kind: "training",
    method: { name: method.name, description: method.description },
    source: { name: method.learnsFrom.name, summary: task.summary, notes: task.notes },
    goal: run.goal,
    seed,
    steps: run.learner.steps,
    options,
    history,
    ...(await run.conclude()),
  };
}
