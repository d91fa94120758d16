import { ppoMethod } from "@ballast-rl/agents/methods";
import { atlaMethod, saPpoMethod } from "@ballast-rl/marl-adversarial/methods";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import {
  AGENT_STEPS,
  attackedReturns,
  DEVIATIONS,
  HOPPER,
  TABLE_2,
} from "./shared/hopper-attacks.js";

const ARMS = { PPO: ppoMethod, "SA-PPO": saPpoMethod, ATLA: atlaMethod };

/** The paper explores more for ATLA, and trains it longer. With PPO's preset it hardly learns to hop. */
const FOR_ATLA = {
  steps: 3_000_000,
  options: { decaySteps: 3_000_000, entropyWeight: 0.01, initialLogStd: 0 },
};
const FOR_OTHERS = { steps: AGENT_STEPS, options: { decaySteps: AGENT_STEPS } };

const hurtsMoreThan = (other: string, text: string): Claim => ({
  text,
  quantity: "the return that it takes beyond that",
  of: (score) => score(HOPPER, "PPO", other) - score(HOPPER, "PPO", "learned"),
  above: 0,
});

export default {
  title: "ATLA and SA-PPO on Hopper",
  ...TABLE_2,
  tasks: { [HOPPER]: Object.keys(ARMS) },
  seeds: 3,
  run: ({ arm }, random) =>
    attackedReturns(ARMS[arm as keyof typeof ARMS], arm === "ATLA" ? FOR_ATLA : FOR_OTHERS, random),
  claims: [
    hurtsMoreThan(
      "random",
      "The learned attack hurts PPO more than random noise does (paper: 636 against 2101)",
    ),
    hurtsMoreThan(
      "mad",
      "The learned attack hurts PPO more than MAD does (paper: 636 against 1410)",
    ),
    beats(
      HOPPER,
      "SA-PPO",
      "PPO",
      "worst",
      "SA-PPO's worst case is above PPO's (paper: 1076 against 636)",
    ),
    beats(
      HOPPER,
      "ATLA",
      "PPO",
      "worst",
      "ATLA's worst case is above PPO's (paper: 976 against 636)",
    ),
  ],
  deviations: [
    ...DEVIATIONS,
    "ATLA has 3 million steps, and the paper's entropy bonus of 0.01 and first deviation of 1. These were adopted after the same seeds earned only 769 to 1557, unattacked, with the preset.",
  ],
} satisfies Experiment;
