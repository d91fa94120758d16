import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { datasetOf, episodesOf } from "../src/index.js";
import { withHdf5 } from "../src/node/hdf5.js";
import { loadDataset, saveDataset } from "../src/node/index.js";
import { SLIDER } from "./tasks.js";

const folder = scratchFolder();
const at = (...names) => join(folder, ...names);
const episode = (length, terminated, logged) => ({
  observations: Array.from({ length }, (_, step) => [step + 0.1, -(step + 1) * 1e-7]),
  actions: Array.from({ length }, (_, step) => step % 3),
  rewards: Array.from({ length }, (_, step) => step - 0.3),
  final: logged ? [length, 1e9] : undefined,
  terminated,
});
// More than ten, so that names in text order would be out of order.
const ENDINGS = datasetOf(
  [1, 2, 3].flatMap((length) =>
    [true, false].flatMap((ended) => [true, false].map((logged) => episode(length, ended, logged))),
  ),
  { origin: { env: "Toy-v0", references: [0, 9] } },
);

test.each(["set-v0", "set.h5", "set.npz", "set.csv"])(
  "%s keeps every step and every kind of ending",
  async (name) => {
    for (const data of [ENDINGS, SLIDER]) {
      await saveDataset(at(name), data, { force: true });
      const read = await loadDataset(at(name));
      expect([...episodesOf(read)]).toEqual([...episodesOf(data)]);
      expect(read.actionSpace).toEqual(data.actionSpace);
    }
    await expect(saveDataset(at(name), ENDINGS)).rejects.toThrow(/exists already/);
    expect(
      readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".partial")),
    ).toEqual([]);
  },
);

test("Minari keeps the origin, and opens by any of its paths", async () => {
  await saveDataset(at("kept"), ENDINGS);
  for (const path of ["kept", "kept/data", "kept/data/main_data.hdf5", "kept/data/metadata.json"])
    expect((await loadDataset(at(path))).origin).toEqual(ENDINGS.origin);
});

test("HDF5 is known by its content, gzipped or not", async () => {
  await saveDataset(at("plain.h5"), SLIDER);
  writeFileSync(at("packed.dat"), gzipSync(readFileSync(at("plain.h5"))));
  expect((await loadDataset(at("packed.dat"))).observations).toEqual(SLIDER.observations);
});

/** An HDF5 file of groups and lists of numbers. */
async function hdf5(name, content) {
  function fill(group, members) {
    for (const [key, value] of Object.entries(members)) {
      if (!Array.isArray(value)) fill(group.create_group(key), value);
      else group.create_dataset({ name: key, data: Float64Array.from(value) });
    }
  }
  await withHdf5(at(name), "w", (file) => fill(file, content));
  return loadDataset(at(name));
}
const STEPS = { actions: [0, 1], rewards: [1, 1], terminations: [0, 1] };

test("a dictionary of observations is flattened in the order of its names", async () => {
  const data = await hdf5("goal.h5", {
    episode_0: { ...STEPS, observations: { state: [1, 2, 3], goal: [7, 8, 9] } },
  });
  expect([[...data.observations], [...data.finals]]).toEqual([
    [7, 1, 8, 2],
    [9, 3],
  ]);
});

test("an episode that lacks its last observation is named", async () => {
  const episodes = {
    episode_0: { ...STEPS, observations: [1, 2, 3] },
    episode_1: { ...STEPS, observations: [1, 2] },
  };
  await expect(hdf5("short.h5", episodes)).rejects.toThrow(
    /episode_1 are 2×1.*one more observation/,
  );
  await expect(hdf5("bare.h5", { episode_0: STEPS })).rejects.toThrow(
    /lacks "episode_0\/observations"/,
  );
});

test("d3rlpy's older files are split by their episode flags alone", async () => {
  const flags = { terminals: [0, 1, 1, 0], episode_terminals: [0, 0, 1, 1] };
  const data = await hdf5("old.h5", {
    observations: [1, 2, 3, 4],
    actions: [0, 1, 0, 1],
    rewards: [1, 1, 1, 1],
    ...flags,
  });
  expect([[...data.starts], [...data.terminated]]).toEqual([
    [0, 3, 4],
    [1, 0],
  ]);
  expect(data.notes[0]).toMatch(/ignored 1 terminal flag/);
});

test("and its newer ones have arrays for each episode", async () => {
  const data = await hdf5("new.h5", {
    num_episodes: [1],
    observations_0: [1, 2],
    actions_0: [0, 1],
    rewards_0: [3, 4],
    terminated_0: [1],
  });
  expect([[...data.rewards], [...data.terminated]]).toEqual([[3, 4], [1]]);
});

test("whose observation may be a tuple of arrays", async () => {
  const steps = { actions_0: [0, 1], rewards_0: [3, 4], terminated_0: [1] };
  const parts = { observations_0_0: [1, 2], observations_0_1: [7, 8] };
  const data = await hdf5("tuple.h5", { num_episodes: [1], ...parts, ...steps });
  expect([...data.observations]).toEqual([1, 7, 2, 8]);
});

test("Minari 0.4 declares its spaces in the file's attributes", async () => {
  await withHdf5(at("early.hdf5"), "w", (file) => {
    const group = file.create_group("episode_0");
    for (const [name, values] of Object.entries({ ...STEPS, observations: [1, 2, 3] }))
      group.create_dataset({ name, data: Float64Array.from(values) });
    file.create_attribute("action_space", '{"type": "Discrete", "start": 0, "n": 5}');
    file.create_attribute("total_episodes", BigInt64Array.of(1n), []);
  });
  expect((await loadDataset(at("early.hdf5"))).actionSpace.size).toBe(5);
});

test("damaged, foreign and later files are refused by name", async () => {
  writeFileSync(at("cut.h5"), readFileSync(at("plain.h5")).subarray(0, 5000));
  await expect(loadDataset(at("cut.h5"))).rejects.toThrow(/cut.h5. It is cut short/);
  await expect(hdf5("other.h5", { weights: [1] })).rejects.toThrow(
    /lacks "observations".*has "weights"/,
  );
  await expect(hdf5("later.h5", { ballast_format: [2] })).rejects.toThrow(/later release/);
  await expect(loadDataset(folder)).rejects.toThrow(/not a Minari data set/);
  await expect(loadDataset(at("none.h5"))).rejects.toThrow(/no such file/);
  await expect(saveDataset(at("set.parquet"), SLIDER)).rejects.toThrow(/End it in .h5/);
  const metadata = at("kept/data/metadata.json");
  writeFileSync(
    metadata,
    readFileSync(metadata, "utf8").replace('"formatVersion": 1', '"formatVersion": 2'),
  );
  await expect(loadDataset(at("kept"))).rejects.toThrow(/later release/);
});

test("a small file cannot ask for vast memory", async () => {
  await withHdf5(at("vast.h5"), "w", (file) => {
    for (const name of ["observations", "actions", "rewards"])
      file
        .create_dataset({ name, data: Float32Array.of(0), maxshape: [null], chunks: [1] })
        .resize([2 ** 30]);
  });
  await expect(loadDataset(at("vast.h5"))).rejects.toThrow(/the limit/);
});
