import { defineMethod, type Method } from "@ballast-rl/core-mdp";
import { type Declarations, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { NeuralLearner } from "../learner.js";
import { type Seeded, settingsOf } from "../options.js";
import { presetIdOf } from "../presets.js";
import { envsOf } from "../simulator/simulator.js";
import { envsOption } from "../simulator/source.js";
import type { TeamSpaces } from "./actor.js";
import { type TeamAgent, teamLearner } from "./learner.js";
import { type TeamOptions, teamAdversary } from "./options.js";
import { type TeamMethodName, teamPresetFor } from "./presets.js";
import { lanesIn, type TeamEnvs } from "./round.js";
import { type TeamTypes, teamSource } from "./source.js";

/** What makes both the function and the method of VDN, QMIX, MAPPO or MADDPG. */
export interface BaseLearner<Declared extends Declarations>
  extends Pick<Method, "description" | "paper" | "supports"> {
  readonly name: TeamMethodName;
  readonly options: Declared;
  agent(nn: Runtime, spaces: TeamSpaces, settings: SettingsOf<Declared> & Seeded): TeamAgent;
}

const adversary = option(teamAdversary, undefined, "The adversary that the team trains against.");

/** Options that are left out come from the preset for the environment's id. */
export function learnerOf<Declared extends Declarations>(
  base: BaseLearner<Declared>,
  nn: Runtime,
  envs: TeamEnvs,
  options: TeamOptions,
): NeuralLearner {
  const lanes = lanesIn(envs);
  const preset = teamPresetFor(base.name, presetIdOf(lanes[0]), Boolean(options?.adversary));
  const settings = settingsOf<Declared>({ ...base.options, adversary }, options, preset.options);
  return teamLearner(base.agent(nn, lanes[0], settings), lanes, settings);
}

export function methodOf<Declared extends Declarations>(
  base: BaseLearner<Declared>,
): Method<TeamTypes> {
  const { agent, options, ...about } = base;
  return defineMethod({
    ...about,
    learnsFrom: teamSource,
    options: { ...(options as Declarations), envs: envsOption },
    preset(task) {
      const preset = teamPresetFor(base.name, presetIdOf(task), task.adversary !== undefined);
      return { steps: preset.steps, options: { ...preset.options, envs: preset.envs } };
    },
    create: ({ nn, makeEnv, adversary, random }, { envs, ...settings }) =>
      learnerOf(base, nn, envsOf(makeEnv, envs, random), {
        ...settings,
        adversary,
        random: random.split("learner"),
      }),
  });
}
