// The table of docs/evidence/learning.md. BALLAST_LOGS=20 repeats it in full, and prints it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluateNominal, Random } from "@ballast-rl/core-mdp";
import { loadTabularPolicy } from "@ballast-rl/core-mdp/node";
import { expect, test } from "vitest";
import { scratchProject } from "../testing/command.js";
import { ACTIONS, clinicians, expert, initial, mdp, rewards, transitions } from "./icu-sepsis.js";

const { folder, run } = scratchProject();
const FIRST_TERMINAL = 713;
const LEARN = "learn visits.csv --discount 1 --return-range 0,1 --json";
const survivalOf = (policy) => evaluateNominal(mdp, policy, { discount: 1, initial }).return;
const practice = survivalOf(clinicians);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** Writes stays under the clinicians' policy, and returns their mean survival. */
function writeVisits(episodes, seed) {
  const random = new Random(seed).split(episodes);
  const lines = ["episode,step,state,action,reward,terminated"];
  let survivors = 0;
  for (let episode = 0; episode < episodes; episode++) {
    for (let step = 0, state = random.categorical(initial); state < FIRST_TERMINAL; step++) {
      const action = random.categorical(expert[state]);
      const next = random.categorical(transitions[ACTIONS * state + action]);
      lines.push(
        [episode, step, state, action, rewards[next], Number(next >= FIRST_TERMINAL)].join(),
      );
      survivors += rewards[next];
      state = next;
    }
  }
  writeFileSync(join(folder, "visits.csv"), lines.join("\n"));
  return survivors / episodes;
}

async function trial(episodes, seed) {
  const survival = writeVisits(episodes, seed);
  const { json, stderr } = run(`${LEARN} --out learned --force`);
  expect(json, stderr).toBeDefined();
  const policy = await loadTabularPolicy(join(folder, "learned/policy.csv"));
  const probabilities = clinicians.probabilities.map((kept, pair) => {
    const own = policy.probabilities(Math.floor(pair / ACTIONS));
    return own ? (own[pair % ACTIONS] ?? 0) : kept;
  });
  const gain = survivalOf({ kind: "randomized", probabilities }) - practice;
  const logged = run(`${LEARN} --policy logged`).json.guaranteedReturn;
  expect(json.guaranteedReturn).toBeLessThan(practice + gain);
  return { ...json.improvement, ...json, gain, logged, margin: survival - logged };
}

test.each([
  { episodes: 2000, logs: 2, gain: 0, better: 0, lowerBound: -1, margin: 0.03 },
  { episodes: 17_000, logs: 2, gain: 0.015, better: 0.9, lowerBound: -1, margin: 0.01 },
  { episodes: 100_000, logs: 1, gain: 0.045, better: 1, lowerBound: 0.04, margin: 0.01 },
])(
  "from $episodes stays, the policy gains at least $gain",
  { timeout: 1_800_000 },
  async (target) => {
    const trials = [];
    for (let seed = 1; seed <= Number(process.env.BALLAST_LOGS ?? target.logs); seed++)
      trials.push(await trial(target.episodes, seed));
    const of = (read) => trials.map(read);
    const row = {
      gain: mean(of(({ gain }) => gain)),
      estimate: mean(of(({ estimate }) => estimate)),
      lowerBound: mean(of(({ lowerBound }) => lowerBound)),
      leastLowerBound: Math.min(...of(({ lowerBound }) => lowerBound)),
      falseBounds: mean(of(({ lowerBound, gain }) => Number(lowerBound > gain))),
      better: mean(of(({ verdict }) => Number(verdict === "better"))),
      changes: mean(of(({ changes }) => changes.length)),
      guaranteed: mean(of(({ guaranteedReturn }) => guaranteedReturn)),
      logged: mean(of(({ logged }) => logged)),
      margin: Math.max(...of(({ margin }) => margin)),
    };
    if (process.env.BALLAST_LOGS) console.log(target.episodes, row);
    expect(row.gain).toBeGreaterThanOrEqual(target.gain);
    expect(row.better).toBeGreaterThanOrEqual(target.better);
    expect(row.leastLowerBound).toBeGreaterThanOrEqual(target.lowerBound);
    expect(row.margin).toBeLessThan(target.margin);
    expect(row.falseBounds).toBeLessThanOrEqual(0.08);
  },
);
