// nn-native, as npm installs it: with a C compiler, without one, and not at all.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { projectWith, run, tarball } from "./projects.js";

/** Fits |x|. */
const TRAIN = `const library = require("@ballast-rl/nn"), core = require("@ballast-rl/core-mdp");
library.createRuntime().then((nn) => {
  const random = new core.Random(1);
  const network = library.mlp(nn, { inputs: 1, hidden: [32, 32], outputs: 1, random });
  const adam = new library.Adam(network.parameters, { learningRate: 0.01 });
  const losses = Array.from({ length: 300 }, () => adam.minimize(() => {
    const x = nn.normal([64, 1], random);
    return network.forward(x).sub(x.abs()).square().mean();
  }));
  console.log(JSON.stringify({ ...nn.backend, learned: losses[299] < losses[0] / 100 }));
})`;

const trainIn = (folder) => JSON.parse(run(folder, process.execPath, "-e", TRAIN));
const nativeIn = (folder, ...path) => join(folder, "node_modules/@ballast-rl/nn-native", ...path);
const built = (folder) =>
  existsSync(nativeIn(folder, "build")) ? readdirSync(nativeIn(folder, "build")) : [];

afterEach(() => vi.unstubAllEnvs());

test("alone and with a compiler, its install builds the kernels", () => {
  const folder = projectWith("compiled", tarball("nn-native"));
  expect(built(folder)).toEqual([expect.stringMatching(/\.node$/)]);
  // A damaged build is replaced.
  writeFileSync(nativeIn(folder, "build", built(folder)[0]), "");
  const program = `require("@ballast-rl/nn-native").loadAddon().then((addon) => console.log(typeof addon.portable))`;
  expect(run(folder, process.execPath, "-e", program).trim()).toBe("function");
});

test("without a compiler nn installs and trains, builds once there is one, and can do without", () => {
  vi.stubEnv("CC", "no-such-compiler");
  const folder = projectWith("uncompiled", ...["core-mdp", "nn", "nn-native"].map(tarball));
  expect(trainIn(folder)).toEqual({
    name: "wasm",
    reason: expect.stringContaining("no C compiler"),
    learned: true,
  });
  vi.stubEnv("CC", "false");
  expect(trainIn(folder).reason).toContain("The C compiler false failed");
  expect(built(folder)).toEqual([]);
  vi.stubEnv("BALLAST_BACKEND", "native");
  expect(() => trainIn(folder)).toThrow(/The native back end is not available/);
  vi.stubEnv("CC", "");
  expect(trainIn(folder)).toMatchObject({ name: "native", learned: true });

  vi.unstubAllEnvs();
  rmSync(nativeIn(folder), { recursive: true });
  expect(trainIn(folder)).toEqual({
    name: "wasm",
    reason: "@ballast-rl/nn-native is not installed.",
    learned: true,
  });
});
