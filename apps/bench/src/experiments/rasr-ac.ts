import { ppoMethod } from "@ballast-rl/agents/methods";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { erm } from "@ballast-rl/risk-measures";
import { rasrAcNetworkMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { RUSSEL } from "./shared/papers.js";
import { sweep, testerOf } from "./shared/perturbed.js";
import { type Recipe, trainedPolicy } from "./shared/training.js";

const ENV = "CartPole-v0";
const AVERSION = 0.9;
const STEPS = 50_000;
const method = rasrAcNetworkMethod;
const ARMS: Record<string, Recipe> = {
  Entropic: { method, options: { risk: "erm", beta: AVERSION } },
  CVaR: { method, options: { risk: "cvar", level: 0.5 } },
  VaR: { method, options: { risk: "var", level: 0.1 } },
  "Soft-robust": { method, options: { risk: "erm", beta: 0 } },
  Plain: { method: ppoMethod },
};
const TABLED = { CVaR: 127.8, VaR: 105.2, "Soft-robust": 102.5, Plain: 112.1 };

export default {
  title: "RASR-AC on CartPole",
  source: `${RUSSEL}, table 6.3`,
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 10,
  metrics: {
    nominal: "Nominal return",
    mean: "Mean return with poles of 0.2 and 1 kg",
    entropic: "The entropic risk of those returns",
    heavy: "Mean return with poles of 5 and 10 kg",
  },
  async run({ arm }, random) {
    const options = { ...ARMS[arm].options, decaySteps: STEPS };
    const policy = await trainedPolicy(ARMS[arm].method, ENV, random, { steps: STEPS, options });
    const test = await testerOf(policy, ENV, 50, random);
    const returns = sweep({ poleMass: [0.2, 1] }).flatMap((pole) => test.play(pole).returns);
    return {
      nominal: test.mean(),
      mean: meanOf(returns),
      entropic: erm(AVERSION).of(returns),
      heavy: test.mean(sweep({ poleMass: [5, 10] })),
    };
  },
  claims: [
    ...Object.entries(TABLED).map(([other, tabled]) =>
      beats(
        ENV,
        "Entropic",
        other,
        "entropic",
        `Entropic beats ${other} (thesis: 143.6 against ${tabled})`,
      ),
    ),
    beats(ENV, "Entropic", "Plain", "heavy", "With far heavier poles, Entropic beats Plain"),
  ],
  deviations: [
    "The actor-critic is PPO, for 50,000 steps. The thesis's is a plain one, which stays far from the most that an episode pays, 200. Here every run earns that, so these ties say nothing of which measure is better. The heavier poles are our addition.",
    "The thesis gives neither masses nor levels. Training has poles of 0.05, 0.1 and 0.5 kg. CVaR's tail is a half, and VaR's a tenth, which of three models is the worst.",
  ],
} satisfies Experiment;
