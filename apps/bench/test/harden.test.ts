import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPolicy } from "@ballast-rl/agents/node";
import { harden } from "@ballast-rl/audit";
import { loadEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { interrupted, root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const POLE = join(root, "examples/pole.onnx");
const nn = await createRuntime();
const STRESS = "--env CartPole-v0 --horizon 60 --vary poleLength=0.5:4 --steps 50000 --episodes 20";

test("the command equals the library, also after a kill, and its policy is the one that was judged", async () => {
  const isUnderWay = () => existsSync(join(folder, "run/checkpoint.safetensors"));
  await interrupted(`harden ${POLE} ${STRESS} --out run`, folder, "SIGKILL", isUnderWay);
  expect(existsSync(join(folder, "run/result.json"))).toBe(false);
  const { json } = run("harden --resume run --json");
  const options = { horizon: 60, vary: { poleLength: [0.5, 4] }, steps: 50_000, episodes: 20 };
  const result = await harden(await loadPolicy(nn, POLE), await loadEnv("CartPole-v0"), options);
  expect(json).toMatchObject({
    verdict: "better",
    chosenSteps: result.chosenSteps,
    simulatorCalls: result.simulatorCalls,
  });
  expect(json.audit.policies[1].stresses[0].returns).toEqual(
    result.audit.policies[1].stresses[0].returns,
  );
  const saved = await loadPolicy(nn, join(folder, json.policy));
  expect(saved.actor.parameters["0.weight"].toArray()).toEqual(
    result.policy.actor.parameters["0.weight"].toArray(),
  );
  expect(run("harden --resume run --vary poleLength=1:2")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Nothing can change/),
  });
});

test("an audit that fails its gate gives a command, and its folder does the same", () => {
  const audit = run(
    `audit ${POLE} --env CartPole-v0 --horizon 30 --effort minimal --action-delay 8 --require 29 --out audit --json`,
  );
  expect([audit.status, audit.json.policies[0].requirement.status]).toEqual([1, "failed"]);
  const advised = `${audit.json.command.replace("ballast ", "")} --out advised`;
  for (const command of [advised, "harden audit --out folder"])
    expect(run(`${command} --steps 64 --episodes 1`).status).toBe(0);
  const [first, second] = ["advised", "folder"].map((name) =>
    JSON.parse(read(`${name}/config.json`)),
  );
  expect(first.options).toMatchObject({ actionDelay: 8, horizon: 30 });
  expect(second.options).toMatchObject(first.options);
});

test("an audit's folder never chooses code to run", () => {
  const result = {
    env: "./mine.mjs",
    policies: [{ policy: "pid.py", remedy: { actionDelay: 1 } }],
  };
  writeFileSync(join(folder, "result.json"), JSON.stringify(result));
  expect(run("harden .").stderr).toMatch(/Name an --env/);
  expect(run("harden . --env CartPole-v0").stderr).toMatch(/Name the policy, since it is code/);
});

test("training from a policy starts at its return, and keeps the best of its curve", () => {
  const { json } = run(`train ppo --env CartPole-v0 --init ${POLE} --steps 256 --out warm --json`);
  expect(json.finalReturn).toBe(200);
  run("train ppo --env CartPole-v0 --steps 1500 --option learningRate=0.2 --out wild");
  const curve = read("wild/metrics.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const best = curve.findLast((line) => curve.every((other) => other.return <= line.return));
  expect(best.steps).toBeLessThan(1280);
  run(`train ppo --env CartPole-v0 --steps ${best.steps} --option learningRate=0.2 --out then`);
  expect(read("wild/best.safetensors", "latin1")).toBe(read("then/policy.safetensors", "latin1"));
});
