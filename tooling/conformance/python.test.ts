import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { chi2Ball, klBall, worstCase } from "@ballast-rl/rmdp-ambiguity";
import { expect, test } from "vitest";
import { root } from "../testing/command.js";
import { randomDistribution } from "../testing/random-models.js";
import { python } from "./resources.js";
import { benchSpeed, SPEED_TIMEOUT } from "./speed-command.js";

test.each([
  ["kl", klBall],
  ["chi2", chi2Ball],
])("%s agrees with CVXPY", (set, ball) => {
  const random = new Random(0).split(set);
  const rows = Array.from({ length: 210 }, (_, i) => {
    const nominal = randomDistribution(random, 2 + random.integer(20), i % 3 === 0 ? 0.3 : 0);
    const outcomes = nominal.map(() => (i % 2 === 0 ? random.integer(3) / 2 : random.uniform()));
    return { set, outcomes, nominal, radius: [0, 1e-3, 0.05, 0.3, 1, 4, 1e3][i % 7] };
  });
  const script = join(root, "tooling/conformance/convex_programs.py");
  const values = JSON.parse(execFileSync(python, [script], { input: JSON.stringify(rows) }));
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
