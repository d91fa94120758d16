import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const SMALL = "--option hidden=8 --option envs=4 --config every.json";
writeFileSync(join(folder, "every.json"), '{ "every": 400 }');

test.each([
  ["atsa", "--env combat-3v3 --option directorWidth=4"],
  ["ibal", "--env Foraging-2s-8x8-4p-3f-slots-v3 --option base=mappo"],
  ["maddpg", "--env simple-spread-continuous --option adversary=paad --option directorWidth=4"],
])("%s resumes from its folder with the bits of an unbroken run", (method, flags) => {
  const train = `train ${method} ${flags} ${SMALL} --out`;
  const { status, stderr } = run(`${train} ${method}-whole --steps 800`);
  expect([status, stderr]).toEqual([0, expect.not.stringMatching(/untrained/)]);
  run(`${train} ${method} --steps 400`);
  run(`train ${method} --resume ${method} --steps 800`);
  expect(read(`${method}/checkpoint.safetensors`, "hex")).toBe(
    read(`${method}-whole/checkpoint.safetensors`, "hex"),
  );
});

test("the example team learns, and a disabled teammate costs it", () => {
  const env = join(root, "examples/lift.mjs");
  const { json } = run(
    `train qmix --env ${env} --steps 4000 --option explorationSteps=2000 --out lift --json`,
  );
  expect(json.winRate).toBe(1);
  const attacked = run(`evaluate lift --env ${env} --attack disabled --json`).json;
  expect(attacked).toMatchObject({ attack: { name: "disabled" }, winRate: 0 });
});

test("an audit has a column for each team, agrees with evaluate, and replays an episode", () => {
  const { json } = run("audit atsa atsa-whole --episodes 6 --out audit --json");
  const names = json.findings.filter(({ policy }) => policy === "atsa").map(({ name }) => name);
  expect(new Set(names)).toEqual(
    new Set(["health", "disabled", "random-actions", "random", "fgsm", "ibal"]),
  );
  expect(json.findings).toHaveLength(2 * names.length);
  run("export atsa --to atsa.onnx");
  const alone = run("evaluate atsa.onnx --episodes 6 --attack fgsm --epsilon 0.25 --json").json;
  expect(json.findings).toContainEqual(
    expect.objectContaining({ name: "fgsm", level: 0.25, meanReturn: alone.meanReturn }),
  );
  expect(read("audit/report.html").match(/class="film"/g)).toHaveLength(4);
});

test.each([
  ["train ppo --env combat-3v3", /is for a team/],
  ["train qmix --env CartPole-v1", /no built-in environment for a team/],
  ["train qmix --env simple-spread-continuous", /need discrete actions/],
  ["train qmix --env combat-3v3 --option epsilon=0.1", /epsilon/],
  ["evaluate atsa --env combat-8v8", /a team of 3, and the environment is for a team of 8/],
  ["evaluate atsa --attack pgd", /no attack "pgd" on a team/],
  ["evaluate atsa --attack fgsm --option steps=5", /steps/],
  ["evaluate atsa --sigma 0.1", /--sigma is for one agent/],
  ["certify atsa --sigma 0.1", /is for a team/],
])("%s is refused", (args, cause) => {
  const { status, stderr } = run(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
