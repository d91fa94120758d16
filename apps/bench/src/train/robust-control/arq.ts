import { ddpgOptions, dqnOptions } from "@ballast-rl/agents/seams";
import { prDdpg, prDqn, rDdpg, rDqn } from "@ballast-rl/robust-control/arq";
import { contaminationEntries, recentEntries } from "@ballast-rl/robust-control/internal";
import { envsOf } from "../../simulators/streams.js";
import type { NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

const BASES = { dqn: dqnOptions, ddpg: ddpgOptions };
const THREATS = {
  pessimist: {
    entries: contaminationEntries,
    words: "where a pessimistic second agent would step",
  },
  recent: { entries: recentEntries, words: "the worst state seen lately" },
};

function contaminated(
  base: keyof typeof BASES,
  threat: keyof typeof THREATS,
  learner: typeof prDqn,
): NeuralMethod {
  const { entries, words } = THREATS[threat];
  return {
    description: `${base.toUpperCase()} against being moved to ${words}`,
    entries: { ...entries, ...BASES[base] },
    goal: ({ radius }) => `The best return if, with chance ${radius}, each step leads to ${words}`,
    preset: (envId) => basePreset(base, envId),
    create: (nn, make, options, random) =>
      learner(nn, envsOf(make, 1, random)[0], { ...options, random: random.split("learner") }),
  };
}

export const DEEP_ARQ_METHODS = {
  "pr-dqn": contaminated("dqn", "pessimist", prDqn),
  "pr-ddpg": contaminated("ddpg", "pessimist", prDdpg),
  "r-dqn": contaminated("dqn", "recent", rDqn),
  "r-ddpg": contaminated("ddpg", "recent", rDdpg),
};
