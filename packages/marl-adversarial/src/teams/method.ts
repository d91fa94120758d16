import { type TeamTypes, teamBaseMethods } from "@ballast-rl/agents/seams";
import { defineMethod, type Method } from "@ballast-rl/core-mdp";
import {
  type Declarations,
  is,
  option,
  ownOptions,
  parseOptions,
} from "@ballast-rl/core-mdp/options";
import { type TeamDefenceName, teamDefences } from "./catalogue.js";
import { against } from "./defence.js";

const choice = {
  adversary: option(
    is.oneOf(Object.keys(teamDefences) as TeamDefenceName[]),
    undefined,
    "The adversary that the team trains against, whose options apply too: random, fgsm, disabled, atla, paad, atsa, ibal or ernie. It doubles the preset's steps.",
  ),
};

function withAdversaryOption(base: Method<TeamTypes>): Method<TeamTypes> {
  const undefended = { ...base, options: { ...choice, ...base.options } };
  function chosenBy(given: object = {}): Method<TeamTypes> {
    const { adversary } = parseOptions(choice, ownOptions(choice, given));
    return adversary ? against(base, teamDefences[adversary], choice) : undefended;
  }
  return defineMethod<TeamTypes, Declarations>({
    ...undefended,
    specialize: (_task, { options }) => chosenBy(options),
    create: (task, settings) => chosenBy(settings).create(task, settings),
  });
}

export const vdnMethod = withAdversaryOption(teamBaseMethods.vdn);
export const qmixMethod = withAdversaryOption(teamBaseMethods.qmix);
export const mappoMethod = withAdversaryOption(teamBaseMethods.mappo);
export const maddpgMethod = withAdversaryOption(teamBaseMethods.maddpg);
