import { meanModel, readModel, readPolicyTable } from "@ballast-rl/core-mdp";
import { openModel } from "@ballast-rl/core-mdp/node";
import { describe, expect, test } from "vitest";
import { AMBIGUITY_SETS, BALL_NAMES, customSet, namedBall, solveRobust } from "../src/index.js";
import { solve } from "../src/solve/index.js";

const table = (rows, paid = "reward") =>
  readModel(`state,action,next_state,probability,${paid}\n${rows.replaceAll(" ", "\n")}`);
const together = (...all) => {
  const models = all.map(({ mdp }) => mdp);
  return { ...all[0], mdp: meanModel(models), models };
};
const fromS = ({ mdp }) => mdp.stateIds.map((id) => Number(id === "s"));
const returnOf = async (model, options) => (await solve(model, options)).return;

const bet = await table("s,safe,end,1,4 s,bet,win,0.5,10 s,bet,end,0.5,0");
const unlucky = await table("s,safe,end,1,3 s,bet,win,0.1,10 s,bet,end,0.9,0");
const both = together(bet, unlucky);
const interval = await readModel(
  "state,action,next_state,lower,upper\ns,go,win,0.3,0.6\ns,go,end,0.2,0.9",
);
const loop = await table("s,go,s,0.9,-0.2 s,go,end,0.1,-0.2");
const coins = await table("s,toss,s,0.5,0 s,toss,s,0.5,1");
const two = await table("0,A,0,.9,.5 0,A,1,.1,.5 0,B,0,.5,0 0,B,1,.5,0 1,A,0,.1,1 1,A,1,.9,1");

describe("against an ambiguity set", () => {
  const l1 = { ambiguity: "l1", radius: 0.1 };
  const mixed = { kind: "randomized", probabilities: [0.5, 0.5] };
  const base = { discount: 0.9, initial: fromS(bet) };

  test.each([
    [l1, 4.5],
    [{ radius: 0.5 }, 4],
    [{ ...l1, nature: "max" }, 5.5],
    [{ ...l1, agent: "min" }, 4],
    [{ ...l1, rect: "s" }, 4.5],
    [{ ...l1, weights: (_, action, next) => (action === "bet" && next === "win" ? 3 : 1) }, 4.75],
    [{ ...l1, support: "all", unlistedReward: -10 }, 4 + 0.045 * (4 / 0.955)],
    [{ radii: [2, 0.1] }, 4.5],
    [{ ambiguity: "linf", radius: 0.02 }, 4.8],
    [{ ambiguity: "kl", radius: 0.45 * Math.log(0.9) + 0.55 * Math.log(1.1) }, 4.5],
    [{ ambiguity: "chi2", radius: 0.01 }, 4.5],
    [{ ambiguity: "wasserstein", radius: 0.2, distances: () => 4 }, 4.5],
    [{ ambiguity: "contamination", radius: 0.1 }, 4.5],
    [{ policy: mixed, radius: 0.2 }, 4],
  ])("%j", async (options, value) => {
    expect(await returnOf(bet, { ...base, ...options })).toBeCloseTo(value, 5);
  });

  test("several models are averaged, unless they are the set", async () => {
    expect(await returnOf(both, base)).toBeCloseTo(3.5, 5);
    expect(await returnOf(both, { ...base, ambiguity: "models" })).toBeCloseTo(3, 5);
  });

  test.each(BALL_NAMES)("the name %s means the same set everywhere", async (ambiguity) => {
    const set = namedBall(ambiguity, 0.1);
    const { values } = solveRobust(two.mdp, { discount: 0.9, ambiguity: set });
    expect(await solve(two.mdp, { discount: 0.9, ambiguity, radius: 0.1 })).toMatchObject({
      ambiguity: set.name,
      values,
    });
    expect(AMBIGUITY_SETS.filter(({ name }) => name === set.name)).toHaveLength(1);
  });

  test("a set of one's own is compared by blending, and only when that is asked for", async () => {
    let calls = 0;
    const ambiguity = customSet((outcomes) => {
      calls++;
      return outcomes.map((_, i) => Number(i === outcomes.indexOf(Math.min(...outcomes))));
    });
    const result = await solve(bet, { ...base, ambiguity });
    const solving = calls;
    const { price, differing } = result.compare();
    expect(calls).toBeGreaterThan(10 * solving);
    expect(result.compare().price).toBe(price);
    expect([result.return, differing]).toEqual([expect.closeTo(4, 5), [0]]);
    expect([price[0], price[4]].map(({ nominalPolicy }) => nominalPolicy)).toEqual([
      expect.closeTo(5, 5),
      expect.closeTo(2.5, 5),
    ]);
  });

  test("criteria follow from the options", async () => {
    expect(await solve(bet, { discount: 1, initial: [0.25, 0.75, 0] })).toMatchObject({
      criterion: "total",
      return: 1.25,
    });
    expect((await solve(bet, { horizon: 2 })).policy.steps).toHaveLength(2);
    expect((await solve(interval, { target: ["win"] })).values[0]).toBeCloseTo(0.3, 9);
  });

  test("a domain brings its discount, and takes parameters", async () => {
    expect(await returnOf(await openModel("river-swim"))).toBeCloseTo(10577.77, 2);
    const short = await openModel("river-swim", { param: { states: 3 } });
    expect((await solve(short, { horizon: 2 })).values).toHaveLength(3);
    await expect(openModel("clif")).rejects.toThrow(/no file or built-in domain "clif".*cliff/);
    await expect(openModel("cliff", { param: { slip: 2 } })).rejects.toThrow(
      "slip must be a number from 0 to 1",
    );
    await expect(openModel("loop.csv", { param: { a: 1 } })).rejects.toThrow("built-in domain");
  });
});

