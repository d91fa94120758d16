/** A defence is a base learner that trains against an adversary. */
import type { TeamAdversary, TeamMethodName } from "@ballast-rl/agents";
import {
  type TeamTask,
  type TeamTypes,
  teamBaseMethods,
  teamSource,
} from "@ballast-rl/agents/seams";
import { defineMethod, type Method, type MethodPreset } from "@ballast-rl/core-mdp";
import {
  type Declarations,
  is,
  option,
  ownOptions,
  parseOptions,
  withDefault,
} from "@ballast-rl/core-mdp/options";
import type { TeamAdversaryDefinition } from "./definition.js";

/**
 * A base learner with an adversary's options, which trains against that adversary.
 *
 * @param choice - The option that chose the learner or the adversary.
 */
export function against(
  base: Method<TeamTypes>,
  defence: TeamAdversaryDefinition,
  choice: Declarations,
): Method<TeamTypes> {
  const adversaryOf = (given: object = {}): TeamAdversary =>
    defence.create(ownOptions(defence.options, given));
  return {
    ...base,
    options: { ...choice, ...base.options, ...defence.options },
    preset(task, choices) {
      const adversary = adversaryOf(choices.options);
      const preset = base.preset?.({ ...task, adversary }, choices) as MethodPreset;
      if (Number(choices.options?.cleanSteps) >= (choices.steps ?? preset.steps))
        task.warn(
          `The run ends within its cleanSteps, so it never trains against ${adversary.name}.`,
        );
      return preset;
    },
    goal: (settings) => `A team's return that holds up against ${adversaryOf(settings).name}`,
    create: (task, given) =>
      base.create({ ...task, adversary: adversaryOf(given) }, ownOptions(base.options, given)),
  };
}

const baseChoice = {
  base: option(
    is.oneOf(Object.keys(teamBaseMethods) as TeamMethodName[]),
    undefined,
    "The base learner, whose options apply too: vdn, qmix, mappo or maddpg. By default it is qmix, or maddpg for continuous actions.",
  ),
};

/** Defines a method that trains a team against an adversary. Its option `base` chooses the learner. */
export function defineTeamDefence(
  about: Pick<Method, "name" | "description" | "paper" | "supports">,
  defence: TeamAdversaryDefinition,
): Method<TeamTypes> {
  function over({ actionSpace }: TeamTask, given: object = {}): Method<TeamTypes> {
    const usual = actionSpace.kind === "discrete" ? "qmix" : "maddpg";
    const { base = usual } = parseOptions(baseChoice, ownOptions(baseChoice, given));
    const choice = { base: withDefault(baseChoice.base, base) };
    return { ...against(teamBaseMethods[base], defence, choice), ...about };
  }
  return defineMethod<TeamTypes, Declarations>({
    ...about,
    learnsFrom: teamSource,
    options: { ...baseChoice, ...defence.options },
    specialize: (task, { options }) => over(task, options),
    create: (task, settings) => over(task, settings).create(task, settings),
  });
}
