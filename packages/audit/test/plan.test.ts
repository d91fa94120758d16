import { ppo, simulatorOf } from "@ballast-rl/agents";
import { Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { planAudit } from "../src/audit/plan.js";

const random = new Random(1);
const simulator = simulatorOf(await loadEnv("CartPole-v1"));
const policy = ppo(await createRuntime(), simulator.makeEnv(random), { random }).policy();

async function plannedFor(length, episodes) {
  const { tests } = await planAudit(
    { policy, simulator },
    { effort: "quick", episodes },
    length,
    true,
  );
  return tests.map(({ name }) => name);
}

test("long episodes cost an audit its least telling tests, unless their count is given", async () => {
  const all = await plannedFor(100);
  expect(all.at(-1)).toBe("the heat map");
  // 3 million steps are 300 episodes: 15 nominal, 75 to certify, and 50 for each of four tests.
  expect(await plannedFor(10_000)).toEqual(["sensor", "random-actions", "random", "pgd"]);
  expect(await plannedFor(10_000, 5)).toEqual(all);
});
