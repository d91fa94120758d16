// Choudhary, Gupta and Thomas, "ICU-Sepsis: A Benchmark MDP Built from Real Medical Data".
import { execFileSync } from "node:child_process";
import { evaluateNominal, mdpFromArrays, solveNominal } from "@ballast-rl/core-mdp";
import { evaluateRobust, l1Ball, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { largestError } from "../testing/enumeration.js";
import { dataFile } from "./resources.js";

const ACTIONS = 25;
const archive = dataFile("deep/icu-sepsis/icu-sepsis-csv-tables.tar.gz");

function table(name) {
  const options = { encoding: "utf8", maxBuffer: Infinity, stdio: ["ignore", "pipe", "ignore"] };
  const text = execFileSync(
    "tar",
    ["-xzOf", archive, `icu-sepsis-csv-tables/${name}.csv`],
    options,
  );
  return text
    .trim()
    .split("\n")
    .map((line) => line.split(",").map(Number));
}

const [transitions, [rewards], [initial], expert] = [
  "transitionFunction",
  "rewardFunction",
  "initialStateDistribution",
  "expertPolicy",
].map(table);
const mdp = mdpFromArrays({
  probabilities: rewards.map((_, state) =>
    transitions.slice(ACTIONS * state, ACTIONS * (state + 1)),
  ),
  rewards: rewards.map(() => Array(ACTIONS).fill(rewards)),
});
// The clinicians' table is empty where the stay is over.
const clinicians = {
  kind: "randomized",
  probabilities: expert.flatMap((row) => (row.some(Boolean) ? row : row.with(0, 1))),
};
const options = { discount: 1, initial };

test("the optimal and the clinicians' survival rates are the published ones", () => {
  expect(mdp.transitionCount).toBe(1_528_600);
  const [optimal, observed] = [
    solveNominal(mdp, options),
    evaluateNominal(mdp, clinicians, options),
  ];
  expect(optimal.converged && observed.converged).toBe(true);
  expect([optimal.return.toFixed(6), observed.return.toFixed(6)]).toEqual(["0.875142", "0.781845"]);
});

test.each(["sa", "s"])(
  "the %s-rectangular robust solution is proved, and beats the nominal policy",
  (rect) => {
    const robust = { ...options, ambiguity: l1Ball(0.05, { rect }) };
    const { values, policy, converged, worstKernel, ...solution } = solveRobust(mdp, robust);
    expect(converged).toBe(true);
    expect(largestError(values, solveRobust(mdp, { ...robust, horizon: 400 }).values)).toBeLessThan(
      1e-6,
    );
    expect(
      largestError(values, evaluateNominal(worstKernel(), policy, options).values),
    ).toBeLessThan(1e-6);
    expect(solution.return).toBeGreaterThan(
      evaluateRobust(mdp, solveNominal(mdp, options).policy, robust).return + 1e-3,
    );
  },
);
