import { evaluateNominal, mdpFromRows, Random } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { largestError, pairsOf } from "../../../tooling/testing/enumeration.js";
import {
  layeredRows,
  randomDistribution,
  randomRows,
  randomShape,
  sparseRewards,
} from "../../../tooling/testing/random-models.js";
import { evaluateRobust, intervalSet, l1Ball, solveRobust } from "../src/index.js";

/** The same set, which the solver must call back, and cannot split into components. */
const opaque = (set) => ({
  ...set,
  prepare: (mdp) => ({ ...set.prepare(mdp), listedOnly: false }),
});

const SETS = {
  l1: (_, random) => l1Ball([0.05, 0.5, 1.2, Infinity][random.integer(4)]),
  "l1 with zeros and radii by pair": (mdp, random) =>
    l1Ball(
      Array.from({ length: mdp.pairCount }, () => random.integer(4) / 4),
      { support: "listed" },
    ),
  intervals: (mdp, random) =>
    intervalSet({
      lower: mdp.probability.map((p) => (p * random.integer(3)) / 2),
      upper: mdp.probability.map((p) => p + random.integer(3) / 20),
    }),
};

const MODELS = {
  "long rows": (random, sign) =>
    randomRows(random, randomShape(random, 70, 4), 70, sparseRewards(random, sign), 0.1),
  "many components": (random, sign) => layeredRows(random, 50, sparseRewards(random, sign)),
};

describe.each(Object.keys(SETS))("the kernel's own %s", (name) => {
  describe.each(Object.keys(MODELS))("on %s", (shape) => {
    test.each([
      { discount: 0.95 },
      { horizon: 5 },
      { target: [1], avoid: [5] },
      { criterion: "reach-reward", target: [0, 1, 2] },
    ])("agrees with the set's own code under %j", (criterion) => {
      for (let seed = 0; seed < 4; seed++) {
        const random = new Random(seed);
        const mdp = mdpFromRows(MODELS[shape](random, criterion.target ? 1 : 0));
        const set = SETS[name](mdp, random);
        const senses = { agent: seed & 1 ? "min" : "max", nature: seed & 2 ? "min" : "max" };
        const [own, other] = [set, opaque(set)].map((ambiguity) => ({
          ...criterion,
          ...senses,
          ambiguity,
        }));
        const agree = (a, b) => {
          expect(a.converged && b.converged, `seed ${seed}`).toBe(true);
          expect(largestError(a.values, b.values), `seed ${seed}`).toBeLessThanOrEqual(
            a.errorBound + b.errorBound + 1e-12,
          );
        };
        const solution = solveRobust(mdp, own);
        agree(solution, solveRobust(mdp, other));
        agree(solution, evaluateRobust(mdp, solution.policy, other));
        if (!criterion.horizon)
          agree(solution, evaluateNominal(solution.worstKernel(), solution.policy, criterion));

        const probabilities = pairsOf(mdp).flatMap(({ length }) =>
          length > 0 ? randomDistribution(random, length, 0.3) : [],
        );
        const mixed = { kind: "randomized", probabilities };
        agree(evaluateRobust(mdp, mixed, own), evaluateRobust(mdp, mixed, other));
      }
    });
  });
});
