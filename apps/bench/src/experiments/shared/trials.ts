import {
  evaluateNominal,
  type Mdp,
  mdpFromRows,
  type Random,
  sampleLog,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { riverSwim } from "@ballast-rl/core-mdp/domains";
import { meanOf, sum } from "@ballast-rl/core-mdp/statistics";
import { type LearnOptions, learn } from "@ballast-rl/rmdp-ambiguity/learn";

/** An arm such as "bci, linf", as options. */
export function methodNamed(arm: string): Pick<LearnOptions, "method" | "norm"> {
  const [method, norm] = arm.split(", ");
  return { method, norm } as LearnOptions;
}

/** One step to one of five states that are worth 1 to 5. */
export const SINGLE_UPDATE = mdpFromRows(
  [1, 2, 3, 4, 5].map((value) => ({
    state: 0,
    action: 0,
    nextState: value,
    probability: 1 / 5,
    reward: value,
  })),
  { initial: 0 },
);

/** RiverSwim as Petrik and Russel pose it: each pair's mean reward is known, and it may lead anywhere. */
export function openRiver(): Mdp {
  const { stateIds, actionIds, pairStart, pairAction, rowStart, probability, reward } =
    riverSwim.model();
  return mdpFromRows(
    stateIds.flatMap((state, from) =>
      [pairStart[from], pairStart[from] + 1].flatMap((pair) => {
        const row = probability.subarray(rowStart[pair], rowStart[pair + 1]);
        const mean = sum(row.map((p, i) => p * reward[rowStart[pair] + i]));
        const action = actionIds[pairAction[pair]];
        return stateIds.map((nextState) => ({
          state,
          action,
          nextState,
          probability: 1 / stateIds.length,
          reward: mean,
        }));
      }),
    ),
  );
}

/** A model with these transitions, whose rows come from the uniform Dirichlet prior. */
export function drawnFromPrior(structure: Mdp, random: Random): Mdp {
  const probability = new Float64Array(structure.transitionCount);
  for (let pair = 0; pair < structure.pairCount; pair++) {
    const row = probability.subarray(structure.rowStart[pair], structure.rowStart[pair + 1]);
    random.dirichlet(new Float64Array(row.length).fill(1), row);
  }
  return { ...structure, probability };
}

export interface BoundTrial {
  readonly bound: number;
  /** 1 if the policy earns less than the bound. */
  readonly violations: number;
  /** How far the bound is from the best true return. */
  readonly regret: number;
}

/** Learns from one log of the truth, and checks the lower bound against it. Both models number their states and pairs alike. */
export async function trial(
  truth: Mdp,
  perPair: number,
  options: LearnOptions,
  random: Random,
): Promise<BoundTrial> {
  const { policy, guaranteedReturn: bound } = await learn(sampleLog(truth, { perPair, random }), {
    ...options,
    // The papers have a uniform prior.
    prior: 1,
    rewardSource: "structure",
    compare: false,
    random,
  });
  const exact = { discount: options.discount, tolerance: 1e-7 };
  const earned = evaluateNominal(truth, policy, exact);
  return {
    bound,
    violations: Number(bound > earned.return + earned.errorBound + 1e-9),
    regret: Math.abs(solveNominal(truth, exact).return - bound),
  };
}

/** The mean of some trials, each with a stream of its own that all arms share. */
export async function meanTrial(
  count: number,
  random: Random,
  run: (random: Random) => Promise<BoundTrial>,
): Promise<BoundTrial> {
  const trials: BoundTrial[] = [];
  for (let i = 0; i < count; i++) trials.push(await run(random.split(i)));
  const mean = (key: keyof BoundTrial): number => meanOf(trials.map((one) => one[key]));
  return { bound: mean("bound"), violations: mean("violations"), regret: mean("regret") };
}
