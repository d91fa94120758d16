import {
  type Env,
  type Method,
  type MethodSource,
  type OptionValues,
  type Random,
  type TrainingTask,
  timeLimit,
} from "@ballast-rl/core-mdp";
import { is, option, ownOptions } from "@ballast-rl/core-mdp/options";
import { type Backend, createRuntime, type Runtime } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import type { NeuralPolicy } from "../policy/policy.js";
import { networkRun } from "./network-run.js";
import { aboutSetting } from "./setting.js";
import { type MakeEnv, type Simulator, simulatorOf } from "./simulator.js";
import { describeSpaces } from "./spaces.js";
import { variationOptions, varied } from "./variations.js";

/** What a method that trains a network in a simulator is given. */
export interface SimulatorTask extends Simulator, TrainingTask {
  readonly nn: Runtime;
}

export interface SimulatorTypes {
  readonly input: MakeEnv | Simulator;
  readonly task: SimulatorTask;
  readonly created: NeuralLearner;
  readonly policy: NeuralPolicy;
}

/** For a method that steps several environments together. */
export const envsOption = option(is.positiveWhole, 1, "Number of environments that step together.");

const sourceOptions = {
  ...variationOptions,
  horizon: option(
    is.wholeFromZero,
    0,
    "Time limit of an episode, in steps. 0 leaves it to the environment.",
  ),
};

export function describeBackend(backend: Backend): string {
  return backend.name === "native"
    ? `The back end is native, with ${backend.instructions}.`
    : `The back end is wasm. ${backend.reason}`;
}

/** For methods that train one agent's network in a simulator. */
export const simulatorSource: MethodSource<SimulatorTypes> = {
  name: "simulator",
  options: sourceOptions,
  async open(input, { onWarning }) {
    const simulator = simulatorOf(input);
    const nn = await createRuntime();
    return {
      ...simulator,
      nn,
      summary: describeSpaces(simulator),
      notes: [describeBackend(nn.backend)],
      warn: (message) => onWarning?.(message),
    };
  },
  start(method, task, settings, random) {
    const { horizon } = ownOptions(sourceOptions, settings);
    const makeEnv = (stream: Random): Env =>
      horizon ? timeLimit(task.makeEnv(stream), horizon) : task.makeEnv(stream);
    const learner = variedLearner(method, { ...task, makeEnv }, settings, random);
    const about = { method: method.name, ...aboutSetting(task.id, { param: task.param, horizon }) };
    const run = networkRun(learner, { ...task, makeEnv }, about, random.split("evaluation"));
    return { ...run, goal: method.goal?.(settings) ?? run.goal };
  },
};

/** The method's learner, in environments that `randomize` and the other variations have changed. */
function variedLearner(
  method: Method<SimulatorTypes>,
  task: SimulatorTask,
  settings: OptionValues,
  random: Random,
): NeuralLearner {
  const variations = ownOptions(variationOptions, settings);
  const makeEnv = (stream: Random): Env => varied(task.makeEnv(stream), variations);
  return method.create({ ...task, makeEnv, random }, ownOptions(method.options, settings));
}
