import {
  type MakeEnv,
  type NeuralLearner,
  type NeuralPolicy,
  requireFit,
  type Simulator,
  simulatorOf,
} from "@ballast-rl/agents";
import { describeBackend } from "@ballast-rl/agents/internal";
import type { ConfiguredSimulator } from "@ballast-rl/agents/seams";
import {
  type Method,
  type MethodSource,
  Random,
  type TrainingTask,
  type TrainMethodOptions,
  timeLimit,
} from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import { is, option, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import { createRuntime, type Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import { bc } from "../baselines/bc/cloning.js";
import { type Dataset, requireDataset } from "../data/dataset.js";
import { inspectDataset } from "../data/inspect.js";
import { presetOption } from "../presets/by-size.js";
import { requireKnownEndings, withLoggedLimit } from "./logged-limit.js";
import { offlineRun } from "./offline-run.js";
import { requireKnownActions, withStatedActions } from "./stated-actions.js";

/** A simulator that may know its time limit, and which parameters differ from the defaults. Without `changes`, all are recorded. */
export type KnownSimulator = Simulator & Partial<Pick<ConfiguredSimulator, "changes" | "horizon">>;

/** A data set, with what else an offline run may be given. */
export interface DataInput {
  readonly data: Dataset;
  /** Only evaluates the policy. It changes nothing that is learned. */
  readonly makeEnv?: MakeEnv | KnownSimulator | undefined;
  /** Whether a checkpoint will be restored. Its run settled any doubt about the data when it began. */
  readonly resumed?: boolean | undefined;
}

/** What an offline method is given. */
export interface DataTask extends TrainingTask, Pick<DataInput, "resumed"> {
  readonly nn: Runtime;
  /** With the actions and the time limit that the options state. */
  readonly data: Dataset;
  readonly simulator: KnownSimulator | undefined;
  readonly signal: AbortSignal | undefined;
}

export interface DataTypes {
  readonly input: Dataset | DataInput;
  readonly task: DataTask;
  readonly created: NeuralLearner;
  readonly policy: NeuralPolicy;
}

export const dataOptions = {
  preset: presetOption,
  actionBounds: option(
    v.strictTuple([v.number(), v.number()], "two numbers, such as -1,1"),
    undefined,
    "Lower and upper bound of every continuous action, if the data set does not state them.",
  ),
  actionCount: option(
    is.positiveWhole,
    undefined,
    "Number of discrete actions, if the data set does not state it.",
  ),
  loggedLimit: option(
    is.wholeFromZero,
    undefined,
    "Time limit of the logged episodes, if the data set marks it as a termination. 0 says that it does not.",
  ),
  estimateSteps: option(
    is.wholeFromZero,
    undefined,
    "Gradient steps of fitted Q evaluation, by default 100 / (1 - discount). At 0, no value is estimated.",
  ),
  episodeLimit: option(
    is.wholeFromZero,
    0,
    "Time limit of the episodes that evaluate the policy. 0 leaves it to the environment.",
  ),
};

export function inputOf<Input extends DataInput>(given: Dataset | Input): Input {
  const input = (Object(given).data === undefined ? { data: given } : given) as Input;
  requireDataset(input.data);
  return input;
}

export async function openData(
  { data: given, makeEnv, resumed }: DataInput,
  { options = {}, onWarning, signal }: TrainMethodOptions,
  runtime?: Runtime,
): Promise<DataTask> {
  const stated = parseOptions(dataOptions, ownOptions(dataOptions, options));
  const logged = withLoggedLimit(withStatedActions(given, stated), stated.loggedLimit);
  const { transitions, spaces, suspicions } = inspectDataset(logged);
  const nn = runtime ?? (await createRuntime());
  const simulator = makeEnv && limited(simulatorOf(makeEnv), stated.episodeLimit);
  const masked = logged.origin.masked || simulator?.isMasked;
  const data = { ...logged, origin: { ...logged.origin, masked } };
  // The cheapest learner finds a faulty data set, or an environment of another task, before any model is fitted.
  const probe = bc(nn, data, { hidden: [], random: new Random(0) }).policy();
  if (simulator) requireFit(probe, simulator);
  const start = data.origin.choices?.starts[0];
  return {
    nn,
    data,
    simulator,
    resumed,
    signal,
    summary: `${counted(transitions, "transition")}, ${spaces}`,
    notes: [
      describeBackend(nn.backend),
      ...data.notes.map((note) => `In the data set, ${note}.`),
      ...suspicions,
      ...(start
        ? [`The policy numbers its actions from 0, so its action 0 is the data's ${start}.`]
        : []),
    ],
    warn: (message) => onWarning?.(message),
  };
}

function limited(simulator: KnownSimulator, horizon: number): KnownSimulator {
  if (!horizon || horizon === simulator.horizon) return simulator;
  return {
    ...simulator,
    horizon,
    makeEnv: (random) => timeLimit(simulator.makeEnv(random), horizon),
  };
}

/** Refuses a data set that can be read in two ways which would teach the method different things. */
export function requireUnambiguous(
  { options }: Pick<Method, "options">,
  { data, resumed }: DataTask,
): void {
  if (resumed) return;
  requireKnownActions(data);
  // A method without a discount learns no values, so the endings do not matter to it.
  if ("discount" in options) requireKnownEndings(data);
}

/** For methods that learn from a fixed data set, without a dynamics model. */
export const dataSource: MethodSource<DataTypes> = {
  name: "data set",
  options: dataOptions,
  open: (input, choices) => openData(inputOf(input), choices),
  start(method, task, settings, random) {
    requireUnambiguous(method, task);
    const learner = method.create(
      { ...task, random: random.split("learner") },
      ownOptions(method.options, settings),
    );
    return offlineRun(method, learner, task, settings, random);
  },
};
