import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { collectDataset, inspectDataset } from "@ballast-rl/offline-mbrl";
import { loadDataset, saveDataset } from "@ballast-rl/offline-mbrl/node";
import { expect, test } from "vitest";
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

test("Minari, h5py and NumPy read what we write", async () => {
  const random = new Random(1);
  const expected = {};
  for (const id of ["Pendulum-v1", "CartPole-v1"]) {
    const data = collectDataset((await loadEnv(id))(random), { steps: 1000, random });
    for (const path of ["", ".h5", ".npz"].map((extension) => join(folder, id + extension))) {
      await saveDataset(path, data);
      expected[path] = summaryOf(data);
    }
  }
  expect(inPython("read", Object.keys(expected))).toEqual(Object.values(expected));
});

test("Minari sees only true transitions of a log without final observations", async () => {
  const path = join(folder, "logged-v0");
  await saveDataset(path, await loadDataset(dataFile(CARTPOLE)));
  expect(inPython("read", [path])[0].steps).toBe(99_866 - 134);
});

test("we read what h5py and NumPy write", async () => {
  const paths = ["theirs.h5", "theirs.npz"].map((name) => join(folder, name));
  for (const [i, summary] of inPython("write", paths).entries()) {
    const data = await loadDataset(paths[i]);
    expect(summary).toEqual(summaryOf(data));
    expect(inspectDataset(data)).toMatchObject({ episodes: 10, terminated: 5, dropped: 0 });
  }
});