describe("a table of costs", async () => {
  const rows = "ok,run,ok,0.9,1 ok,run,down,0.1,100 ok,care,ok,1,20 down,fix,ok,1,0";
  const [costs, rewards] = [await table(rows, "cost"), await table(rows)];
  const negated = await table(rows.replace(/\d+(?= |$)/g, "-$&"));

  test.each([
    { discount: 0.9, ambiguity: "kl" },
    { discount: 0.9, rect: "s" },
    { discount: 0.9, nature: "min" },
    { criterion: "average" },
  ])("mirrors negated rewards with %j", async (own) => {
    const options = { ...own, radius: 0.2 };
    const mirrored = -(await returnOf(negated, { ...options, nature: own.nature && "max" }));
    expect(await returnOf(costs, options)).toBeCloseTo(mirrored, 5);
    expect(await returnOf(rewards, { ...options, agent: "min" })).toBeCloseTo(mirrored, 5);
  });

  test("gives an unlisted transition the highest cost", async () => {
    const options = { discount: 0.9, radius: 0.2, support: "all" };
    // Nature moves 0.1 of each row to `down`, at a cost of 100.
    const ok = (20.8 * 0.91 + 0.18 * 10) / (0.28 * 0.91 - 0.18 * 0.81);
    const expected = (ok + (10 + 0.81 * ok) / 0.91) / 2;
    expect(await returnOf(costs, options)).toBeCloseTo(expected, 4);
    expect(await returnOf(rewards, { ...options, agent: "min" })).toBeCloseTo(expected, 4);
  });
});

describe("the average criterion", () => {
  const robust = { criterion: "average", ambiguity: "l1", radius: 0.1 };

  test("gives the gain, the bias and their price", async () => {
    const result = await solve(two, robust);
    expect(two.mdp.actionIds[result.policy.actions[0]]).toBe("B");
    expect(Math.abs(result.return - 3 / 4)).toBeLessThanOrEqual(result.errorBound);
    expect(result.bias[1]).toBeCloseTo(5 / 3, 4);
    expect(result.compare().price[0].best).toBeCloseTo(5 / 6, 5);
  });

  test("evaluates a policy by the reduction", async () => {
    const policy = await readPolicyTable("state,action\n0,A\n1,A", two.mdp);
    const result = await solve(two, {
      ...robust,
      policy,
      method: "reduction",
      span: 5,
      tolerance: 0.005,
    });
    expect(result).toMatchObject({ discount: 0.999, span: 5, converged: true });
    expect(Math.abs(result.return - 5 / 8)).toBeLessThanOrEqual(result.errorBound);
  });
});

