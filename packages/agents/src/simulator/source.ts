import {
  type Choices,
  type Env,
  InputError,
  type MethodSource,
  type Random,
  type TrainingTask,
  timeLimit,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { is, option, ownOptions } from "@ballast-rl/core-mdp/options";
import { type Backend, createRuntime, type Runtime } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import type { NeuralPolicy } from "../policy/policy.js";
import { WarmStart } from "../warm-start/warm-start.js";
import { networkRun } from "./network-run.js";
import { aboutSetting } from "./setting.js";
import { type MakeEnv, type Simulator, simulatorOf } from "./simulator.js";
import { describeSpaces } from "./spaces.js";
import { variationOptions, varied } from "./variations.js";

/** What a method that trains a network in a simulator is given. */
export interface SimulatorTask extends Simulator, TrainingTask {
  readonly nn: Runtime;
  /** A policy to start from. */
  readonly init?: NeuralPolicy | undefined;
}

/** The types of a method that learns from `simulatorSource`. */
export interface SimulatorTypes {
  readonly input: MakeEnv | Simulator;
  readonly task: SimulatorTask;
  readonly created: NeuralLearner;
  readonly policy: NeuralPolicy;
}

/** For a method that steps several environments together. */
export const envsOption = option(is.positiveWhole, 1, "Number of environments that step together.");

/** For which a warm start's actor stays as it is. */
const CRITIC_STEPS = 5000;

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

/** A simulator as a method's task, with a runtime for its networks. */
export async function neuralTask<World>(
  simulator: World,
  summary: string,
  { onWarning }: Choices,
): Promise<World & TrainingTask & { readonly nn: Runtime }> {
  const nn = await createRuntime();
  const notes = [describeBackend(nn.backend)];
  return { ...simulator, nn, summary, notes, warn: (message) => onWarning?.(message) };
}

/** For methods that train one agent's network in a simulator. */
export const simulatorSource: MethodSource<SimulatorTypes> = {
  name: "simulator",
  options: sourceOptions,
  open(input, choices) {
    const simulator = simulatorOf(input);
    const init = choices.init as NeuralPolicy | undefined;
    if (init !== undefined && !init?.actor)
      throw new InputError(`init must be a neural policy, not ${describeValue(init)}.`);
    return neuralTask({ ...simulator, init }, describeSpaces(simulator), choices);
  },
  start(method, task, settings, random) {
    const { horizon, ...variations } = ownOptions(sourceOptions, settings);
    const makeEnv = (stream: Random): Env =>
      horizon ? timeLimit(task.makeEnv(stream), horizon) : task.makeEnv(stream);
    const makeVaried: MakeEnv = (stream) => varied(makeEnv(stream), variations);
    const start = { makeEnv: makeVaried, random: random.split("init"), criticSteps: CRITIC_STEPS };
    const init = task.init && new WarmStart(task.init, start);
    const learner = method.create(
      { ...task, makeEnv: makeVaried, random },
      { ...ownOptions(method.options, settings), ...(init && { init }) },
    );
    if (init && !init.how)
      throw new InputError(`${method.name} cannot start from a policy. ppo can start from any.`);
    const about = { method: method.name, ...aboutSetting(task.id, { param: task.param, horizon }) };
    const run = networkRun(learner, { ...task, makeEnv }, about, random.split("evaluation"));
    return { ...run, goal: method.goal?.(settings) ?? run.goal };
  },
};
