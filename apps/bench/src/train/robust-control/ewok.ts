import { dqnOptions, ppoOptions, sacOptions, td3Options } from "@ballast-rl/agents/seams";
import { oneOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { namesEnv } from "@ballast-rl/envs/node";
import { type EwokOptions, ewok } from "@ballast-rl/robust-control/ewok";
import { ewokEntries } from "@ballast-rl/robust-control/internal";
import { tell } from "../../cli/terminal.js";
import { openSimulator } from "../../simulators/open.js";
import { envsOf } from "../../simulators/streams.js";
import type { Config, Options } from "../config.js";
import type { TrainMethod } from "../method.js";
import { envsEntry, type NeuralMethod, trainMethodOf } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

const NEURAL = {
  dqn: dqnOptions,
  ppo: { ...ppoOptions, envs: envsEntry },
  sac: sacOptions,
  td3: td3Options,
};
type Base = keyof typeof NEURAL | "q-learning";

const description = "A base learner in a stochastic simulator that leans toward bad outcomes";
const entries = {
  base: option(
    oneOf(["q-learning", "dqn", "ppo", "sac", "td3"]),
    undefined,
    "q-learning, dqn, ppo, sac or td3, whose options apply too (default: by the environment)",
  ),
  ...ewokEntries,
};

const goal = ({ candidates }: Options): string =>
  `A return that holds up when each step leans toward the worst of ${candidates} draws`;
const warn =
  (remedy: string) =>
  (warning: string): void =>
    tell(`Warning: ${warning}${remedy}`);

export function ewokOver(base: keyof typeof NEURAL): NeuralMethod {
  return {
    description,
    entries: { ...entries, ...NEURAL[base] },
    goal,
    preset: (envId) => basePreset(base, envId),
    create: (nn, make, { envs, ...options }, random) =>
      ewok(nn, envsOf(make, envs, random), {
        ...options,
        base,
        random: random.split("learner"),
        onWarning: warn(" The options actionNoise and randomActions add some."),
      } as EwokOptions),
  };
}

function over(base: Base): TrainMethod {
  if (base === "q-learning") throw new Error("ewok over Q-learning is not defined yet.");
  return trainMethodOf("ewok", ewokOver(base));
}

async function usualBase(config: Config & { readonly env: string }): Promise<Base> {
  if (!namesEnv(config.env)) return "q-learning";
  const { actionSpace } = await openSimulator(config.env, config);
  return actionSpace.kind === "discrete" ? "dqn" : "sac";
}

/** Its options depend on its base, so it finds that first. */
export const EWOK: TrainMethod = {
  description,
  schema: entries,
  async open(config) {
    const { base = await usualBase(config) } = parseOptions(
      { base: entries.base },
      { base: config.options?.base },
    );
    return over(base).open({ ...config, options: { ...config.options, base } });
  },
};