describe("a risk measure", () => {
  test.each(["auto", "value-iteration", "policy-iteration", "linear-program"])(
    "%s finds the gambler's EVaR",
    async (method) => {
      const model = await openModel("gamblers-ruin");
      const result = await solve(model, { risk: "evar", level: 0.4, method });
      expect(result).toMatchObject({
        criterion: "total",
        risk: "evar",
        nested: false,
        converged: true,
      });
      expect(Math.abs(result.return - 1.599396)).toBeLessThan(2e-6);
      expect([1, 2].map((state) => model.mdp.actionIds[result.policy.actions[state]])).toEqual([
        "quit",
        "bet 1",
      ]);
    },
  );

  test("ERM is of the whole return unless it is nested, and repeated rows keep their risk", async () => {
    const erm = { risk: "erm", beta: 0.9, discount: 0.9 };
    expect(await returnOf(coins, erm)).toBeCloseTo(4.418519, 5);
    expect(await returnOf(coins, { ...erm, nested: true })).toBeCloseTo(3.911037, 5);
  });

  test("with several models, CVaR is over them unless told otherwise", async () => {
    const models = together(
      await table("s,go,end,0.5,0 s,go,end,0.5,4"),
      await table("s,go,end,1,10"),
    );
    const cvar = { risk: "cvar", level: 0.25, initial: fromS(models) };
    expect(await returnOf(models, cvar)).toBeCloseTo(2, 6);
    expect(await returnOf(models, { ...cvar, over: "transitions" })).toBeCloseTo(0, 6);
  });
});

const cadp = { horizon: 1, initial: fromS(both), method: "cadp" };

test("many models give the mean return, the gap to the oracle, and the test return", async () => {
  const result = await solve(both, { ...cadp, test: unlucky });
  expect(result).toMatchObject({
    return: 3.5,
    errorBound: 0.5,
    testReturn: 3,
    modelReturns: Float64Array.of(4, 3),
    converged: true,
  });
  expect(both.mdp.actionIds[result.policy.steps[0].actions[0]]).toBe("safe");
});

const gamble = (win) => table(`s,bet,won,${win},10 s,bet,lost,${1 - win},0 s,pass,won,1,3`);
const sources = together(await gamble(0.5), await gamble(0.25));
const max = { discount: 0.9, initial: fromS(sources), method: "transfer-max", ambiguity: "l1" };

describe("transfer", () => {
  const avg = {
    method: "transfer-avg",
    radii: [
      [0.25, 0.25],
      [0.75, 0.75],
    ],
  };
  const policy = { kind: "randomized", probabilities: [1, 0] };

  // The worst probabilities of winning are 0.375 in the near source's ball, and 0 in the far one's.
  test.each([
    [
      {
        radii: [
          [0.25, 0],
          [0.75, 0],
        ],
      },
      3.75,
      6.25,
    ],
    [{ radii: avg.radii, horizon: 2 }, 3.75, 6.25],
    [avg, 3, 3],
    [{ ...avg, policy }, 1.875, 6.25],
    [{ ...avg, policy, radii: [0.25, 0] }, 2.5, 6.25],
  ])("%j bounds the return by %d", async (options, bound, testReturn) => {
    expect(await solve(sources, { ...max, ...options, test: await gamble(0.625) })).toMatchObject({
      lowerBound: expect.closeTo(bound, 5),
      testReturn: expect.closeTo(testReturn, 5),
      boundHeld: true,
      assumption: expect.stringContaining("only if every source's ball contains the target"),
    });
  });

  // The better of two sampled bets wins 62.5% of the time, and loses 0.25 × half of 10 + 0.9v.
  test.each([
    [{ learner: "federated", learnerOptions: { steps: 1 } }, 0.375],
    [
      { learner: "model-free", seed: 2, learnerOptions: { stepSize: 0.002, maximum: "plain" } },
      (6.25 - 1.25) / 1.1125,
    ],
  ])("%j reports its estimate apart from the proved bound", async (options, estimate) => {
    const result = await solve(sources, { ...max, radius: 0.25, ...options });
    expect(Math.abs(result.estimatedReturn / estimate - 1)).toBeLessThan(0.08);
    expect(result.return).toBeCloseTo(3.75, 5);
  });
});

