// The built-in domains, against the files that come with Su's thesis.

import { readFileSync } from "node:fs";
import { readModel } from "@ballast-rl/core-mdp";
import {
  cliff,
  gamblersRuin,
  inventory,
  longRiverSwim,
  population,
} from "@ballast-rl/core-mdp/domains";
import { solveEvar } from "@ballast-rl/risk-measures/entropic";
import { expect, test } from "vitest";
import { ballast } from "../testing/command.js";
import { dataFile } from "./resources.js";

/** A pair's probability and reward for each successor. */
function rowOf(mdp, pair) {
  const row = new Map();
  for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++)
    row.set(mdp.successor[t], [mdp.probability[t], mdp.reward[t]]);
  return row;
}

test.each([
  [longRiverSwim, "riverswim/true.csv", 1e-12],
  [inventory, "inventory/true.csv", 1e-12],
  [cliff, "total_reward/cliff.csv", 1e-12],
  // That file holds the shares of 10,000 draws, whose deviation is up to 0.005.
  [population, "population_small/true.csv", 0.025],
])("$id has the transitions and rewards of the thesis's file", async (domain, file, tolerance) => {
  const { mdp: theirs } = await readModel(readFileSync(dataFile(`mmdp/${file}`)));
  const ours = domain.model();
  expect(ours.stateIds).toEqual(theirs.stateIds);
  for (let pair = 0; pair < ours.pairCount; pair++) {
    const row = rowOf(ours, pair);
    for (const [next, [probability, reward]] of rowOf(theirs, pair)) {
      expect(Math.abs((row.get(next)?.[0] ?? 0) - probability)).toBeLessThan(tolerance);
      if (probability > 0) expect(row.get(next)?.[1]).toBeCloseTo(reward, 6);
    }
  }
});

test("the cliff's file has the thesis's EVaR, through the command", () => {
  const start = Array.from({ length: 48 }, (_, cell) => cell + 1).join();
  const file = dataFile("mmdp/total_reward/cliff.csv");
  const { json } = ballast([
    "solve",
    file,
    "--risk",
    "evar",
    "--level",
    "0.2",
    "--start",
    start,
    "--json",
  ]);
  expect(Math.abs(json.return - 1.323792)).toBeLessThan(2e-6);
});

test("the gambler's file is refused for its bet of nothing, and without that is ours", async () => {
  const file = dataFile("mmdp/total_reward/gambler.csv");
  const { status, stderr } = ballast(["solve", file, "--risk", "evar", "--level", "0.2"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/state "2", action "1" for ever/)]);

  const { mdp } = await readModel(readFileSync(file, "utf8").replace(/^[2-7],1,.*\r?\n/gm, ""));
  const ours = gamblersRuin.model();
  for (const level of [0.2, 0.4, 0.9]) {
    expect(solveEvar(mdp, { level, initial: ours.initial }).return).toBeCloseTo(
      solveEvar(ours, { level }).return,
      5,
    );
  }
});
