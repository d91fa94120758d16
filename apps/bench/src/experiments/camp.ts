import { lanesOf } from "@ballast-rl/agents/seams";
import { certifyPolicy } from "@ballast-rl/certification";
import { budgetedApgdAttack } from "@ballast-rl/certification/camp";
import { campMethod, gaussianDqnMethod, noisyDqnMethod } from "@ballast-rl/certification/methods";
import { loadEnv } from "@ballast-rl/envs";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { meanReturn } from "./shared/perturbed.js";
import { trainedPolicy } from "./shared/training.js";

const TASK = "CartPole-v0";
const sigma = 0.4;
const BUDGETS = [0.2, 0.4, 1];
const ATTACKED_AT = 0.4;
const WITHOUT_HINGE = "CAMP, λ = 0";
const ARMS = {
  Gaussian: { method: gaussianDqnMethod, options: {} },
  NoisyNet: { method: noisyDqnMethod, options: {} },
  CAMP: { method: campMethod, options: {} },
  [WITHOUT_HINGE]: { method: campMethod, options: { robustnessWeight: 0 } },
};

const staysAbove = (arm: string): Claim => ({
  text: `Under APGD, ${arm} earns more than its certificate`,
  quantity: "the excess at τ = 0.4",
  of: (score) => score(TASK, arm, "attacked") - score(TASK, arm, "certified0.4"),
  above: 0,
});

export default {
  title: "CAMP on five-frame CartPole",
  source: 'Wang and others, "CAMP in the Odyssey", Figure 2, at σ = 0.4',
  tasks: { [TASK]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    smoothed: "Mean return under the noise",
    ...Object.fromEntries(
      BUDGETS.map((budget) => [`certified${budget}`, `Certified at τ = ${budget}`]),
    ),
    attacked: "Under the noise and APGD at τ = 0.4",
  },
  async run({ arm }, random) {
    const { method, options } = ARMS[arm as keyof typeof ARMS];
    const policy = await trainedPolicy(method, TASK, random, {
      options: { ...options, sigma, frames: 5 },
    });
    const stream = random.split("certificate");
    const envs = lanesOf({ makeEnv: await loadEnv(TASK), lanes: 100 }, 100, stream);
    const { meanReturn: smoothed, returnAt } = certifyPolicy(policy, envs, {
      sigma,
      random: stream,
    });
    const disturbance = { attack: budgetedApgdAttack({ epsilon: ATTACKED_AT }), noise: { sigma } };
    return {
      smoothed,
      ...Object.fromEntries(BUDGETS.map((budget) => [`certified${budget}`, returnAt(budget)])),
      attacked: meanReturn(policy, envs, {
        ...disturbance,
        random: random.split("attack"),
        episodes: 500,
      }),
    };
  },
  claims: [
    ...BUDGETS.map((budget) =>
      beats(
        TASK,
        "CAMP",
        "Gaussian",
        `certified${budget}`,
        `CAMP certifies more than Gaussian training at τ = ${budget}`,
      ),
    ),
    {
      text: "CAMP certifies about twice as much, at τ = 0.4",
      quantity: "CAMP's over Gaussian's",
      of: (score) => score(TASK, "CAMP", "certified0.4") / score(TASK, "Gaussian", "certified0.4"),
      above: 1.75,
    },
    beats(TASK, "CAMP", "NoisyNet", "certified0.4", "CAMP certifies more than NoisyNet at τ = 0.4"),
    beats(
      TASK,
      "CAMP",
      WITHOUT_HINGE,
      "certified0.4",
      "The hinge adds to what imitation alone certifies",
    ),
    staysAbove("CAMP"),
    staysAbove("Gaussian"),
  ],
  deviations: [
    "Each network has 100,000 steps rather than 500,000, so CAMP takes 200,000 in all and the others 100,000. Networks are 64-64 rather than 256-256, with batches of 256 rather than 1024.",
    "The learning rate starts at 5e-4 and decays, rather than staying at 5e-5. The policy is the best in validations of 50 episodes rather than 10, and training never stops early.",
    "TD errors are squared, as in Equation 11, rather than Huber's as in the code: with those, the reference collapsed on a tuning seed. The primary's losses are the code's. A time limit is no ending.",
    "The attack chooses its shift before the smoothing noise. The authors' attacks run without the noise.",
  ],
} satisfies Experiment;
