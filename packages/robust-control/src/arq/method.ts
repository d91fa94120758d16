import {
  ddpgOptions,
  dqnOptions,
  dqnPreset,
  envsOf,
  simulatorSource,
  td3Preset,
} from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { type ContaminationOptions, contaminationOptions, recentOptions } from "./options.js";
import { prDdpg, prDqn } from "./pessimist.js";
import { rDdpg, rDqn } from "./recent-worst.js";

const PESSIMIST = "where a pessimistic second agent would step";
const RECENT = "the worst state seen lately";

const shared = {
  paper: {
    authors: "Hwang and Hong",
    title:
      "On Practical Robust Reinforcement Learning: Practical Uncertainty Set and Double-Agent Algorithm",
  },
  learnsFrom: simulatorSource,
};

const goalAgainst =
  (worst: string) =>
  ({ radius }: ContaminationOptions): string =>
    `The best return if, with probability ${radius}, each step leads to ${worst}`;

export const prDqnMethod = defineMethod({
  ...shared,
  name: "pr-dqn",
  description: `DQN against being moved to ${PESSIMIST}`,
  supports: "Discrete actions, in an environment whose state can be set",
  options: { ...contaminationOptions, ...dqnOptions },
  preset: dqnPreset,
  goal: goalAgainst(PESSIMIST),
  create: ({ nn, makeEnv, random }, settings) =>
    prDqn(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});

export const prDdpgMethod = defineMethod({
  ...shared,
  name: "pr-ddpg",
  description: `DDPG against being moved to ${PESSIMIST}`,
  supports: "Bounded continuous actions, in an environment whose state can be set",
  options: { ...contaminationOptions, ...ddpgOptions },
  preset: td3Preset,
  goal: goalAgainst(PESSIMIST),
  create: ({ nn, makeEnv, random }, settings) =>
    prDdpg(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});

export const rDqnMethod = defineMethod({
  ...shared,
  name: "r-dqn",
  description: `DQN against being moved to ${RECENT}`,
  supports: "Discrete actions",
  options: { ...recentOptions, ...dqnOptions },
  preset: dqnPreset,
  goal: goalAgainst(RECENT),
  create: ({ nn, makeEnv, random }, settings) =>
    rDqn(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});

export const rDdpgMethod = defineMethod({
  ...shared,
  name: "r-ddpg",
  description: `DDPG against being moved to ${RECENT}`,
  supports: "Bounded continuous actions",
  options: { ...recentOptions, ...ddpgOptions },
  preset: td3Preset,
  goal: goalAgainst(RECENT),
  create: ({ nn, makeEnv, random }, settings) =>
    rDdpg(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});
