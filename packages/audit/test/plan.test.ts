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
  const some = await plannedFor(2000);
  expect(some).toEqual(all.slice(0, some.length));
  expect(some).toEqual(expect.arrayContaining(["action-delay", "pgd"]));
  expect(some).not.toContain("mad");
  expect(await plannedFor(10_000, 5)).toEqual(all);
});
