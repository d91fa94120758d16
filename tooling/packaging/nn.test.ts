import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { answerInChromium, projectWith, run, scratch, tarball, tool } from "./projects.js";

const PACKAGES = ["core-mdp", "nn", "nn-native"];

/** Fits |x|, in a program that has `library` and `core`. It is valid JavaScript and TypeScript. */
const TRAIN = `library.createRuntime().then((nn) => {
  const random = new core.Random(1);
  const network = library.mlp(nn, { inputs: 1, hidden: [32, 32], outputs: 1, random });
  const adam = new library.Adam(network.parameters, { learningRate: 0.01 });
  const losses = Array.from({ length: 300 }, () => adam.minimize(() => {
    const x = nn.normal([64, 1], random);
    return network.forward(x).sub(x.abs()).square().mean();
  }));
  const x = nn.ones([2]);
  // @ts-expect-error Gradients are named as their inputs are.
  nn.grad(() => x.sum(), { x }).y;
  return { ...nn.backend, learned: losses[299] < losses[0] / 100 };
})`;

function trainIn(folder) {
  const load = 'const library = require("@ballast-rl/nn"), core = require("@ballast-rl/core-mdp");';
  return JSON.parse(
    run(folder, process.execPath, "-e", `${load} ${TRAIN}.then(JSON.stringify).then(console.log)`),
  );
}

function built(folder) {
  const path = join(folder, "node_modules/@ballast-rl/nn-native/build");
  return existsSync(path) ? readdirSync(path) : [];
}

afterEach(() => vi.unstubAllEnvs());

test("with a compiler, the install builds the kernels, and the types and Chromium work", async () => {
  const folder = projectWith("compiled", ...PACKAGES.map(tarball));
  expect(built(folder)).toEqual([expect.stringMatching(/\.node$/)]);
  expect(trainIn(folder)).toMatchObject({ name: "native", learned: true });
  // A damaged build is replaced.
  writeFileSync(join(folder, "node_modules/@ballast-rl/nn-native/build", built(folder)[0]), "");
  expect(trainIn(folder).name).toBe("native");

  const program = `import * as core from "@ballast-rl/core-mdp"; import * as library from "@ballast-rl/nn";`;
  writeFileSync(
    join(folder, "main.mts"),
    `${program} import "@ballast-rl/nn/node"; console.log((await ${TRAIN}).learned);`,
  );
  run(folder, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.mts");
  expect(run(folder, process.execPath, "main.mjs").trim()).toBe("true");

  const answer = await answerInChromium(folder, `${program} globalThis.answer = ${TRAIN};`);
  expect(answer).toEqual({ name: "wasm", reason: "Native kernels need Node.", learned: true });
});

test("without a compiler it installs and trains, and builds once there is one", () => {
  vi.stubEnv("XDG_CACHE_HOME", join(scratch, "cache"));
  vi.stubEnv("CC", "no-such-compiler");
  const folder = projectWith("uncompiled", ...PACKAGES.map(tarball));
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
});

test("without nn-native it trains on WebAssembly", () => {
  const folder = projectWith("alone", "--omit=optional", tarball("core-mdp"), tarball("nn"));
  expect(trainIn(folder)).toEqual({
    name: "wasm",
    reason: "@ballast-rl/nn-native is not installed.",
    learned: true,
  });
});

test("agents train, and are attacked and certified, with their types in Node, and in Chromium", async () => {
  const folder = projectWith(
    "agents",
    ...[
      "core-mdp",
      "nn",
      "nn-native",
      "agents",
      "envs",
      "certification",
      "rmdp-ambiguity",
      "marl-adversarial",
      "offline-mbrl",
      "risk-measures",
      "robust-control",
    ].map(tarball),
  );
  const program = `import { playEpisodes, ppo } from "@ballast-rl/agents";
    import { certifyPolicy } from "@ballast-rl/certification"; import { pgdAttack } from "@ballast-rl/marl-adversarial";
    import { Random, train } from "@ballast-rl/core-mdp";
    import { loadEnv } from "@ballast-rl/envs"; import { createRuntime } from "@ballast-rl/nn";
    const learned = Promise.all([createRuntime(), loadEnv("CartPole-v1")]).then(async ([nn, make]) => {
      const learner = ppo(nn, make(new Random(1)), { rolloutSteps: 512, random: new Random(2) });
      await train(learner, { steps: 10000 });
      const [policy, env, random] = [learner.policy(), make(new Random(3)), new Random(4)];
      const { returns } = playEpisodes(policy, env, { episodes: 1, random, attack: pgdAttack({ epsilon: 5 }) });
      return returns[0] < 30 && certifyPolicy(policy, env, { sigma: 0.1, episodes: 40, random }).returnAt(0) > 60;
    });`;
  const subpaths = [
    "agents/node",
    "envs/node",
    "certification/camp",
    "marl-adversarial/atla",
    "marl-adversarial/reward-preserving",
    "offline-mbrl/morel",
    "offline-mbrl/node",
    "robust-control",
    "robust-control/ewok",
  ];
  const files = subpaths.map((path) => `import "@ballast-rl/${path}";`).join("");
  writeFileSync(join(folder, "main.mts"), `${files} ${program} console.log(await learned);`);
  run(folder, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.mts");
  expect(run(folder, process.execPath, "main.mjs").trim()).toBe("true");
  expect(await answerInChromium(folder, `${program} globalThis.answer = learned;`)).toBe(true);
});
