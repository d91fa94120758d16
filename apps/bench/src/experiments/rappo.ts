import { ppoMethod } from "@ballast-rl/agents/methods";
import { criticAttack, randomAttack } from "@ballast-rl/marl-adversarial";
import { rappoMethod, scppoMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { sweep, testerOf, type Variant } from "./shared/perturbed.js";
import { type Recipe, trainedPolicy } from "./shared/training.js";

const ENV = "Hopper-v5";
const RELEASED = "RAPPO as released";
/** The authors' code's radius, in the normaliser's deviations. */
const CODE_EPSILON = 0.075;
const ARMS: Record<string, Recipe> = {
  PPO: { method: ppoMethod },
  SCPPO: { method: scppoMethod },
  RAPPO: { method: rappoMethod },
  "SCPPO at RAPPO's ε": { method: scppoMethod, options: { epsilon: 0.01 } },
  [RELEASED]: {
    method: rappoMethod,
    options: { target: "released", epsilon: CODE_EPSILON },
  },
};

const pushed = (epsilon: number, attack = criticAttack): Variant => ({
  disturbance: { attack: attack({ epsilon, units: "raw" }), pushEvery: 1 },
});

export default {
  title: "RAPPO on Hopper",
  source:
    'Lien, Hsieh and Wang, "Revisiting Domain Randomization via Relaxed State-Adversarial Policy Optimization", Table 1',
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 3,
  metrics: {
    nominal: "Nominal return",
    light: "With the state pushed by 0.0008 at each step, through the critic",
    attacked: "Pushed by 0.002",
    random: "Pushed by 0.002 at random",
    seldom: "Pushed by 0.075 deviations at every 20th step",
    gravity: "With gravity from 0.6 to 1.4 times its own",
  },
  async run({ arm }, random) {
    const { method, options = {} } = ARMS[arm];
    const policy = await trainedPolicy(method, ENV, random, { options });
    const test = await testerOf(policy, ENV, 20, random);
    const seldom = { attack: criticAttack({ epsilon: CODE_EPSILON }), pushEvery: 20 };
    return {
      nominal: test.mean(),
      light: test.mean([pushed(0.0008)]),
      attacked: test.mean([pushed(0.002)]),
      random: test.mean([pushed(0.002, randomAttack)]),
      seldom: test.mean([{ disturbance: seldom }]),
      gravity: test.mean(sweep({ gravity: [0.6, 0.8, 1.2, 1.4].map((share) => 9.81 * share) })),
    };
  },
  claims: [
    beats(ENV, "RAPPO", "PPO", "attacked", "Pushed, RAPPO beats PPO (paper: 1244 against 494)"),
    beats(ENV, "RAPPO", "SCPPO", "attacked", "It beats SCPPO too (773)"),
    {
      text: "Left alone, it earns about what PPO does (3301 against 3330)",
      quantity: "RAPPO's over PPO's",
      of: (score) => score(ENV, "RAPPO", "nominal") / score(ENV, "PPO", "nominal"),
      above: 0.9,
    },
    beats(ENV, "RAPPO", "PPO", "gravity", "With other gravity, RAPPO beats PPO"),
    beats(ENV, RELEASED, "PPO", "seldom", "With its code's target, ε and attack, it beats PPO"),
  ],
  deviations: [
    "The task is Hopper-v5 rather than Hopper-v2. Agents have a million steps rather than 2 million, and our PPO's preset. There are 3 seeds of 20 episodes rather than 5 of 50.",
    "The paper gives its pushes no units. Here 0.002 is in the state's own, at every step. The authors' code pushes by 0.075 deviations at every 20th step, which is measured too.",
    "RAPPO trains with an ε of 0.01 deviations. SCPPO does not learn to hop at that, and has 0.003. Each was the best of two or three on seed 0.",
    "The released arm has the code's target and its ε of 0.075, but our step in α.",
  ],
} satisfies Experiment;
