// What a Minari data set declares. tooling/conformance has the same against Minari itself.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { discrete, Random } from "@ballast-rl/core-mdp";
import { tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { bc, joinDatasets } from "../src/index.js";
import { withHdf5 } from "../src/node/hdf5.js";
import { loadDataset, saveDataset } from "../src/node/index.js";
import { plain } from "./data-files.js";
import { nn } from "./tasks.js";

const folder = scratchFolder();
let count = 0;
const BOX = { type: "Box", low: [-9], high: [9] };
const SHIFTED = { type: "Discrete", n: 3, start: -1 };
const MULTI = { type: "MultiDiscrete", nvec: [3, 4], start: [0, 0] };
const PAIRS = [
  [0, 3],
  [2, 1],
];
const EPISODE = { observations: [1, 2, 3], actions: [0, 1], rewards: [1, 1], terminations: [0, 1] };

/** @param fields - Of the metadata. Objects are embedded as Minari embeds them. */
function folderWith(fields) {
  const data = join(folder, `set-v${count++}`, "data");
  mkdirSync(join(data, "0"), { recursive: true });
  const embedded = Object.entries({ observation_space: BOX, action_space: BOX, ...fields }).map(
    ([key, own]) => [key, typeof own === "object" ? JSON.stringify(own) : own],
  );
  writeFileSync(join(data, "metadata.json"), JSON.stringify(Object.fromEntries(embedded)));
  return data;
}

async function minari(fields, arrays) {
  function fill(group, members) {
    for (const [name, own] of Object.entries(members)) {
      if (!Array.isArray(own)) fill(group.create_group(name), own);
      else {
        const shape = [own.length, own.flat().length / own.length];
        group.create_dataset({ name, data: Float64Array.from(own.flat()), shape });
      }
    }
  }
  const data = folderWith(fields);
  const content = { episode_0: { ...EPISODE, ...arrays } };
  await withHdf5(join(data, "main_data.hdf5"), "w", (file) => fill(file, content));
  return loadDataset(data);
}

test.each([
  [SHIFTED, [-1, 1], 3, [0, 2]],
  [MULTI, PAIRS, 12, [3, 9]],
])(
  "actions of %o are discrete, and are written as they were logged",
  async (space, actions, size, numbers) => {
    const data = await minari({ action_space: space }, { actions });
    expect([data.actionSpace, [...data.actions], data.notes]).toEqual([
      discrete(size),
      numbers,
      [],
    ]);
    for (const name of ["copy-v0", "copy.h5", "copy.npz"]) {
      await saveDataset(join(folder, name), data, { force: true });
      const { actionSpace, actions: read, origin } = await loadDataset(join(folder, name));
      expect([actionSpace, read, origin.choices]).toEqual([
        data.actionSpace,
        data.actions,
        data.origin.choices,
      ]);
    }
    await saveDataset(join(folder, "copy.csv"), data, { force: true });
    expect([...(await loadDataset(join(folder, "copy.csv"))).actions]).toEqual(actions.flat());
  },
);

test("several choices at once are refused by a learner, and other numberings by a join", async () => {
  const multi = await minari({ action_space: MULTI }, { actions: PAIRS });
  expect(() => bc(nn, multi, { random: new Random(1) })).toThrow(/MultiDiscrete\(\[3, 4\]\)/);
  const parts = [
    await minari({ action_space: SHIFTED }),
    await minari({ action_space: { ...SHIFTED, start: 0 } }),
  ];
  expect(() => joinDatasets(parts)).toThrow(/Discrete\(3, start=-1\)/);
});

const NESTED = `{"type": "Dict", "subspaces": {"target": ${JSON.stringify(SHIFTED)}, "noise": ${JSON.stringify(BOX)}, "2": ${JSON.stringify(BOX)}}}`;
const FLATTENED = [
  {
    observations: [
      [0, 0, 1, 5, 1],
      [1, 0, 0, 6, 2],
    ],
    actions: [[0], [1]],
    rewards: [1, 1],
    final: [0, 1, 0, 7, 3],
    terminated: true,
  },
];

test("a dictionary is flattened in its declared order, with discrete members one-hot", async () => {
  const observations = { target: [1, -1, 0], noise: [5, 6, 7], 2: [1, 2, 3] };
  expect(plain(await minari({ observation_space: NESTED }, { observations }))).toEqual(FLATTENED);
});

test("and so is one in Arrow's storage", async () => {
  const data = folderWith({ observation_space: NESTED, data_format: "arrow" });
  const table = tableFromArrays({
    observations: [1, -1, 0].map((target, i) => ({ target, noise: [5 + i], 2: [1 + i] })),
    actions: [[0], [1], [0]],
    rewards: [1, 1, 0],
    terminations: [false, true, false],
  });
  writeFileSync(join(data, "0/part-0.arrow"), tableToIPC(table, { format: "file" }));
  expect(plain(await loadDataset(data))).toEqual(FLATTENED);
});

test.each([
  [{ action_space: { type: "Tuple", subspaces: [BOX, SHIFTED] } }, /partly discrete and partly/],
  [
    { observation_space: { type: "Dict", subspaces: { mission: { type: "Text" } } } },
    /mission are a Text space/,
  ],
  [{ observation_space: { ...BOX, dtype: "uint8", shape: [32, 32] } }, /are images/],
  [{ action_space: { ...SHIFTED, n: 2 } }, /has the value 1.*from -1 to 0/],
  [{ total_episodes: 2 }, /1 episodes, and its metadata counts 2/],
])("%j is refused by name", async (fields, message) => {
  await expect(minari(fields)).rejects.toThrow(message);
});

test("in Minari's own folder, a set's id is its path, and must end in a version", async () => {
  const data = await minari({});
  vi.stubEnv("MINARI_DATASETS_PATH", folder);
  await saveDataset(join(folder, "plant/logged-v2"), data);
  const metadata = readFileSync(join(folder, "plant/logged-v2/data/metadata.json"), "utf8");
  expect(JSON.parse(metadata)).toMatchObject({ dataset_id: "plant/logged-v2", dataset_size: 0 });
  await expect(saveDataset(join(folder, "logged"), data)).rejects.toThrow(/end in a version/);
  vi.unstubAllEnvs();
});
