import { defineTeamDefence } from "../teams/defence.js";
import { ibalDefinition } from "./ibal.js";

export const ibalMethod = defineTeamDefence(
  {
    name: "ibal",
    description: "Adversarial training of a team whose agents are cut off from each other",
    paper: {
      authors: "Lee, Kang, Jo and Han",
      title:
        "Interaction-Breaking Adversarial Learning Framework for Robust Multi-Agent Reinforcement Learning",
    },
    supports: "Discrete actions and masks, with at least two agents",
  },
  ibalDefinition,
);
