import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { simulatorOf } from "@ballast-rl/agents";
import { ppoMethod } from "@ballast-rl/agents/methods";
import { teamBaseMethods } from "@ballast-rl/agents/seams";
import { evaluatePolicy } from "@ballast-rl/audit";
import { resolveMethod, trainMethod } from "@ballast-rl/core-mdp";
import { openEnv, openTeamEnv } from "@ballast-rl/envs/node";
import { collect } from "@ballast-rl/offline-mbrl";
import { expect, test } from "vitest";
import { root, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();

/** A module that wraps an example, and gives it further members. */
function wrapping(example, name, members = "") {
  const url = pathToFileURL(join(root, "examples", example));
  writeFileSync(
    join(folder, name),
    `import make from "${url}";
    export default (...args) => Object.assign(make(...args), { ${members} });`,
  );
  return join(folder, name);
}

const path = wrapping("thermostat.mjs", "own.mjs", 'id: "CartPole-v1", close() {}');
const own = await openEnv(path);

test("a policy's setting applies again only in the module that it trained in", async () => {
  const { policy } = await trainMethod(ppoMethod, (random) => own(random, { leakage: 0.3 }), {
    steps: 1,
    options: { horizon: 3, hidden: [2] },
  });
  const other = await openEnv(wrapping("thermostat.mjs", "other.mjs"));
  const [again, elsewhere] = await Promise.all(
    [own, other].map((makeEnv) => evaluatePolicy(policy, makeEnv, { episodes: 1 })),
  );
  expect([again.env, again.horizon, again.param.leakage]).toEqual([path, 3, 0.3]);
  expect([elsewhere.horizon, elsewhere.details.changes]).toEqual([undefined, {}]);
});

test("a module is never taken for a built-in task", async () => {
  const simulator = simulatorOf(own);
  expect([simulator.id, simulator.lanes]).toEqual([path, 1]);
  for (const id of [path, "CartPole-own.mjs"])
    expect((await resolveMethod(ppoMethod, { ...simulator, id })).options.envs).toBe(1);
  expect((await collect(own, { quality: "random", steps: 5 })).origin.env).toBeUndefined();

  const lift = wrapping("lift.mjs", "team.mjs", 'id: "combat-3v3"');
  const { task } = await resolveMethod(teamBaseMethods.qmix, await openTeamEnv(lift));
  const stepsIn = async (id) => (await resolveMethod(teamBaseMethods.qmix, { ...task, id })).steps;
  expect([task.id, await stepsIn("combat-own.mjs"), await stepsIn("combat-3v3")]).toEqual([
    lift,
    300_000,
    200_000,
  ]);
});
