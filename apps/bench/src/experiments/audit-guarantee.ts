import { blackBoxPolicy } from "@ballast-rl/agents";
import { audit } from "@ballast-rl/audit";
import { discrete, type Env, type ParameterValues, type Random } from "@ballast-rl/core-mdp";
import { quantile } from "@ballast-rl/core-mdp/statistics";
import { createRuntime } from "@ballast-rl/nn";
import { type Claim, type Experiment, onEach } from "./shared/claims.js";

interface Truth {
  /** An episode's return at a load, which the audit draws from 0 to 1. */
  returnAt(load: number, random: Random): number;
  /** The most that 9 episodes in 10 earn. */
  readonly quantile: number;
  /** The probability of a return below −0.5. */
  readonly failure: number;
}

const TRUTHS: Readonly<Record<string, Truth>> = {
  Uniform: { returnAt: (load) => -load, quantile: -0.9, failure: 0.5 },
  // For uniform U and V, P(U / V > x) is 1 / 2x from x = 1 up, and 1 − x / 2 below.
  "Heavy tail": {
    returnAt: (load, random) => -load / (1 - random.uniform()),
    quantile: -5,
    failure: 0.75,
  },
  "Rare disaster": {
    returnAt: (load) => (load > 0.899 ? -1e6 : 0),
    quantile: -1e6,
    failure: 0.101,
  },
};
/** The audit's `episodes`, of which its guarantee takes ten times as many. */
const EPISODES = { "50 episodes": 5, "300 episodes": 30 } as const;
const ARMS = Object.keys(EPISODES) as (keyof typeof EPISODES)[];
const TRIALS = 200;
const SPACES = { observationSpace: discrete(1), actionSpace: discrete(1) };

function oneStep({ returnAt }: Truth, random: Random): Env {
  let values: ParameterValues = { load: 0 };
  return {
    ...SPACES,
    random,
    parameters: {
      get: () => values,
      set(changes) {
        values = { ...values, ...changes };
      },
    },
    reset: () => 0,
    step: () => ({
      observation: 0,
      reward: returnAt(values.load, random),
      terminated: true,
      truncated: false,
    }),
  };
}

const TASKS = Object.keys(TRUTHS);
const onAverage = (metric: string, arm: string): Pick<Claim, "quantity" | "of"> => ({
  quantity: "the rate, on average over the truths",
  of: (score) => score(TASKS, arm, metric),
});

export default {
  title: "How often an audit's guarantee is false",
  source: "Our own test of the order-statistic guarantee, on tasks whose true quantile is known",
  tasks: onEach(TASKS, ARMS),
  seeds: 10,
  metrics: {
    wrong: "Share of guarantees that are false",
    missed: "Share of failure intervals that miss the truth",
    naive: "Share of plain sample quantiles that are too high",
  },
  rates: ["wrong", "missed", "naive"],
  trials: { wrong: TRIALS, missed: TRIALS, naive: TRIALS },
  async run({ task, arm }, random) {
    const truth = TRUTHS[task];
    const policy = blackBoxPolicy(await createRuntime(), SPACES, { act: () => 0 });
    const rates = { wrong: 0, missed: 0, naive: 0 };
    for (let trial = 0; trial < TRIALS; trial++) {
      const { policies } = await audit(policy, (stream: Random) => oneStep(truth, stream), {
        seed: random.bits(),
        episodes: EPISODES[arm as keyof typeof EPISODES],
        vary: { load: [0, 1] },
        require: -0.5,
        effort: "minimal",
      });
      const { guarantee } = policies[0];
      if (!guarantee?.failure) throw new Error("The audit gave no guarantee.");
      const [low, high] = guarantee.failure.interval;
      rates.wrong += Number(guarantee.least > truth.quantile) / TRIALS;
      rates.missed += Number(truth.failure < low || truth.failure > high) / TRIALS;
      rates.naive += Number(quantile(guarantee.returns, 0.1) > truth.quantile) / TRIALS;
    }
    return rates;
  },
  claims: [
    ...ARMS.map(
      (arm): Claim => ({
        text: `From ${arm}, the guarantee is false at most 5% of the time`,
        ...onAverage("wrong", arm),
        below: 0.05,
      }),
    ),
    {
      text: "The plain sample quantile is too high more often, so a fault would show",
      ...onAverage("naive", ARMS[1]),
      above: 0.05,
    },
  ],
  deviations: [],
} satisfies Experiment;
