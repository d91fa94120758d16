import { describe, expect, test } from "vitest";
import { readLog, readModel, solveNominal } from "../src/index.js";

const model = (heading, cell = 1, options = {}) =>
  readModel(`state,action,next_state,probability,${heading}\na,go,a,1,${cell}`, options);
const log = (heading, options = {}) =>
  readLog(`state,action,next_state,reward,${heading}\na,go,a,5,1`, options);

describe("a heading that resembles one which changes the result is never ignored", () => {
  test.each([
    ["rewrad", "reward"],
    ["reward_usd", "reward"],
    ["totalReward", "reward"],
    ["Payoff (€)", "reward"],
    ["unit cost", "cost"],
    ["terminted", "terminated"],
    ["is_done", "done"],
    ["not_done", "done"],
    ["absorbing", "terminated"],
    ["scenario", "outcome"],
    ["p_min", "lower"],
  ])("%s in a model", async (heading, role) => {
    await expect(model(heading)).rejects.toThrow(`"${heading}" resembles`);
    await expect(model(heading, 1, { columns: { [role]: "" } })).resolves.toBeDefined();
  });

  test.each([
    "episode_done",
    "terminal_flag",
    "is_last",
    "died",
    "truncatd",
    "cost_eur",
    "visit_count",
    "frequency",
    "epsiode",
    "behaviour_propensity",
  ])("%s in a log", (heading) => expect(log(heading)).rejects.toThrow(`"${heading}" resembles`));

  test.each(["reward.1", "rewrd", "Rewards"])("%s beside reward", async (heading) => {
    await expect(log(heading)).rejects.toThrow("may mean the same");
    expect((await log(heading, { columns: { reward: heading } })).reward[0]).toBe(1);
  });

  test.each(["dose", "zone", "county", "host", "rate", "wait_time", "total_reward", "score"])(
    "but %s is unrelated, or settled by an exact heading",
    async (heading) => expect((await log(heading)).notes.join()).toContain(`"${heading}"`),
  );
});

test("the advice for a flag keeps its meaning", async () => {
  await expect(log("episode_end")).rejects.toThrow("add --columns terminated=episode_end");
  await expect(log("not_done")).rejects.toThrow('save its opposite as "terminated"');
});

test("headings that differ only in brackets are two columns", async () => {
  const text = "episode,BP (sys),BP (dia),action,done\n1,150,70,go,1";
  const statesOf = async (state, bins) =>
    (await readLog(text, { columns: { state }, bins })).stateIds;
  expect(await statesOf("BP (dia)")).toEqual(["70"]);
  expect(await statesOf(["BP (sys)", "BP (dia)"], { "BP (dia)": [90], "bp (sys)": [140] })).toEqual(
    ["BP (sys)>=140 & BP (dia)<90"],
  );
  await expect(statesOf("BP")).rejects.toThrow("may mean the same");
});

test("pandas' next states, which a gap turns into floats, are the same states", async () => {
  const { stateIds } = await readLog("s,a,sp,done\n0,go,1.0,0\n1,go,0.0,0\n1,go,,1");
  expect(stateIds).toEqual(["0", "1"]);
});

test("models and logs know the same headings", async () => {
  for (const names of ["s,a,sp,r", "S,A,S',R", "states,acts,next_states,rews"]) {
    expect([...(await readLog(`${names}\nx,go,y,5`)).reward]).toEqual([5]);
    expect([...(await readModel(`${names},p\nx,go,y,5,1`)).mdp.reward]).toEqual([5]);
  }
});

test("unknown headings are listed, and --columns gives them their roles", async () => {
  const text = "Wartung 2024\nZustand;Aktion;Folge;Chance;Euro\ngut;warten;gut;1;7,5";
  await expect(readModel(text)).rejects.toThrow(/line 2: .* It has "Zustand", .* --columns state=/);
  const columns = {
    state: "Zustand",
    action: "Aktion",
    next_state: "Folge",
    probability: "Chance",
    cost: "Euro",
  };
  const { mdp, costs } = await readModel(text, { columns });
  expect([costs, ...mdp.reward]).toEqual([true, -7.5]);
  await expect(readModel(text, { columns: { ...columns, cost: "Kosten" } })).rejects.toThrow(
    'lacks "Kosten"',
  );
});

test("neither of rewards and costs, nor half of an interval, is dropped unasked", async () => {
  await expect(model("reward,cost", "1,2")).rejects.toThrow("--rewards reward or --rewards cost");
  expect((await model("reward,cost", "1,2", { rewards: "cost" })).mdp.reward[0]).toBe(-2);
  await expect(model("lower")).rejects.toThrow("lower bounds and no upper ones");
});

test("an episode that terminates at its time limit has ended, and one that is only done has not", async () => {
  const ended = async (flag) =>
    (await readLog(`state,action,next_state,${flag},truncated\na,go,b,1,1`)).ended[0];
  expect([await ended("terminated"), await ended("done")]).toEqual([1, 0]);
});

describe("ids", () => {
  const pair = (one, other, options) =>
    readModel(`s,a,sp,p\n${one},0,${other},1\n${other},0,${one},1`, options);

  test.each([
    ["broken", "borken"],
    ["broken", "brokn"],
    ["broken", "brokken"],
    ["broken", "brpken"],
    ["needs repair", "needs repairs"],
    ["run hard", "run-hard"],
    ["usé", "use"],
    ["worn", "**worn**"],
    ["worn", "<b>worn</b>&nbsp;"],
    ["worn", "wo\u200Brn"],
    ["it's off", "it’s off"],
  ])("%s and %s are one, unless the user says otherwise", async (one, other) => {
    await expect(pair(one, other)).rejects.toThrow("--distinct-ids");
    expect((await pair(one, other, { distinctIds: true })).mdp.stateCount).toBe(2);
  });

  test.each([
    ["picking", "packing"],
    ["typical", "atypical"],
    ["charge", "charged"],
    ["stage ii", "stage iii"],
    ["level 12", "level 21"],
    ["xxoxo", "xxoox"],
    ["1-2", "12"],
    ["B", "B-"],
  ])("%s and %s are two", async (one, other) => {
    expect((await pair(one, other)).mdp.stateCount).toBe(2);
  });

  test.each(["NA", "#N/A", "null", "nan"])("%s is no successor", (id) =>
    expect(readModel(`s,a,sp,p\nx,0,${id},1`)).rejects.toThrow("the next_state is missing"),
  );
});

test("with a horizon of 0, nothing is earned and only a target is reached", async () => {
  const { mdp } = await readModel("s,a,sp,p,r\nx,go,y,1,5\ny,go,y,1,5");
  expect([...solveNominal(mdp, { horizon: 0 }).values]).toEqual([0, 0]);
  const reach = solveNominal(mdp, { criterion: "reach", target: ["y"], horizon: 0 });
  expect([...reach.values]).toEqual([0, 1]);
});
