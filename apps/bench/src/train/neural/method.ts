import type { NeuralLearner } from "@ballast-rl/agents";
import {
  describeBackend,
  describeSpaces,
  type Variations,
  variationOptions,
  varied,
} from "@ballast-rl/agents/internal";
import type { Env, Random } from "@ballast-rl/core-mdp";
import {
  type Declarations,
  option,
  parseOptions,
  positiveWhole,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import { createRuntime, type Runtime } from "@ballast-rl/nn";
import { aboutSetting } from "../../policies/setting.js";
import { openSimulator } from "../../simulators/open.js";
import type { Config, Options } from "../config.js";
import type { TrainMethod } from "../method.js";
import { neuralTrainee } from "./trainee.js";

/** A method that trains a network. */
export interface NeuralMethod {
  readonly description: string;
  readonly entries: Declarations;
  /** Its goal, if that is not the best mean return. */
  goal?(options: Options): string;
  /** Settings that suit an environment. Some may follow from the steps that the user chose. */
  preset(envId: string, chosen: Pick<Config, "steps">): { steps: number; options: object };
  /** Every stream, its environments' too, comes from `random`. */
  create(
    nn: Runtime,
    make: (random: Random) => Env,
    options: Options,
    random: Random,
  ): NeuralLearner;
}

export const envsEntry = option(positiveWhole, 1, "environments that step together");
const horizon = option(
  wholeFromZero,
  0,
  "cut episodes after this many steps; 0 leaves it to the environment",
);
const INEXACT =
  "This environment's state cannot be saved, so a resumed run starts a new episode and differs from an unbroken one.";

/** The method's learner, in environments changed by the variations among its options. */
export function createVaried(
  method: NeuralMethod,
  nn: Runtime,
  plain: (random: Random) => Env,
  all: Options,
  random: Random,
): NeuralLearner {
  const { randomize, actionNoise, randomActions, ...options } = all as Options & Variations;
  const make = (stream: Random): Env =>
    varied(plain(stream), { randomize, actionNoise, randomActions });
  return method.create(nn, make, options, random);
}

export function trainMethodsOf(
  methods: Readonly<Record<string, NeuralMethod>>,
): Record<string, TrainMethod> {
  return Object.fromEntries(
    Object.entries(methods).map(([name, method]) => [name, trainMethodOf(name, method)]),
  );
}

export function trainMethodOf(name: string, method: NeuralMethod): TrainMethod {
  const { description, entries, goal, preset } = method;
  const schema = { ...entries, ...variationOptions, horizon };
  return {
    description,
    schema,
    async open(config) {
      const usual = preset(config.env.replace(/^gym:/, ""), config);
      const all = parseOptions(schema, { ...usual.options, ...config.options });
      const { horizon, ...options } = all as Options & { horizon: number };
      const simulator = await openSimulator(config.env, config, horizon);
      const nn = await createRuntime();
      return {
        settled: { steps: config.steps ?? usual.steps, options: all, param: simulator.param },
        summary: describeSpaces(simulator),
        notes: [
          describeBackend(nn.backend),
          ...simulator.notes,
          ...(simulator.hasState ? [] : [INEXACT]),
        ],
        policyFile: "policy.safetensors",
        identity: simulator.identity,
        prepare(random) {
          const learner = createVaried(method, nn, simulator.makeEnv, options, random);
          const trainee = neuralTrainee(
            learner,
            simulator,
            { method: name, ...aboutSetting({ ...config, param: simulator.param, horizon }) },
            random.split("evaluation"),
          );
          return { ...trainee, goal: goal?.(options) ?? trainee.goal };
        },
      };
    },
  };
}
