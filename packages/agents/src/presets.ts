import type { DqnOptions } from "./dqn/options.js";
import type { MpoOptions } from "./mpo/options.js";
import type { PpoOptions } from "./ppo/options.js";
import type { SacOptions } from "./sac/options.js";
import type { DdpgOptions, Td3Options } from "./td3/options.js";

export interface OptionsByMethod {
  dqn: DqnOptions;
  ppo: PpoOptions;
  sac: SacOptions;
  td3: Td3Options;
  ddpg: DdpgOptions;
  mpo: MpoOptions;
}

export type MethodName = keyof OptionsByMethod;

/** Settings that suit a built-in task. A later release may improve them. */
export interface Preset<Method extends MethodName = MethodName> {
  readonly steps: number;
  /** How many environments PPO steps together. */
  readonly envs?: number;
  readonly options: Omit<OptionsByMethod[Method], "random">;
}

const DEFAULT_STEPS = 100_000;
const LOCOMOTION = /^(Hopper|Walker2d|HalfCheetah|Ant)-|^dm_control\/walker-/;

/** The built-in tasks' observations are already of a size that suits a network. */
const RAW = { normalizeObservations: false };
const PENDULUM = {
  ...RAW,
  hidden: [64, 64],
  batchSize: 128,
  discount: 0.98,
  learningRate: 1e-3,
  targetRate: 0.01,
};

/** Squared errors, since a rare fall must count in full, and a learning rate that ends near 0. */
function dqnPreset(steps: number, changes: Preset<"dqn">["options"] = {}): Preset<"dqn"> {
  const errors = { huberDelta: 100, maxGradientNorm: 1000 };
  const rounds = {
    trainEvery: 16,
    gradientSteps: 8,
    batchSize: 128,
    targetEvery: 64,
    targetRate: 1,
  };
  return {
    steps,
    options: {
      ...errors,
      ...rounds,
      learningRate: 1e-3,
      decaySteps: steps,
      explorationSteps: steps / 10,
      ...changes,
    },
  };
}

/** Near the settings of the RL Baselines3 Zoo. With those of the other tasks, the car never arrives. */
const MOUNTAIN_CAR = {
  ...RAW,
  hidden: [128, 128],
  discount: 0.98,
  learningRate: 4e-3,
  decaySteps: 150_000,
  double: false,
  huberDelta: 1,
  maxGradientNorm: 10,
  bufferSize: 10_000,
  targetEvery: 300,
  explorationSteps: 24_000,
  finalExploration: 0.07,
};

const offPolicy = <Options>(
  locomotion: Options,
): [RegExp, { steps: number; options: Options | typeof PENDULUM }][] => [
  [/^(Pendulum|InvertedPendulum)-/, { steps: 20_000, options: PENDULUM }],
  [/^dm_control\/cartpole-/, { steps: 60_000, options: { ...PENDULUM, discount: 0.99 } }],
  [LOCOMOTION, { steps: 200_000, options: { ...RAW, warmupSteps: 5000, ...locomotion } }],
];

/** The first whose pattern matches the environment's id applies. */
const PRESETS: { [Method in MethodName]: [RegExp, Preset<Method>][] } = {
  dqn: [
    [/^CartPole-/, dqnPreset(80_000)],
    [/^Acrobot-/, dqnPreset(80_000)],
    [/^MountainCar-/, dqnPreset(120_000, MOUNTAIN_CAR)],
  ],
  ppo: [
    [
      /^CartPole-/,
      {
        steps: 100_000,
        envs: 8,
        options: {
          ...RAW,
          normalizeRewards: false,
          rolloutSteps: 32,
          batchSize: 256,
          epochs: 20,
          discount: 0.98,
          lambda: 0.8,
          learningRate: 1e-3,
          decaySteps: 100_000,
        },
      },
    ],
    [
      /^Pendulum-/,
      {
        steps: 100_000,
        envs: 4,
        options: { rolloutSteps: 512, discount: 0.9, learningRate: 1e-3, decaySteps: 100_000 },
      },
    ],
    [
      /^Acrobot-/,
      {
        steps: 200_000,
        envs: 8,
        options: { rolloutSteps: 256, epochs: 4, learningRate: 1e-3, decaySteps: 200_000 },
      },
    ],
    [LOCOMOTION, { steps: 1_000_000, options: { decaySteps: 1_000_000, initialLogStd: -0.5 } }],
  ],
  sac: offPolicy({ batchSize: 128, learningRate: 7e-4 }),
  td3: offPolicy({ batchSize: 128 }),
  ddpg: offPolicy({ batchSize: 128 }),
  // The default limit on the deviation suits a million steps. Shorter runs must narrow it faster.
  mpo: offPolicy({ batchSize: 128 }).map(([pattern, { steps, options }]) => [
    pattern,
    { steps, options: { ...options, deviationKl: 2e-4 } },
  ]),
};

/**
 * A method's settings for a built-in environment. For any other they are its defaults.
 *
 * @example
 * const { steps, options } = presetFor("sac", "Pendulum-v1");
 * await train(sac(nn, env, { ...options, random }), { steps });
 */
export function presetFor<Method extends MethodName>(
  method: Method,
  envId: string,
): Preset<Method> {
  const found = PRESETS[method].find(([pattern]) => pattern.test(envId));
  return found
    ? structuredClone(found[1])
    : ({ steps: DEFAULT_STEPS, options: {} } as Preset<Method>);
}
