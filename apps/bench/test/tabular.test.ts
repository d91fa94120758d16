import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  checkpointOf,
  defineMethod,
  mdpEnv,
  modelSource,
  QTable,
  tabularLearner,
  trainMethod,
} from "@ballast-rl/core-mdp";
import { cliffWalking, onlineRiverSwim } from "@ballast-rl/core-mdp/domains";
import { openModel } from "@ballast-rl/core-mdp/node";
import { is, option } from "@ballast-rl/core-mdp/options";
import { report } from "@ballast-rl/report";
import { BALL_NAMES } from "@ballast-rl/rmdp-ambiguity";
import {
  aqBrmdpMethod,
  arqMethod,
  psrlMethod,
  qLearningMethod,
  rcAcMethod,
  rcPgMethod,
} from "@ballast-rl/rmdp-ambiguity/methods";
import { describe, expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const write = (name, text) => writeFileSync(join(folder, name), text);
write(
  "bet.csv",
  "state,action,next_state,probability,reward\ns,bet,heads,0.5,1\ns,bet,tails,0.5,0\ns,pass,tails,1,0\n",
);
const bet = await openModel(join(folder, "bet.csv"), { start: ["s"] });

test("arq learns the path away from the cliff, and reports how it holds up", async () => {
  const options = { stepSize: 0.2, batchSize: 8 };
  const result = await trainMethod(arqMethod, cliffWalking, {
    steps: 60_000,
    every: 30_000,
    options,
  });
  const { optimum, robustReturn, perturbed } = result.fields;
  expect(optimum).toBeCloseTo(-24.9834, 4);
  expect(robustReturn).toBeCloseTo(optimum, 1);
  const [calm, shaken] = [perturbed[0], perturbed.at(-1)];
  expect(calm.return).toBeCloseTo(result.finalReturn, 5);
  expect(calm.nominalPolicyReturn).toBeCloseTo(-12.2479, 4);
  expect(shaken.return).toBeGreaterThan(shaken.nominalPolicyReturn + 20);
  expect(await report(result)).toMatch(/Probability of a random action.*Worst neighbour/s);
});

test("a low fixed level never leaves the bank, and loses the same at every step", async () => {
  const options = { level: 0.1 };
  const result = await trainMethod(aqBrmdpMethod, onlineRiverSwim, {
    steps: 10,
    every: 5,
    options,
  });
  expect(result.fields.occupancy).toEqual([1, 0, 0, 0, 0, 0]);
  expect(result.fields.totalReward).toBeCloseTo(10 * 0.005, 9);
  expect(result.fields.regret).toBeCloseTo(10 * (0.782687 - 0.05), 4);
  expect(await report(result)).toMatch(/best cautious plan.*0\.1-quantile.*Share of steps/s);
});

test.each([
  ['option "radius"', qLearningMethod, cliffWalking, { radius: 0.1 }],
  ['option "level"', psrlMethod, onlineRiverSwim, { level: 0.1 }],
  ["learns from a model, an MDP or a built-in domain", arqMethod, "cliff-walking", {}],
  ["passes the costs themselves", rcAcMethod, bet, { discount: 0.9, costs: "costs.csv" }],
  [
    "Choose another ambiguity set",
    rcPgMethod,
    bet,
    { discount: 0.9, unsafe: "heads", ambiguity: "wasserstein" },
  ],
])("a wrong call says: %s", async (message, method, input, options) => {
  await expect(trainMethod(method, input, { options })).rejects.toThrow(message);
});

describe("a method that gives only its learner", () => {
  const definition = {
    name: "last-action",
    description: "Always takes a state's last action",
    learnsFrom: modelSource,
    options: {},
    create({ mdp, random }) {
      const env = mdpEnv(mdp, random);
      const table = new QTable(mdp.stateCount, mdp.actionIds.length);
      const counts = { steps: 0 };
      return tabularLearner({
        actionCount: table.actionCount,
        counts,
        advance() {
          table.known[env.reset() * table.actionCount + env.actionMask().lastIndexOf(1)] = 1;
          counts.steps++;
        },
        metrics: () => ({}),
        choices: () => table.choices(),
        state: checkpointOf({ known: table.known }, counts, [random]),
      });
    },
  };
  const discounted = defineMethod({
    ...definition,
    options: { discount: option(is.share, 0.5, "Discount factor γ.") },
    preset: () => ({ steps: 2, options: {} }),
  });

  test("is evaluated exactly, and gets a learning curve", async () => {
    const result = await trainMethod(discounted, bet);
    expect(result).toMatchObject({ finalReturn: 0, fields: { optimum: expect.closeTo(0.5, 6) } });
    expect(result.history.map((line) => line.return)).toEqual([0, 0]);
    const page = await report(JSON.parse(JSON.stringify(result)));
    expect(page).toMatch(/The policy so far, exact.*The best possible.*<svg.*>pass</s);
    expect(page).not.toContain("not drawn");
  });

  test("takes a domain's discount, and is refused without any", async () => {
    expect((await trainMethod(discounted, cliffWalking)).options).toEqual({ discount: 0.99 });
    const bare = defineMethod(definition);
    expect((await trainMethod(bare, cliffWalking, { steps: 1 })).goal).toContain("discount 0.99");
    await expect(trainMethod(bare, bet.mdp)).rejects.toThrow("without a discount");
  });
});

describe("a budget on costs", () => {
  const train = (rest) =>
    run(
      `train rc-ac --env bet.csv --start s --discount 0.9 --steps 5000 --option radius=0.4 --json ${rest}`,
    );

  test("is met, and the command's table equals a program's function or unsafe states", async () => {
    write("costs.csv", "State;Action;Next_State;Cost\r\ns;;heads;1,0\r\n");
    const { json } = train("--option costs=costs.csv --option budget=0.42");
    expect(json).toMatchObject({ feasible: true, nominalOptimum: expect.closeTo(0.42, 5) });
    expect(json.robustCost).toBeGreaterThan(0.38);
    expect(json.robustCost).toBeLessThanOrEqual(0.42);
    for (const given of [{ unsafe: "heads" }, { costs: (_s, _a, next) => +(next === "heads") }]) {
      const options = { discount: 0.9, radius: 0.4, budget: 0.42, ...given };
      const { fields, finalReturn } = await trainMethod(rcAcMethod, bet, { steps: 5000, options });
      expect(json).toMatchObject({ ...fields, finalReturn });
    }
  });

  // Each radius moves exactly a tenth of a fair coin's probability.
  const kl = 0.4 * Math.log(0.8) + 0.6 * Math.log(1.2);
  const radii = { l1: 0.2, linf: 0.1, kl, chi2: 0.04, wasserstein: 0.1, contamination: 0.2 };
  test.each(BALL_NAMES)("is held against its own worst case in the %s ball", async (ambiguity) => {
    write("coin.csv", "state,action,next_state,probability,reward\n0,bet,1,0.5,1\n0,bet,2,0.5,0\n");
    const coin = await openModel(join(folder, "coin.csv"), { start: ["0"] });
    const options = { discount: 0.9, unsafe: 1, budget: 0.7, ambiguity, radius: radii[ambiguity] };
    for (const method of [rcPgMethod, rcAcMethod]) {
      const { fields } = await trainMethod(method, coin, { steps: 100, options });
      expect(fields.robustReturn).toBeCloseTo(0.4, 5);
      expect(fields.robustCost).toBeCloseTo(0.6, 5);
    }
  });

  test("that is impossible fails, says why, and still saves the run", () => {
    const { status, stderr, json } = train("--option unsafe=heads,tails --option budget=0.5");
    expect(status).toBe(1);
    expect(stderr).toContain("The safest of all policies costs 1,");
    expect(json).toMatchObject({ feasible: false, nominalOptimum: null });
    expect(read(json.report)).toContain("No iterate was proved");
  });

  test("refuses, by its line, a cost that could never be paid", () => {
    write("never.csv", "state,action,next_state,cost\ns,pass,heads,1\n");
    expect(train("--option costs=never.csv")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/never\.csv.*line 2.*no such transition/),
    });
  });
});
