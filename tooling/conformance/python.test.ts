import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { mdpFromRows, Random } from "@ballast-rl/core-mdp";
import {
  chi2Ball,
  evaluateRobust,
  klBall,
  namedBall,
  solveRobust,
  worstCase,
} from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { root } from "../testing/command.js";
import { randomDistribution } from "../testing/random-models.js";
import { python } from "./resources.js";
import { benchSpeed, SPEED_TIMEOUT } from "./speed-command.js";

const RADII = [0, 1e-3, 0.05, 0.3, 1, 4, 1e3];

function randomAction(random, i) {
  const nominal = randomDistribution(random, 2 + random.integer(20), i % 3 === 0 ? 0.3 : 0);
  const outcomes = nominal.map(() => (i % 2 === 0 ? random.integer(3) / 2 : random.uniform()));
  return { outcomes, nominal };
}

function cvxpy(states) {
  const script = join(root, "tooling/conformance/convex_programs.py");
  return JSON.parse(execFileSync(python, [script], { input: JSON.stringify(states) }));
}

test.each([
  ["kl", klBall],
  ["chi2", chi2Ball],
])("%s agrees with CVXPY", (set, ball) => {
  const random = new Random(0).split(set);
  const rows = Array.from({ length: 210 }, (_, i) => ({
    ...randomAction(random, i),
    radius: RADII[i % 7],
  }));
  const values = cvxpy(
    rows.map(({ radius, ...row }) => ({ set, actions: [row], radius, policy: null })),
  );
  for (const [i, { outcomes, nominal, radius }] of rows.entries()) {
    for (const scale of [1, 1e9, 1e-9]) {
      const { value } = worstCase(
        ball(radius),
        outcomes.map((z) => scale * z),
        nominal,
      );
      expect(Math.abs(value / scale - values[i]), `row ${i}, scale ${scale}`).toBeLessThan(1e-6);
    }
  }
});

test.each(["kl", "chi2", "l1"])("a %s radius that actions share agrees with CVXPY", (set) => {
  const random = new Random(1).split(set);
  const states = Array.from({ length: 210 }, (_, i) => {
    const actions = Array.from({ length: 2 + random.integer(5) }, () => {
      const action = randomAction(random, i);
      return { ...action, weights: action.nominal.map(() => random.uniform(0.1, 4)) };
    });
    const policy = i % 5 < 2 ? randomDistribution(random, actions.length, 0.2) : null;
    return { set, actions, radius: RADII[i % 7], policy };
  });
  const values = cvxpy(states);
  for (const [i, { actions, radius, policy }] of states.entries()) {
    const weights = (_, action, next) => actions[action].weights[next - 1];
    const options = { horizon: 1, ambiguity: namedBall(set, radius, { rect: "s", weights }) };
    for (const scale of [1, 1e9, 1e-9]) {
      const mdp = mdpFromRows(
        actions.flatMap(({ outcomes, nominal }, action) =>
          nominal.map((probability, k) => ({
            state: 0,
            action,
            nextState: k + 1,
            probability,
            reward: scale * outcomes[k],
          })),
        ),
      );
      const solution = policy
        ? evaluateRobust(mdp, { kind: "randomized", probabilities: policy }, options)
        : solveRobust(mdp, options);
      expect(
        Math.abs(solution.values[0] / scale - values[i]),
        `state ${i}, scale ${scale}`,
      ).toBeLessThan(1e-6);
    }
  }
});

test(
  "mdpsolver and QuantEcon find the benchmark's nominal values",
  () => {
    const { json, stderr } = benchSpeed("solvers", ["--scale", "0.05", "--python", python]);
    for (const { peers, value } of json.cases.filter(({ kind }) => kind === "nominal")) {
      expect(Object.keys(peers), stderr).toEqual(["mdpsolver", "quantecon"]);
      for (const peer of Object.values(peers))
        expect(Math.abs(peer.value - value)).toBeLessThan(1e-3);
    }
  },
  SPEED_TIMEOUT,
);
