import { type Env, wrapped } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { fittedAqBrmdpMethod, fittedPsrlMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { lakeShortfall, type Shortfall } from "./shared/lake-grid.js";
import { SONG } from "./shared/papers.js";
import { learnerOf, resolvedOn } from "./shared/training.js";

const ENV = "continuous-lake";
const ARMS = { "AQ-BRMDP": fittedAqBrmdpMethod, PSRL: fittedPsrlMethod };
const STEPS = 1000;
const discount = 0.8;

export default {
  title: "AQ-BRMDP on the continuous lake",
  source: `${SONG}, figure EC.5`,
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 10,
  metrics: { regret: "True regret", totalReward: "Reward earned" },
  async run({ arm }, random) {
    const shortfallOf = lakeShortfall((await loadEnv(ENV))(random.split("grid")), discount);
    const visited: ArrayLike<number>[] = [];
    const wrap = (env: Env): Env => ({
      ...wrapped(env),
      reset() {
        const observation = env.reset();
        visited.push(observation as number[]);
        return observation;
      },
      step(action) {
        const step = env.step(action);
        visited.push(step.observation as number[]);
        return step;
      },
    });
    const method = ARMS[arm as keyof typeof ARMS];
    const resolved = await resolvedOn(method, ENV, { options: { discount }, wrap });
    const learner = await learnerOf(resolved, random);
    const shortfalls: Shortfall[] = [];
    let regret = 0;
    for (let step = 0; step < STEPS; step++) {
      learner.advanceTo(step + 1);
      const { replans } = learner.metrics();
      shortfalls[replans] ??= shortfallOf(learner.policy());
      regret += shortfalls[replans](visited[step]);
    }
    return { regret, totalReward: learner.metrics().totalReward };
  },
  claims: [beats(ENV, "PSRL", "AQ-BRMDP", "regret", "AQ-BRMDP has less regret than PSRL")],
  deviations: [
    "Runs have 1,000 steps, and each plan is one backup on 64 models, where the paper draws up to 800.",
    "True values come from a 32 × 32 grid, with 400 draws of each action in each cell.",
  ],
} satisfies Experiment;
