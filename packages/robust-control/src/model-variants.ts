/** A method's option `models`: variants of the simulator, by their parameters. */

import type { MakeEnv } from "@ballast-rl/agents";
import { presetIdOf } from "@ballast-rl/agents/seams";
import {
  type Env,
  InputError,
  type MethodPreset,
  type ParameterValues,
  type Random,
  wrapped,
} from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { option } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";

const EXAMPLE = "such as length:1.2,length:1.4";
export const modelsOption = option(
  v.union([v.string(), v.array(v.record(v.string(), v.number()))], `none, or a list ${EXAMPLE}`),
  undefined,
  "The other models of the uncertainty set, by the parameter that each changes, such as length:1.2,length:1.4. It may also be none, or JSON with several parameters for each model.",
);

/** For the swing-up, the walker and the pendulum, Mankowitz and others'; for CartPole, Russel's. */
const USUAL_MODELS: [RegExp, string][] = [
  [/^dm_control\/cartpole-/, "poleLength:1.4,poleLength:1.7"],
  [/^dm_control\/walker-/, "thighHalfLength:0.2375,thighHalfLength:0.25"],
  [/^CartPole-/, "poleMass:0.05,poleMass:0.5"],
  [/^Pendulum-/, "mass:1.1,mass:1.2"],
  [/^InvertedPendulum-/, "poleLength:0.8,poleLength:1"],
  [/^(Hopper|Walker2d|HalfCheetah|Ant)-/, "massScale:0.8,massScale:1.2"],
];

/** A base learner's preset, with the task's usual `models` if it has any. */
export function withUsualModels(base: (task: Pick<Env, "id">) => MethodPreset): typeof base {
  return (task) => {
    const { steps, options } = base(task);
    const models = USUAL_MODELS.find(([pattern]) => pattern.test(presetIdOf(task)))?.[1];
    return { steps, options: { ...options, ...(models && { models }) } };
  };
}

export function modelsOf(
  makeEnv: MakeEnv,
  models: string | ParameterValues[] | undefined,
  random: Random,
): Env[] {
  return changesIn(models).map((changes, i) =>
    modelOf(makeEnv(random.split("models").split(i)), changes),
  );
}

function changesIn(models: string | ParameterValues[] | undefined): ParameterValues[] {
  if (models === undefined)
    throw new InputError(`Name the other models in the option models, ${EXAMPLE}.`);
  if (typeof models !== "string") return models;
  if (models === "none") return [];
  return models.split(",").map((item) => {
    const [, name, value] = /^\s*([^:\s]+)\s*:\s*(\S+)\s*$/.exec(item) ?? [];
    if (Number.isFinite(Number(value))) return { [name]: Number(value) };
    throw new InputError(
      `models cannot read ${quote(item)}. Write NAME:VALUE for each, ${EXAMPLE}.`,
    );
  });
}

function modelOf(env: Env, changes: ParameterValues): Env {
  const { parameters } = env;
  if (!parameters)
    throw new InputError(
      "This method needs an environment whose parameters can be set, to make its other models.",
    );
  const own = parameters.get();
  const unknown = Object.keys(changes).find((name) => !Object.hasOwn(own, name));
  if (unknown !== undefined)
    throw new InputError(
      `There is no parameter ${quote(unknown)}. The parameters are: ${Object.keys(own).join(", ")}.`,
    );
  return {
    ...wrapped(env),
    reset() {
      const first = env.reset();
      // Afterwards, since under `randomize` a reset draws them.
      parameters.set({ ...own, ...changes });
      return first;
    },
  };
}
