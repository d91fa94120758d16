import {
  maddpg,
  mappo,
  type NeuralLearner,
  qmix,
  type TeamMethodName,
  teamPresetFor,
  vdn,
} from "@ballast-rl/agents";
import {
  describeBackend,
  describeSpaces,
  maddpgEntries,
  mappoEntries,
  qmixEntries,
  vdnEntries,
} from "@ballast-rl/agents/internal";
import type { Random } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import {
  type Declarations,
  oneOf,
  option,
  ownOptions,
  parseOptions,
} from "@ballast-rl/core-mdp/options";
import { createRuntime, type Runtime } from "@ballast-rl/nn";
import { aboutSetting } from "../../policies/setting.js";
import { envsOf } from "../../simulators/streams.js";
import { TEAM_DEFENCES, type TeamDefenceName } from "../../teams/adversaries.js";
import { openTeamSimulator, type TeamSimulator } from "../../teams/open.js";
import type { Config, Options } from "../config.js";
import type { Problem, TrainMethod } from "../method.js";
import { envsEntry } from "../neural/method.js";
import { teamTrainee } from "./trainee.js";

const BASES = {
  vdn: {
    description: "A team whose value is the sum of its agents', for discrete actions",
    entries: vdnEntries,
    create: vdn,
  },
  qmix: {
    description: "A team whose value rises with each agent's, for discrete actions",
    entries: qmixEntries,
    create: qmix,
  },
  mappo: {
    description: "PPO for a team with a central critic, for any actions",
    entries: mappoEntries,
    create: mappo,
  },
  maddpg: {
    description: "DDPG for a team with a central critic, for continuous actions",
    entries: maddpgEntries,
    create: maddpg,
  },
};

/** A team under attack gets this many times its preset's steps. */
const DEFENCE_STRETCH = 2;

/** A base learner, what it trains against, and the options of both. */
export interface TeamRecipe {
  readonly base: TeamMethodName;
  readonly adversary?: TeamDefenceName | undefined;
  readonly options: Options;
}

const own = (entries: Declarations, options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([key]) => key in entries));

export function teamLearnerOf(
  nn: Runtime,
  { make }: TeamSimulator,
  { base, adversary, options }: TeamRecipe,
  random: Random,
): NeuralLearner {
  const { create, entries } = BASES[base];
  const defence = adversary && TEAM_DEFENCES[adversary];
  return create(nn, envsOf(make, Number(options.envs), random), {
    ...own(entries, options),
    adversary: defence?.create(own(defence.entries, options)),
    random: random.split("learner"),
  });
}

const adversaryEntry = option(
  oneOf(Object.keys(TEAM_DEFENCES) as TeamDefenceName[]),
  undefined,
  `what the team trains against, whose options apply too: ${Object.keys(TEAM_DEFENCES).join(", ")}`,
);
const baseEntry = option(
  oneOf(Object.keys(BASES) as TeamMethodName[]),
  undefined,
  "vdn, qmix, mappo or maddpg, whose options apply too (default: qmix, or maddpg for continuous actions)",
);

/** @param choice - The option that picked the other half of the recipe. */
async function problemOf(
  config: Config & { readonly env: string },
  simulator: TeamSimulator,
  { base, adversary }: Omit<TeamRecipe, "options">,
  choice: Declarations,
): Promise<Problem> {
  const preset = teamPresetFor(base, config.env);
  const schema = {
    ...choice,
    ...BASES[base].entries,
    envs: envsEntry,
    ...(adversary && TEAM_DEFENCES[adversary].entries),
  };
  const steps = preset.steps * (adversary ? DEFENCE_STRETCH : 1);
  const options = parseOptions(schema, {
    ...preset.options,
    envs: preset.envs,
    decaySteps: steps,
    ...config.options,
  });
  const nn = await createRuntime();
  const isIdle = adversary && Number(options.cleanSteps) >= (config.steps ?? steps);
  return {
    settled: { steps: config.steps ?? steps, options, param: simulator.param },
    summary: `${counted(simulator.agents.length, "agent")}, each with ${describeSpaces(simulator)}`,
    notes: [
      describeBackend(nn.backend),
      ...(isIdle ? [`The run ends within its cleanSteps, so ${adversary} never joins in.`] : []),
    ],
    policyFile: "policy.safetensors",
    identity: simulator.identity,
    prepare: (random) => ({
      ...teamTrainee(
        teamLearnerOf(nn, simulator, { base, adversary, options }, random),
        simulator,
        { method: config.method ?? base, ...aboutSetting({ ...config, param: simulator.param }) },
        random.split("evaluation"),
      ),
      goal: adversary
        ? `A team's return that holds up against ${adversary}`
        : "The team's best mean return",
    }),
  };
}

function baseMethod(base: TeamMethodName): TrainMethod {
  const choice = { adversary: adversaryEntry };
  return {
    description: BASES[base].description,
    schema: { ...choice, ...BASES[base].entries, envs: envsEntry },
    async open(config) {
      const { adversary } = parseOptions(choice, ownOptions(choice, config.options ?? {}));
      return problemOf(
        config,
        await openTeamSimulator(config.env, config),
        { base, adversary },
        choice,
      );
    },
  };
}

function defenceMethod(adversary: TeamDefenceName, description: string): TrainMethod {
  const choice = { base: baseEntry };
  return {
    description,
    schema: { ...choice, ...TEAM_DEFENCES[adversary].entries },
    async open(config) {
      const simulator = await openTeamSimulator(config.env, config);
      const usual = simulator.actionSpace.kind === "discrete" ? "qmix" : "maddpg";
      const { base = usual } = parseOptions(choice, ownOptions(choice, config.options ?? {}));
      return problemOf(
        { ...config, options: { ...config.options, base } },
        simulator,
        { base, adversary },
        choice,
      );
    },
  };
}

export const TEAM_METHODS: Readonly<Record<string, TrainMethod>> = {
  ...Object.fromEntries(
    Object.keys(BASES).map((base) => [base, baseMethod(base as TeamMethodName)]),
  ),
  atsa: defenceMethod(
    "atsa",
    "A team that trains against a stochastic adversary of its observations; experimental for continuous actions",
  ),
  ibal: defenceMethod("ibal", "A team that trains with its members cut off from each other"),
};
