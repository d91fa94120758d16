import { join } from "node:path";
import { ddpg, dqn, mpo, ppo, sac, td3 } from "@ballast-rl/agents";
import { Random, resolveMethod } from "@ballast-rl/core-mdp";
import { riverSwim } from "@ballast-rl/core-mdp/domains";
import { loadEnv, loadTeamEnv } from "@ballast-rl/envs";
import { loadDataset } from "@ballast-rl/offline-mbrl/node";
import { expect, test } from "vitest";
import { root } from "../../../tooling/testing/command.js";
import { requestedConfig } from "../src/train/config.js";
import { BUILT_IN_METHODS, methodFor } from "../src/train/methods.js";
import { openProblem } from "../src/train/problem.js";

const DATA = join(root, "examples/swings.csv");
/** What has no default, and so is given to both. */
const REQUIRED = { beta: 0.5, level: 0.2, unsafe: 0 };

/** The command's flags, and the library's input, for each task that a method is tried on. */
async function tasksFor({ name, learnsFrom }) {
  const task = async (env, load) => [{ env }, await load(env)];
  if (learnsFrom.name === "model") return [[{ env: "river-swim" }, riverSwim]];
  if (learnsFrom.name === "data set") return [[{ data: DATA }, await loadDataset(DATA)]];
  if (learnsFrom.name === "team") return [await task("simple-spread", loadTeamEnv)];
  const ids = ["aq-brmdp", "psrl"].includes(name)
    ? ["continuous-lake"]
    : ["CartPole-v1", "Pendulum-v1"];
  return Promise.all(ids.map((id) => task(id, loadEnv)));
}

test.each(BUILT_IN_METHODS.map((method) => [method.name, method.learnsFrom.name, method]))(
  "%s on a %s has the same steps and options in a program and in the command",
  async (name, _source, method) => {
    const option = Object.fromEntries(
      Object.entries(REQUIRED).filter(
        ([key]) => key in method.options && method.options[key].default === undefined,
      ),
    );
    for (const [flags, input] of await tasksFor(method)) {
      const config = await requestedConfig(name, { ...flags, option });
      const { resolved } = await openProblem(await methodFor(name, config), config);
      const { steps, options } = await resolveMethod(method, input, { options: option });
      expect(resolved.method.learnsFrom).toBe(method.learnsFrom);
      expect({ steps, options }).toEqual({ steps: resolved.steps, options: resolved.options });
      expect(Object.keys(options)).toEqual(
        expect.arrayContaining(
          Object.keys(method.options).filter((key) => method.options[key].default !== undefined),
        ),
      );
    }
  },
);

test.each([
  ["dqn", "MountainCar-v0"],
  ["ppo", "CartPole-v1"],
  ["sac", "Pendulum-v1"],
  ["td3", "Pendulum-v1"],
  ["ddpg", "Pendulum-v1"],
  ["mpo", "Pendulum-v1"],
])("%s() applies its preset for %s, and the defaults without an id", async (name, id) => {
  const makeEnv = await loadEnv(id);
  const { task, options } = await resolveMethod(await methodFor(name), makeEnv);
  const { envs, horizon, actionNoise, randomActions, ...settings } = options;
  const stateOf = (given, changes) => {
    const env = { ...makeEnv(new Random(1)), ...changes };
    return { ddpg, dqn, mpo, ppo, sac, td3 }
      [name](task.nn, env, { ...given, random: new Random(2) })
      .state.get();
  };
  expect(stateOf({})).toEqual(stateOf(settings, { id: undefined }));
  expect(stateOf({})).not.toEqual(stateOf({}, { id: undefined }));
});