const discount = 0.9;
test.each([
  ["pump.csv", {}, "solve takes a model"],
  [bet, {}, "Say what counts"],
  [bet, { discount: 2 }, "from 0 to 1, not 2"],
  [bet, { discount, ambiguity: "l3" }, "ambiguity must be one of l1, linf"],
  [bet, { discount, ambiguity: "kl" }, "needs `radius`"],
  [bet, { discount, ambiguity: "linf", radius: 0.1, rect: "s" }, "l1, kl, chi2` only"],
  [bet, { discount, radius: -1 }, "0 or more, not -1"],
  [bet, { discount, radii: [0.1] }, "1 radii for 2 state-action pairs"],
  [bet, { discount, ambiguity: "wasserstein", radius: 1 }, "needs a distance"],
  [bet, { discount, ambiguity: "interval" }, "has no intervals"],
  [interval, { discount }, "has no rewards"],
  [interval, { target: ["win"], radius: 0.1 }, "`radius` goes with"],
  [two, { criterion: "average", risk: "erm", beta: 1 }, "ambiguity kl"],
  [two, { criterion: "average", target: [1] }, "takes no target"],
  [two, { discount, method: "reduction" }, "goes with `criterion: average`"],
  [two, { discount: 1 }, /average criterion.*criterion average/],
  [coins, { risk: "erm", beta: 1 }, 'come back to state "s", action "toss" for ever'],
  [loop, { risk: "erm", level: 0.1 }, /erm needs \W+beta.*takes no \W+level/],
  [loop, { risk: "evar" }, /evar needs \W+level/],
  [loop, { risk: "cvar", level: 95 }, /level must be .* not 95/],
  [loop, { level: 0.1, discount }, "`level` goes with `risk`"],
  [loop, { risk: "erm", beta: 1, radius: 0.1 }, "takes no `radius`"],
  [loop, { risk: "cvar", level: 0.5, over: "models" }, "needs several model files"],
  [loop, { method: "linear-program", discount }, "goes with `risk"],
  [bet, { horizon: 1, method: "wsu" }, "needs several model files"],
  [both, { discount, method: "mvp" }, "needs `horizon`"],
  [both, { ...cadp, radius: 0.1 }, "takes no `radius`"],
  [both, { ...cadp, test: two, names: { test: "two.csv" } }, "two.csv does not fit"],
  [bet, { horizon: 1, test: unlucky }, "`test` goes with"],
  [sources, { discount, method: "transfer-max" }, "needs `radius` or `radii`"],
  [sources, { ...max, radii: [[0, 0]] }, "1 lists of radii for 2 sources"],
  [
    sources,
    { ...max, radius: 0, test: await table("s,bet,won,1,10") },
    'The test model lacks state "s", action "pass"',
  ],
  [
    sources,
    { ...max, radius: 0, learner: "federated", learnerOptions: { maxLevel: 3 } },
    'Unknown option "maxLevel"',
  ],
  [sources, { discount, learner: "federated" }, "`learner` goes with `method: transfer-avg"],
])("bad input is named (%#)", async (model, options, message) => {
  await expect(solve(model, options)).rejects.toThrow(message);
});
