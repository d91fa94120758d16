import {
  evaluateNominal,
  type Mdp,
  mdpFromRows,
  meanModel,
  type Random,
  solveNominal,
  type Transition,
} from "@ballast-rl/core-mdp";
import { frozenLake } from "@ballast-rl/core-mdp/domains";
import { TRANSFER_PLANNERS } from "@ballast-rl/rmdp-ambiguity/transfer";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { TRANSFER_PAPER } from "./shared/papers.js";
import { type Arm, DISCOUNT, FEDERATED_ARMS, modelFree, PAPER_SETTING } from "./shared/transfer.js";

/** Each source's distance from the target, in total variation. */
const DISTANCES = [0.01, 0.02, 0.3];
const [OWN, WIDE, NARROW] = ["Own radii", "All 0.3", "All 0.02"];
const RADII = { [OWN]: DISTANCES, [WIDE]: [0.3, 0.3, 0.3], [NARROW]: [0.02, 0.02, 0.02] };
const [AVG, MAX] = ["MDTL-Avg", "MDTL-Max"];
const ARMS: Record<string, Arm> = {
  ...FEDERATED_ARMS,
  "Robust mean model": TRANSFER_PLANNERS["Robust mean model"],
  "Model-free avg": modelFree("avg"),
  "Model-free max": modelFree("max"),
  "Model-free plain max": modelFree("max", "plain"),
};

/** The lake, with this share of each row moved to one random cell. Only reaching the goal pays. */
function* shifted(lake: Mdp, share: number, random: Random): Iterable<Transition> {
  const { stateCount, stateIds, actionIds, pairStart, pairAction, rowStart } = lake;
  for (const [from, state] of stateIds.entries()) {
    for (let pair = pairStart[from]; pair < pairStart[from + 1]; pair++) {
      const move = (next: number, probability: number): Transition => ({
        state,
        action: actionIds[pairAction[pair]],
        nextState: stateIds[next],
        probability,
        reward: Number(next === stateCount - 1),
      });
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
        yield move(lake.successor[t], (1 - share) * lake.probability[t]);
      yield move(random.integer(stateCount), share);
    }
  }
}

const conservative = (task: string, arm: string): Claim => ({
  text: `${task}: ${arm} promises no more than its policy earns`,
  quantity: "the promise less the return",
  of: (score) => score(task, arm, "promised") - score(task, arm, "earned"),
  below: 0,
});

export default {
  title: "Negative transfer on FrozenLake",
  source: `${TRANSFER_PAPER}, figure 2`,
  tasks: { [OWN]: Object.keys(ARMS), [WIDE]: [AVG, MAX], [NARROW]: [AVG, MAX] },
  seeds: 10,
  metrics: {
    earned: "Return in the target",
    promised: "The method's own value",
    regret: "Return lost against the target's optimum",
  },
  run({ task, arm }, random) {
    const lake = frozenLake.model();
    const models = DISTANCES.map((share) =>
      mdpFromRows(shifted(lake, share, random), { initial: 0 }),
    );
    const mdp = meanModel(models);
    const sources = models.map((model, k) => ({
      model,
      radius: new Float64Array(mdp.pairCount).fill(2 * RADII[task][k]),
    }));
    const found = ARMS[arm]({ ...PAPER_SETTING, mdp, sources }, random);
    const exactly = { discount: DISCOUNT, tolerance: 1e-10 };
    const earned = evaluateNominal(lake, found.policy, exactly).return;
    return { earned, promised: found.return, regret: solveNominal(lake, exactly).return - earned };
  },
  claims: [
    beats(OWN, MAX, AVG, "earned", `${OWN}: a distant source harms ${MAX} less than ${AVG}`),
    {
      text: `${OWN}: ${MAX} reaches the target's optimum`,
      quantity: "the return lost",
      of: (score) => score(OWN, MAX, "regret"),
      below: 0.001,
    },
    beats(WIDE, MAX, AVG, "earned", `${WIDE}: ${MAX} still beats ${AVG}`),
    conservative(OWN, AVG),
    conservative(OWN, MAX),
    conservative(OWN, "Model-free plain max"),
  ],
  deviations: [
    "The paper gives only curves, and states neither its radius nor how its sources are made. Each of ours moves 0.01, 0.02 or 0.3 of every row of the slippery 4 × 4 lake to one random cell.",
    "With their own radii, the sources' balls just contain the target. The two common radii are controls, and at 0.02 the third ball misses it, so no bound is claimed there.",
    "The paper tests its biased maximum on CartPole, in appendix B.4. We test it here.",
    "The reward is for reaching the goal, so it depends on the successor. The model-free penalty adds the spread of those rewards, which the paper's has no need of.",
  ],
} satisfies Experiment;
