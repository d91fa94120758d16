import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ballast } from "../testing/command.js";
import { largestError } from "../testing/enumeration.js";
import { dataFile } from "./resources.js";

const expected = JSON.parse(readFileSync(dataFile("mdp/expected.json"), "utf8"));
const SETS = {
  nominal: [],
  "sa_l1_0.2": ["--ambiguity", "l1", "--radius", "0.2"],
  "sa_l1_0.5": ["--ambiguity", "l1", "--radius", "0.5"],
  "s_l1_0.5": ["--ambiguity", "l1", "--radius", "0.5", "--rect", "s"],
  "sa_kl_0.1": ["--ambiguity", "kl", "--radius", "0.1"],
};

function solve(file, flags) {
  const { status, json, stderr } = ballast(["solve", dataFile(`mdp/${file}`), ...flags, "--json"]);
  expect(status, stderr).toBe(0);
  return json;
}

describe.each(Object.entries(expected.csv))("%s", (file, { discount, idBase, values }) => {
  test.each(Object.keys(values))("%s", (key) => {
    for (const tolerance of [1e-6, 0.5]) {
      const found = solve(file, [
        "--discount",
        `${discount}`,
        ...SETS[key],
        ...(tolerance > 1e-6 ? ["--tolerance", `${tolerance}`] : []),
      ]);
      expect(found.states).toEqual(values[key].map((_, i) => `${i + idBase}`));
      expect(found.errorBound).toBeLessThanOrEqual(tolerance);
      // The reference has an error of its own, of at most 1e-11.
      expect(largestError(found.values, values[key])).toBeLessThanOrEqual(found.errorBound + 1e-11);
    }
  });
});

describe.each(Object.entries(expected.interval))("%s", (file, queries) => {
  test.each(queries)("$query of $target, agent $agent, nature $nature, steps $steps", (query) => {
    const criterion = { reachProbability: "reach", reachReward: "reach-reward" }[query.query];
    const { target, agent, nature, rewards, steps: horizon, computed } = query;
    const flags = Object.entries({ criterion, target, agent, nature, rewards, horizon }).flatMap(
      ([name, value]) => (value ? [`--${name}`, `${value}`] : []),
    );
    const found = solve(file, flags);
    expect(found.errorBound).toBeLessThanOrEqual(1e-6);
    // The reference is given to 12 digits.
    expect(largestError([Number(found.return)], [Number(computed)])).toBeLessThanOrEqual(
      found.errorBound + 5e-12,
    );
  });
});

test("a deadlock is worth what PRISM's added self-loop is", () => {
  const [bare, fixed] = ["mdp-deadlocks", "mdp-deadlocks-fixed"].map((name) =>
    solve(`prism/${name}.tra`, ["--target", "5"]),
  );
  expect(largestError(bare.values, fixed.values)).toBeLessThan(2e-6);
  expect(bare.values[0]).toBeCloseTo(0.5, 6);
});

describe("protocol models", () => {
  const queries = JSON.parse(readFileSync(dataFile("protocols/expected.json"), "utf8"));
  const chains = [20, 30, 100].map((n) => ({
    file: `haddad${n}.drn.gz`,
    target: "goal",
    storm: 0.7,
  }));
  test.each([...queries, ...chains])("$file, $criterion", ({ file, storm, ...query }) => {
    const flags = Object.entries(query).flatMap(([name, value]) => [`--${name}`, value]);
    const { status, stdout, stderr } = ballast(["solve", dataFile(`protocols/${file}`), ...flags]);
    expect(status, stderr).toBe(0);
    // Storm has a relative error of 1e-6, or stops up to 2e-5 short on intervals. Six digits are printed.
    const found = Number(/: (\d[\d.e-]*)/.exec(stdout)[1]);
    expect(Math.abs(found / storm - 1)).toBeLessThan(file.includes("intervals") ? 3e-5 : 1e-5);
  });
});
