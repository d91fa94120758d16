import { robustNacNetworkMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { ROCH } from "./shared/papers.js";
import { testerOf } from "./shared/perturbed.js";
import { trainedPolicy } from "./shared/training.js";

const ENV = "Hopper-v5";
const STEPS = 300_000;
const EPISODE_STEPS = 1000;
const MOST_STIFFNESS = 30;
const ARMS = {
  "γ = 0.9": { discount: 0.9 },
  "γ = 0.99": { discount: 0.99 },
  "γ = 0.999": { discount: 0.999 },
  "γ = 0.999, not robust": { discount: 0.999, radius: 0 },
};

export default {
  title: "Robust NAC on Hopper",
  source: `${ROCH}, Figures 3 to 6`,
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    nominal: "Return over 1,000, so that a fall counts",
    perturbed: "The same with 30 random sets of springs in the joints",
  },
  async run({ arm }, random) {
    const options = { ...ARMS[arm as keyof typeof ARMS], decaySteps: STEPS };
    const method = robustNacNetworkMethod;
    const policy = await trainedPolicy(method, ENV, random, { steps: STEPS, options });
    const test = await testerOf(policy, ENV, 2, random);
    const draws = random.split("springs");
    const spring = (): number => draws.uniform(0, MOST_STIFFNESS);
    const springs = Array.from({ length: 30 }, () => ({
      param: { hipStiffness: spring(), kneeStiffness: spring(), ankleStiffness: spring() },
    }));
    return { nominal: test.mean() / EPISODE_STEPS, perturbed: test.mean(springs) / EPISODE_STEPS };
  },
  claims: [
    beats(ENV, "γ = 0.99", "γ = 0.9", "perturbed", "A discount of 0.99 earns more than 0.9"),
    beats(ENV, "γ = 0.999", "γ = 0.9", "perturbed", "So does 0.999"),
    beats(ENV, "γ = 0.999", "γ = 0.999, not robust", "perturbed", "The robust target helps"),
  ],
  deviations: [
    "The paper gives no settings. This is our PPO's preset on Hopper-v5, for 300,000 steps, with the radius 1e-5 of the code that it cites. Its three larger discounts and Walker2d are not run.",
    "It does not say how far the joints are perturbed. Here each of the three gets a spring of 0 to 30 N·m/rad, and each set is played twice.",
    "At γ = 0.999 the hopper learns only to stand still, which pays 1 a step. So that arm beats γ = 0.9, and says nothing of the robust target.",
  ],
} satisfies Experiment;
