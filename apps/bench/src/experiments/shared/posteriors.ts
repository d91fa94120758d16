import {
  evaluateNominal,
  type Mdp,
  type Metrics,
  meanModel,
  type PolicyTable,
  type Random,
} from "@ballast-rl/core-mdp";
import { inventory, longRiverSwim, machineReplacement } from "@ballast-rl/core-mdp/domains";
import { erm, expectation } from "@ballast-rl/risk-measures";
import { evaluateNested } from "@ballast-rl/risk-measures/rasr";

export const BETA = 0.9;
const DRAWS = 100;

/** Observes the true model, and gives a way to draw from the posterior. */
type Posterior = (random: Random) => () => Mdp;

/** One more than the count of each outcome in some draws: a uniform Dirichlet prior, updated. */
function observed(random: Random, probabilities: ArrayLike<number>, draws: number): number[] {
  const counts = Array.from(probabilities, () => 1);
  for (let i = 0; i < draws; i++) counts[random.categorical(probabilities)]++;
  return counts;
}

const river: Posterior = (random) => {
  const counts = observed(random, [0.2, 0.3, 0.5], 15);
  return () => {
    const [back, , advance] = random.dirichlet(counts);
    return longRiverSwim.model({ back, advance });
  };
};

const machine: Posterior = (random) => {
  const truth = machineReplacement.model();
  const { pairAction, probability, rowStart } = truth;
  const counts = Array.from(pairAction, (_, pair) =>
    observed(random, probability.subarray(rowStart[pair], rowStart[pair + 1]), 10),
  );
  return () => ({
    ...truth,
    probability: Float64Array.from(counts.flatMap((row) => [...random.dirichlet(row)])),
  });
};

const stock: Posterior = (random) => {
  // The demand of 200 days is the number of Poisson arrivals in that time.
  let demand = 0;
  for (let time = random.gamma(1, 1 / 10); time < 200; time += random.gamma(1, 1 / 10)) demand++;
  return () => inventory.model({ demand: random.gamma(4 + demand, 1 / (1 / 6 + 200)) });
};

export const POSTERIORS: Readonly<Record<string, readonly [Posterior, discount: number]>> = {
  RiverSwim: [river, longRiverSwim.discount],
  Machine: [machine, machineReplacement.discount],
  Inventory: [stock, inventory.discount],
};

export interface DataSet {
  readonly models: readonly Mdp[];
  /** One more from the posterior. */
  draw(): Mdp;
  /** The mean of `models`. */
  readonly mdp: Mdp;
  readonly discount: number;
  /** A policy's mean return and nested ERM, over fresh draws from the posterior. */
  test(policy: PolicyTable): Metrics;
}

/** The setting of Russel's table 6.2. */
export function dataSet(task: string, random: Random): DataSet {
  const [posterior, discount] = POSTERIORS[task];
  const draw = posterior(random);
  const [models, fresh] = [0, 1].map(() => Array.from({ length: DRAWS }, draw));
  return {
    models,
    draw,
    mdp: meanModel(models),
    discount,
    test: (policy) => ({
      mean: expectation().of(
        fresh.map((model) => evaluateNominal(model, policy, { discount }).return),
      ),
      rasr: evaluateNested(meanModel(fresh), policy, { risk: erm(BETA), discount }).return,
    }),
  };
}
