import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { collectDataset, inspectDataset } from "@ballast-rl/offline-mbrl";
import { loadDataset, saveDataset } from "@ballast-rl/offline-mbrl/node";
import { expect, test } from "vitest";
import { specOfId } from "../../packages/offline-mbrl/src/data/env-spec.js";
import { plain } from "../../packages/offline-mbrl/test/data-files.js";
import { root, scratchFolder } from "../testing/command.js";
import { dataFile, python } from "./resources.js";

const folder = scratchFolder();
const CARTPOLE = "deep/d3rlpy-hdf5/cartpole_v1.1.0.h5.gz";

function inPython(action, paths) {
  const script = join(root, "tooling/conformance/data_sets.py");
  const env = { ...process.env, MINARI_DATASETS_PATH: folder };
  return JSON.parse(execFileSync(python, [script, action, ...paths], { env }));
}

function summaryOf(data) {
  const totals = ["observations", "actions", "rewards"].map((name) => [
    name,
    expect.closeTo(
      data[name].reduce((a, b) => a + b, 0),
      3,
    ),
  ]);
  return { steps: data.rewards.length, ...Object.fromEntries(totals) };
}

test.each([
  ["deep/minari/D4RL/door/human-v2", 25, 6729, 802.813],
  [CARTPOLE, 1582, 99_866 - 134, 63.1],
  ["deep/d3rlpy-hdf5/pendulum_v1.1.0.h5.gz", 500, 99_000, -180.5],
  ["deep/logged-csv/acrobot_dataset.csv.gz", 30, 9804, -326.2],
])("%s has its published episodes and return", async (path, episodes, transitions, meanReturn) => {
  expect(inspectDataset(await loadDataset(dataFile(path)))).toMatchObject({
    episodes,
    transitions,
    meanReturn: expect.closeTo(meanReturn, 1),
    faults: [],
    suspicions: [],
  });
});

test("we read Minari's three kinds of storage as FlattenObservation gives them", async () => {
  const paths = ["hdf5-v0", "arrow-v0", "parquet-v0"].map((name) => join(folder, name));
  for (const [i, episodes] of inPython("collect", paths).entries())
    expect(plain(await loadDataset(paths[i]))).toEqual(episodes);
});

test("Minari, h5py and NumPy read what we write, and Minari lists it and makes its environment", async () => {
  const random = new Random(1);
  const expected = {};
  const made = {
    "Pendulum-v1": [{ env: "Pendulum-v1", param: { gravity: 2 } }, 2],
    "CartPole-v1": [{ env: "CartPole-v1" }, 0],
    // Made by its id alone, as for gym:ID.
    "Acrobot-v1": [{ envSpec: specOfId("gymnasium:Acrobot-v1", { max_episode_steps: 9 }) }, 0],
  };
  for (const [id, [origin, gravity]] of Object.entries(made)) {
    const data = collectDataset((await loadEnv(id))(random), { steps: 1000, random });
    for (const extension of ["", ".h5", ".npz"]) {
      await saveDataset(join(folder, id + extension), { ...data, origin });
      expected[join(folder, id + extension)] = {
        ...summaryOf(data),
        ...(!extension && { gravity }),
      };
    }
  }
  // Minari sees only the true transitions of a log without final observations.
  const [logged, choices] = ["logged-v0", "choices-v0"].map((name) => join(folder, name));
  await saveDataset(logged, await loadDataset(dataFile(CARTPOLE)));
  expected[logged] = { steps: 99_866 - 134 };
  // Each of its rewards is the sum of the action's parts.
  const nested = await loadDataset(join(folder, "hdf5-v0"));
  await saveDataset(choices, nested);
  expected[choices] = { ...summaryOf(nested), actions: summaryOf(nested).rewards };
  expect(inPython("read", Object.keys(expected))).toMatchObject(Object.values(expected));
});

test("we read what h5py, NumPy and pandas write", async () => {
  const paths = ["h5", "npz", "csv", "parquet", "jsonl", "xlsx"].map((extension) =>
    join(folder, `theirs.${extension}`),
  );
  for (const [i, summary] of inPython("write", paths).entries()) {
    const data = await loadDataset(paths[i]);
    expect(summary).toEqual(summaryOf(data));
    expect(inspectDataset(data)).toMatchObject({ episodes: 10, terminated: 5, dropped: 0 });
  }
});
