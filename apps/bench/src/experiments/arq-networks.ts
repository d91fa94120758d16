import { dqnMethod } from "@ballast-rl/agents/methods";
import { prDqnMethod, rDqnMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { HWANG } from "./shared/papers.js";
import { sweep, testerOf, withRandomActions } from "./shared/perturbed.js";
import { trainedPolicy } from "./shared/training.js";

const ENV = "CartPole-v1";
const ARMS = {
  DQN: dqnMethod,
  "R-DQN": rDqnMethod,
  "PR-DQN": prDqnMethod,
};
const SLIPS = withRandomActions([0.1, 0.2, 0.3, 0.4, 0.5]);
const PHYSICS = sweep({ poleLength: [0.125, 0.25, 1, 2], force: [2.5, 5, 20, 40] });

const claimsAgainst = (other: string): Claim[] => [
  beats(ENV, "PR-DQN", other, "slips", `With random actions, PR-DQN earns more than ${other}`),
  beats(ENV, "PR-DQN", other, "physics", `With other physics, PR-DQN earns more than ${other}`),
];

export default {
  title: "PR-DQN on CartPole",
  source: `${HWANG}, Figures 5 and 6`,
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    nominal: "Nominal return",
    slips: "With 10% to 50% of actions random",
    physics: "With the pole's length or the push from a quarter to 4 times its own",
  },
  async run({ arm }, random) {
    const policy = await trainedPolicy(ARMS[arm as keyof typeof ARMS], ENV, random);
    const test = await testerOf(policy, ENV, 100, random);
    return { nominal: test.mean(), slips: test.mean(SLIPS), physics: test.mean(PHYSICS) };
  },
  claims: ["DQN", "R-DQN"].flatMap(claimsAgainst),
  deviations: [
    "All three have our DQN's preset, with 80,000 steps rather than 1,000 episodes. R is 0.1.",
    "The perturbations are our own. The paper's other three tasks are not run.",
  ],
} satisfies Experiment;
