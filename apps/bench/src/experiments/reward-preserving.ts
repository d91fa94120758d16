import type { Attack, PlayedStep } from "@ballast-rl/agents";
import { sacMethod } from "@ballast-rl/agents/methods";
import { lanesOf } from "@ballast-rl/agents/seams";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { loadEnv } from "@ballast-rl/envs";
import { calibratedAttack, directedAttack } from "@ballast-rl/marl-adversarial/reward-preserving";
import type { Claim, Experiment } from "./shared/claims.js";
import { meanReturn } from "./shared/perturbed.js";
import { trainedPolicy } from "./shared/training.js";

const [TASK, ARM] = ["HalfCheetah-v5", "A frozen SAC"];
const ALPHAS = [0.1, 0.5, 0.9];
const RADIUS = 0.3;
const EPISODES = 20;

const exceeds = (larger: string, smaller: string, text: string): Claim => ({
  text,
  quantity: "the difference",
  of: (score) => score(TASK, ARM, larger) - score(TASK, ARM, smaller),
  above: 0,
});

export default {
  title: "Calibrating reward-preserving attacks on HalfCheetah",
  source:
    'Schott and others, "Reward-Preserving Attacks for Robust Reinforcement Learning", Figure 2',
  tasks: { [TASK]: [ARM] },
  seeds: 5,
  metrics: {
    nominal: "Return without an attack",
    ...Object.fromEntries(
      ALPHAS.toReversed().map((alpha) => [`return${alpha}`, `Return at α = ${alpha}`]),
    ),
    worst: `Return under the whole radius, ${RADIUS}`,
    ...Object.fromEntries(
      ALPHAS.toReversed().map((alpha) => [`magnitude${alpha}`, `Mean magnitude at α = ${alpha}`]),
    ),
  },
  async run(_, random) {
    const policy = await trainedPolicy(sacMethod, TASK, random, {
      steps: 150_000,
      options: { hidden: [64, 64] },
    });
    const make = await loadEnv(TASK);
    const envs = lanesOf({ makeEnv: make, lanes: EPISODES }, EPISODES, random);
    function play(attack?: Attack): { earned: number; magnitude: number } {
      const lengths: number[] = [];
      const onStep = ({ seen, observation }: PlayedStep): unknown =>
        lengths.push(Math.hypot(...Array.from(seen, (value, i) => value - observation[i])));
      const options = { random: random.split("evaluation"), episodes: EPISODES, attack, onStep };
      const earned = meanReturn(policy, envs, options);
      return { earned, magnitude: meanOf(lengths) };
    }

    const metrics: Record<string, number> = {
      nominal: play().earned,
      worst: play(directedAttack({ epsilon: RADIUS })).earned,
    };
    for (const alpha of ALPHAS) {
      const stream = random.split("calibration");
      const attack = await calibratedAttack(policy, make(stream.split("env")), {
        alpha,
        radius: RADIUS,
        overshoot: 1,
        random: stream,
      });
      ({ earned: metrics[`return${alpha}`], magnitude: metrics[`magnitude${alpha}`] } =
        play(attack));
    }
    return metrics;
  },
  claims: [
    exceeds("magnitude0.1", "magnitude0.5", "Magnitudes fall from α = 0.1 to 0.5"),
    exceeds("magnitude0.5", "magnitude0.9", "Magnitudes fall from α = 0.5 to 0.9"),
    exceeds("return0.9", "return0.1", "The return rises from α = 0.1 to 0.9"),
    {
      text: "At α = 0.5, half of the gap between the worst and the nominal return is kept",
      quantity: "the share kept",
      of: (score) =>
        (score(TASK, ARM, "return0.5") - score(TASK, ARM, "worst")) /
        (score(TASK, ARM, "nominal") - score(TASK, ARM, "worst")),
      above: 0.5,
    },
  ],
  deviations: [
    "SAC has 64-64 networks and 150,000 steps rather than 256-256-256 and 20 million. The magnitude critics are 64-64 and have 100,000 steps rather than 30 million.",
    "The critics first have 10,000 steps of uniform magnitudes, and the trapezoid weights are rescaled to add up to 1.",
    "Figure 4's comparison of fine-tuned policies is not run.",
  ],
} satisfies Experiment;
