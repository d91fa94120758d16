import { InputError } from "@ballast-rl/core-mdp";
import { nonNegative, oneOf, option, share } from "@ballast-rl/core-mdp/options";
import { cvar, type DualRiskMeasure, expectation, wang } from "@ballast-rl/risk-measures";
import { crpoSchema, ramuEntries } from "@ballast-rl/robust-control/internal";
import { crpo, ramu } from "@ballast-rl/robust-control/ramu";
import { envsOf } from "../../simulators/streams.js";
import type { Options } from "../config.js";
import type { NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

const riskEntries = {
  risk: option(
    oneOf(["wang", "cvar", "expectation"]),
    "wang",
    "over the successors: wang, cvar or expectation",
  ),
  shift: option(nonNegative, 0.75, "Wang's, in deviations"),
  level: option(share, 0.4, "CVaR's tail share"),
};

/** Keeping within a limit leaves fewer updates for the reward. */
const STEPS_UNDER_LIMIT = 2.5;

/** For the built-in tasks that have costs, the paper's budget of 100 in 1,000 steps. */
function presetWith(underLimit: Options): NeuralMethod["preset"] {
  return (envId) => {
    const { steps, options } = basePreset("mpo", envId);
    if (!envId.startsWith("dm_control/")) return { steps, options };
    return {
      steps: STEPS_UNDER_LIMIT * steps,
      options: { ...options, costPerStep: 0.1, ...underLimit },
    };
  };
}

const limitOf = ({ costPerStep }: Options): string =>
  costPerStep === undefined ? "" : `, at a mean cost of at most ${costPerStep} a step`;

function measureOf(risk: unknown, shift: unknown, level: unknown): DualRiskMeasure {
  if (risk === "expectation") return expectation();
  return risk === "cvar" ? cvar(Number(level)) : wang(Number(shift));
}

export const RAMU_METHODS = {
  ramu: {
    description:
      "MPO that is averse to imagined changes in each step, with a limit on cost if there is one",
    entries: { ...riskEntries, ...ramuEntries, ...crpoSchema },
    goal: (options) =>
      `A return that holds up when each step's change is off by a share of ${options.epsilon}${limitOf(options)}`,
    // Fearing its own wide early actions as well, it stays over the limit and never starts to move.
    preset: presetWith({ sharedNoise: true }),
    create: (nn, make, { risk, shift, level, ...options }, random) =>
      ramu(nn, envsOf(make, 1, random)[0], {
        ...options,
        risk: measureOf(risk, shift, level),
        random: random.split("learner"),
      }),
  },
  crpo: {
    description: "MPO with a limit on cost, and an adversary on its actions if you like",
    entries: crpoSchema,
    goal: (options) => `The best mean return${limitOf(options)}`,
    preset: presetWith({}),
    create(nn, make, options, random) {
      if (options.costPerStep === undefined)
        throw new InputError(
          "crpo needs a limit, as --option costPerStep=…. Without one it is mpo.",
        );
      return crpo(nn, envsOf(make, 1, random)[0], { ...options, random: random.split("learner") });
    },
  },
} satisfies Record<string, NeuralMethod>;
