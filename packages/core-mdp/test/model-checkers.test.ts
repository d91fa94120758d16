import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { InputError, readModel } from "../src/index.js";
import { loadModel, saveModel } from "../src/node/index.js";

const TRA =
  "# Transitions (IMDP)\n3 3 4\n0 0 1 [0.2,0.6] try\n0 0 2 [0.4, 0.8] try\n0 1 0 [1,1] wait\n1 0 1 1\n";
const LAB = '0="init" 1="deadlock" 2="reach"\n0: 0\n1: 2\n';
const SREW = '# Reward structure "time"\n3 1\n0 1\n';
const TREW = '# Reward structure "time"\n3 3 2\n0 0 1 0.5\n0 0 2 0.5\n';
const DRN = `// A comment
@type: MDP
@parameters

@reward_models
time fuel
@nr_states
3
@nr_choices
3
@model
state 0 [1, 0] init
\taction try [0.5, 7]
\t\t1 : [0.2, 0.6]
        2 : [0.4, 0.8]
\taction wait [0, 0]
\t\t0 : 1
state 1 reach [0, 0]
\taction 0
\t\t1 : [1, 1]
state 2
`;
const BMDP = "3\n2\n1\n1\n0 0 1 0.2 0.6\n0 0 2 0.4 0.8\n0 1 0 1 1\n1 0 1 1.0 1.0\n";
const companions = { "m.lab": LAB, "m.srew": SREW, "m.trew": TREW };

test.each([
  ["prism", TRA, { companions }],
  ["drn", DRN],
  ["bmdp", BMDP],
  ["bmdp", BMDP.replace("3\n2\n1", "3 2 1")],
])("%s is recognised and read, however it was saved", async (format, text, options) => {
  for (const source of [
    text,
    gzipSync(text),
    text.replaceAll("\n", " \r\n"),
    Buffer.from(`\uFEFF${text}`, "utf16le"),
  ]) {
    const { mdp, intervals, ...model } = await readModel(source, options);
    expect(model.format).toBe(format);
    expect([[...intervals.lower], [...intervals.upper]]).toEqual([
      [0.2, 0.4, 1, 1],
      [0.6, 0.8, 1, 1],
    ]);
    expect([[...mdp.pairStart], [...mdp.initial], mdp.labels.get("reach")]).toEqual([
      [0, 2, 3, 3],
      [1, 0, 0],
      [1],
    ]);
    if (format === "bmdp") continue;
    expect([...mdp.reward]).toEqual([1.5, 1.5, 1, 0]);
    expect(mdp.actionIds).toEqual(["try", "wait", "0"]);
  }
});

test("rewards are chosen by name", async () => {
  expect([...(await readModel(DRN, { rewards: "fuel" })).mdp.reward]).toEqual([7, 7, 0, 0]);
  expect((await readModel(DRN)).notes.join()).toContain('Used the rewards "time"');
  await expect(readModel(DRN, { rewards: "cash" })).rejects.toThrow('It has "time", "fuel"');
});

test("a PRISM Markov chain has one action in each state", async () => {
  const { mdp, intervals } = await readModel("2 3\n0 0 0.5\n0 1 0.5\n1 1 1\n", {
    companions: { "c.trew": "2 1\n0 1 4" },
  });
  expect([mdp.actionIds, [...mdp.reward], intervals]).toEqual([["0"], [0, 4, 0], undefined]);
});

test("choices that share a name stay apart", async () => {
  expect((await readModel(TRA.replace("wait", "try"))).mdp.actionIds).toEqual([
    "try",
    "try#1",
    "0",
  ]);
});

test.each([
  [TRA.replace("1 0 1 1\n", ""), "declares 4 entries but has 3"],
  [TRA.replace("0 0 2", "0 0 3"), "line 4: the next state 3 is out of range"],
  [TRA.replace("[0.2,0.6]", "[0.6,0.2]"), "Put the lower bound first"],
  [TRA.replace("3 3 4", "9000000000 3 4"), "Check its counts"],
  [DRN.replace("MDP", "CTMC"), "only MDPs and DTMCs"],
  [DRN.replace("@parameters\n", "@parameters\np q"), "has parameters"],
  [DRN.replace("state 2\n", ""), "declares 3 states but has 2"],
  [DRN.replace("0 : 1", "0 1"), "line 17"],
  [BMDP.replace("0 1 0 1 1", "0 1 0 1"), "line 7: expected state, action"],
])("a bad file names the cause: %#", (text, message) =>
  expect(readModel(text)).rejects.toThrow(message),
);

test("no damage to a file gives anything but a model or an InputError", async () => {
  const table = "state,action,next_state,probability,reward\n0,a,1,0.5,1\n0,a,0,0.5,2\n";
  const patch = fc.constantFrom("", "\n", " ", "9", "-", "[", "]", ",", '"', ":", "@", "e9", "x");
  const damage = fc.asyncProperty(
    fc.constantFrom(TRA, DRN, BMDP, table),
    fc.nat(300),
    fc.nat(6),
    patch,
    async (text, at, length, filling) => {
      const start = at % text.length;
      const outcome = await readModel(
        text.slice(0, start) + filling + text.slice(start + length),
      ).catch((error) => error);
      expect(
        outcome instanceof InputError || outcome.mdp.probability.every((p) => p >= 0 && p <= 1),
      ).toBe(true);
    },
  );
  await fc.assert(damage, { numRuns: 3000, seed: 1 });
});

describe("on disk", () => {
  const folder = mkdtempSync(join(tmpdir(), "ballast-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const files = {
    "m.tra": TRA,
    "m.lab": LAB,
    "m1.srew": SREW,
    "m1.trew": TREW,
    "m2.tra": TRA,
    "m2.srew": "3 1\n0 9",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  test("a .tra file brings its own companions, unless some are named", async () => {
    const found = await loadModel(join(folder, "m.tra"));
    expect([found.rewardNames, found.mdp.reward[0]]).toEqual([["time"], 1.5]);
    const named = await loadModel([join(folder, "m.tra"), join(folder, "m2.srew")]);
    expect([named.mdp.reward[0], named.mdp.labels.has("reach")]).toEqual([9, true]);
  });

  test("two writers of one file do not trip each other", async () => {
    const { mdp } = await readModel(DRN);
    const path = join(folder, "raced.csv");
    await Promise.all([saveModel(path, mdp), saveModel(path, mdp)]);
    expect((await loadModel(path)).mdp.probability).toEqual(mdp.probability);
  });

  test("saved models load again, and several make a set", async () => {
    const { mdp } = await readModel(DRN);
    await saveModel(join(folder, "saved.csv"), mdp);
    const { models } = await loadModel([join(folder, "saved.csv"), join(folder, "saved.csv")]);
    expect(models.map((model) => model.probability)).toEqual([mdp.probability, mdp.probability]);
    expect(readdirSync(folder).filter((name) => name.includes("partial"))).toEqual([]);
  });

  test("a missing file or a folder is named", async () => {
    await expect(loadModel(join(folder, "absent.csv"))).rejects.toThrow(
      "absent.csv: there is no such file",
    );
    await expect(loadModel(folder)).rejects.toThrow("it is a folder");
  });
});
