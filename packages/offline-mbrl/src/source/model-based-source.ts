import type { NeuralLearner, NeuralPolicy } from "@ballast-rl/agents";
import { InputError, type MethodSource } from "@ballast-rl/core-mdp";
import { formatShare, quote } from "@ballast-rl/core-mdp/format";
import { option, ownOptions, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Dataset } from "../data/dataset.js";
import { Dynamics } from "../dynamics/ensemble.js";
import { fitDynamics } from "../dynamics/fit.js";
import { dynamicsOptionsIn, modelOptions } from "../dynamics/options.js";
import {
  falseEndings,
  guessTermination,
  isTerminationName,
  TERMINATIONS,
  type Termination,
  type TerminationGuess,
} from "../dynamics/termination.js";
import type { WorldOptions } from "../dynamics/world.js";
import { requireContinuous } from "../learner.js";
import { offlineRun } from "./offline-run.js";
import {
  type DataInput,
  type DataTask,
  dataOptions,
  inputOf,
  openData,
  requireUnambiguous,
} from "./source.js";

export interface ModelBasedInput extends DataInput {
  /** A model to use in place of a new one, or a stand-in for `fitDynamics`, such as one with a cache. */
  readonly dynamics?: Dynamics | typeof fitDynamics | undefined;
  /** A rule of your own for where rollouts end. */
  readonly termination?: Termination | undefined;
}

export interface ModelBasedTypes {
  readonly input: Dataset | ModelBasedInput;
  readonly task: DataTask & {
    readonly termination: Termination;
    readonly fitDynamics: typeof fitDynamics;
  };
  /** Makes the learner, once the model is fitted. */
  readonly created: (model: WorldOptions) => NeuralLearner;
  readonly policy: NeuralPolicy;
}

const namingOptions = {
  dynamics: option(
    v.string("a file"),
    undefined,
    "For the command: an earlier run's dynamics.safetensors, in place of a new model.",
  ),
  termination: option(
    v.string("a name or a file"),
    undefined,
    "Where model rollouts end: hopper, walker2d, halfcheetah, ant, liquidation, none or, for the command, a module whose default export takes an observation. By default it is inferred from the data.",
  ),
};

/** For methods that learn in a dynamics model, which is first fitted to a data set. */
export const modelBasedSource: MethodSource<ModelBasedTypes> = {
  name: "data set",
  options: { ...modelOptions, ...namingOptions, ...dataOptions },
  async open(given, choices) {
    const input = inputOf(given);
    const named = parseOptions(namingOptions, ownOptions(namingOptions, choices.options ?? {}));
    if (named.dynamics !== undefined && !input.dynamics)
      throw new InputError(
        "The option dynamics names a file, which only the command reads. Pass the model itself, as { data, dynamics }.",
      );
    const { dynamics = fitDynamics } = input;
    if (!(dynamics instanceof Dynamics || typeof dynamics === "function"))
      throw new InputError("dynamics must be a model from fitDynamics or decodeDynamics.");
    const runtime = dynamics instanceof Dynamics ? dynamics.nn : undefined;
    const task = await openData(input, choices, runtime);
    const { rule, description } = terminationFor(task.data, named.termination, input.termination);
    const note = `Rollouts end ${description}. The option termination sets another rule.`;
    return {
      ...task,
      notes: [...task.notes, note],
      termination: rule,
      fitDynamics: dynamics instanceof Dynamics ? async () => dynamics : dynamics,
    };
  },
  async start(method, task, settings, random) {
    const { nn, data, termination, signal } = task;
    requireContinuous(method.name, data);
    requireUnambiguous(method, task);
    const fitting = { ...dynamicsOptionsIn(settings), signal, random: random.split("model") };
    const model = { dynamics: await task.fitDynamics(nn, data, fitting), termination };
    const create = method.create(
      { ...task, random: random.split("learner") },
      ownOptions(method.options, settings),
    );
    return offlineRun(method, create(model), task, settings, random, model);
  },
};

function terminationFor(
  data: Dataset,
  name: string | undefined,
  own: Termination | undefined,
): TerminationGuess {
  if (name === undefined && !own) return guessTermination(data);
  const rule = own ?? (isTerminationName(name) && TERMINATIONS[name]);
  if (typeof rule !== "function")
    throw new InputError(
      `termination must be one of ${Object.keys(TERMINATIONS).join(", ")}, or a rule of your own: a module's path for the command, or a function beside the data. It is ${quote(String(own ?? name))}.`,
    );
  const share = falseEndings(rule, data);
  const doubt =
    share > 0 ? `, which would have cut off ${formatShare(share, 2)} of the logged steps` : "";
  const source = name === undefined ? "your rule" : `the rule ${name}`;
  return { rule, description: rule === TERMINATIONS.none ? "nowhere" : `by ${source}${doubt}` };
}
