import { envsOf, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod, InputError } from "@ballast-rl/core-mdp";
import { is, option } from "@ballast-rl/core-mdp/options";
import { cvar, expectation, wang } from "@ballast-rl/risk-measures";
import { crpoOptions, ramuOptions } from "./options.js";
import { crpoPreset, ramuPreset } from "./preset.js";
import { crpo, ramu } from "./ramu.js";

const limitOf = (costPerStep: number | undefined): string =>
  costPerStep === undefined ? "" : `, at a mean cost of at most ${costPerStep} a step`;

export const ramuMethod = defineMethod({
  name: "ramu",
  description:
    "MPO that is risk-averse to perturbations of each step, with an optional limit on cost",
  paper: {
    authors: "Queeney and Benosman",
    title: "Risk-Averse Model Uncertainty for Distributionally Robust Safe Reinforcement Learning",
  },
  supports: "Bounded continuous actions and vector observations, with or without costs",
  learnsFrom: simulatorSource,
  options: {
    risk: option(
      is.oneOf(["wang", "cvar", "expectation"]),
      "wang",
      "Distortion risk measure over the perturbed successors: wang, cvar or expectation.",
    ),
    shift: option(
      is.nonNegative,
      0.75,
      "Strength η of the Wang risk distortion, in standard deviations. 0 is risk-neutral.",
    ),
    level: option(is.share, 0.4, "Tail probability of cvar."),
    ...ramuOptions,
  },
  preset: ramuPreset,
  goal: ({ epsilon, costPerStep }) =>
    `A return that holds up when each step's change is off by a share of ${epsilon}${limitOf(costPerStep)}`,
  create: ({ nn, makeEnv, random }, { risk, shift, level, ...settings }) =>
    ramu(nn, envsOf(makeEnv, 1, random)[0], {
      ...settings,
      risk: { wang: () => wang(shift), cvar: () => cvar(level), expectation }[risk](),
      random: random.split("learner"),
    }),
});

export const crpoMethod = defineMethod({
  name: "crpo",
  description: "MPO with a limit on cost, and optionally an adversary on its actions",
  paper: {
    authors: "Xu, Liang and Lan",
    title: "CRPO: A New Approach for Safe Reinforcement Learning with Convergence Guarantee",
  },
  supports: "Bounded continuous actions and vector observations, with costs",
  learnsFrom: simulatorSource,
  options: crpoOptions,
  preset: crpoPreset,
  goal: ({ costPerStep }) => `The best mean return${limitOf(costPerStep)}`,
  create({ nn, makeEnv, random }, settings) {
    if (settings.costPerStep === undefined)
      throw new InputError("crpo needs a limit, in the option costPerStep. Without one it is mpo.");
    const [env] = envsOf(makeEnv, 1, random);
    return crpo(nn, env, { ...settings, random: random.split("learner") });
  },
});
