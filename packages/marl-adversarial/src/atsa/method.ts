import { defineTeamDefence } from "../teams/defence.js";
import { atsaDefinition } from "./atsa.js";

export const atsaMethod = defineTeamDefence(
  {
    name: "atsa",
    description:
      "Adversarial training of a team against a stochastic attacker of its observations; experimental for continuous actions",
    paper: {
      authors: "Zhou, Liu, Zhou and Guo",
      title: "Robust Multi-Agent Reinforcement Learning with Stochastic Adversary",
    },
    supports: "Discrete actions and masks. Continuous actions are experimental",
  },
  atsaDefinition,
);
