// Choudhary, Gupta and Thomas, "ICU-Sepsis: A Benchmark MDP Built from Real Medical Data".
import { execFileSync } from "node:child_process";
import { mdpFromArrays } from "@ballast-rl/core-mdp";
import { dataFile } from "./resources.js";

export const ACTIONS = 25;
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

export const transitions = table("transitionFunction");
export const rewards = table("rewardFunction")[0];
export const initial = table("initialStateDistribution")[0];
export const expert = table("expertPolicy");
export const mdp = mdpFromArrays({
  probabilities: rewards.map((_, state) =>
    transitions.slice(ACTIONS * state, ACTIONS * (state + 1)),
  ),
  rewards: rewards.map(() => Array(ACTIONS).fill(rewards)),
});
// The clinicians' table is empty where the stay is over.
export const clinicians = {
  kind: "randomized",
  probabilities: expert.flatMap((row) => (row.some(Boolean) ? row : row.with(0, 1))),
};
