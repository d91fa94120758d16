import { evaluateNominal, solveNominal } from "@ballast-rl/core-mdp";
import { evaluateRobust, l1Ball, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { largestError } from "../testing/enumeration.js";
import { clinicians, initial, mdp } from "./icu-sepsis.js";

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
