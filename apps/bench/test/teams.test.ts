import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPolicy, savePolicy } from "@ballast-rl/agents/node";
import { audit, evaluatePolicy } from "@ballast-rl/audit";
import { loadTeamEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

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

test("evaluate and audit give the library's results", async () => {
  const env = "simple-spread-continuous";
  const nn = await createRuntime();
  const names = ["maddpg", "maddpg-whole"];
  const [makeEnv, ...teams] = await Promise.all([
    loadTeamEnv(env),
    ...names.map((name) => loadPolicy(nn, join(folder, name, "policy.safetensors"))),
  ]);
  const asSaved = ({ kind: _kind, details: _details, seconds: _seconds, ...fields }) =>
    JSON.parse(JSON.stringify(fields).replaceAll("`effort: full`", "--effort full"));
  expect(run("audit maddpg maddpg-whole --episodes 3 --out audit --json").json).toMatchObject(
    asSaved(await audit(teams, makeEnv, { episodes: 3, names })),
  );
  expect(read("audit/report.html").match(/class="film"/g)).toHaveLength(4);

  await savePolicy(join(folder, "team.onnx"), teams[0]);
  const options = { episodes: 3, attack: "fgsm", epsilon: 0.25, name: "team.onnx" };
  expect(run("evaluate team.onnx --episodes 3 --attack fgsm --epsilon 0.25 --json").json).toEqual({
    formatVersion: 1,
    ...asSaved(await evaluatePolicy(teams[0], makeEnv, options)),
  });
});

test.each([
  ["train ppo --env combat-3v3", /is for a team/],
  ["train qmix --env CartPole-v1", /no built-in environment for a team/],
  ["evaluate atsa --sigma 0.1", /--sigma is for one agent/],
  ["certify atsa --sigma 0.1", /is for a team/],
])("%s is refused", (args, cause) => {
  const { status, stderr } = run(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
