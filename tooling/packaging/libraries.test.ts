// Each library, installed alone. One pnpm workspace that hoists nothing holds them all, so that
// each project, and each package under it, can reach only what it declares.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { answerInChromium } from "./chromium.js";
import { NAMES, packedManifest, run, scratch, TYPESCRIPT_5, tarball, tool } from "./projects.js";
import { SAMPLES } from "./samples.js";

const BINDINGS = { "core-mdp": "core", nn: "nn", agents: "agents" };
/** The command and nn-native have tests of their own. */
const LIBRARIES = NAMES.filter((name) => name !== "bench" && name !== "nn-native");
const workspace = join(scratch, "alone");
const write = (path, text) => writeFileSync(join(workspace, path), text);

function addProject(name) {
  const { version, exports, dependencies } = packedManifest(name);
  const used = Object.keys(BINDINGS).filter(
    (other) => other === name || `@ballast-rl/${other}` in dependencies,
  );
  const more = name === "report" ? ["rmdp-ambiguity"] : [];
  const wanted = [name, ...used, ...more].map((other) => [`@ballast-rl/${other}`, version]);
  mkdirSync(join(workspace, name), { recursive: true });
  write(`${name}/package.json`, JSON.stringify({ dependencies: Object.fromEntries(wanted) }));

  const [setUp, answer] = SAMPLES[name];
  const sample = `import * as library from "@ballast-rl/${name}";
    ${used.map((other) => `import * as ${BINDINGS[other]} from "@ballast-rl/${other}";`).join("")}
    ${more.map((other) => `import * as ambiguity from "@ballast-rl/${other}/learn";`).join("")}
    export async function answer() {
      ${setUp}
      const found = ${answer};
      // @ts-expect-error The result must not be any.
      found satisfies string;
      return found;
    }`;
  const entries = Object.keys(exports).filter((path) => path !== "./package.json");
  const load = (extension) =>
    `${entries.map((path, i) => `export * as entry${i} from "@ballast-rl/${name}${path.slice(1)}";`).join("")}
    import { answer } from "./sample.${extension}"; answer().then(JSON.stringify).then(console.log);`;
  for (const kind of ["m", "c"]) {
    write(`${name}/sample.${kind}ts`, sample);
    write(`${name}/main.${kind}ts`, load(`${kind}js`));
  }
}

beforeAll(() => {
  // Compiling is slow, and kernels.test.ts covers it.
  vi.stubEnv("CC", "no-such-compiler");
  for (const name of LIBRARIES) addProject(name);
  const overrides = NAMES.map((name) => [`@ballast-rl/${name}`, `file:${tarball(name)}`]);
  write("package.json", "{}");
  write(
    "pnpm-workspace.yaml",
    JSON.stringify({
      packages: LIBRARIES,
      hoist: false,
      overrides: Object.fromEntries(overrides),
      // Plot's types import d3's, which it does not declare. Wherever packages are hoisted, it finds report's.
      packageExtensions: {
        "@observablehq/plot": {
          dependencies: { "@types/d3": packedManifest("report").dependencies["@types/d3"] },
        },
      },
    }),
  );
  run(
    workspace,
    tool("pnpm"),
    "install",
    "--prefer-offline",
    "--ignore-scripts",
    "--no-frozen-lockfile",
  );
  // This checks the declarations of every entry point too, without Node's types.
  const sources = LIBRARIES.flatMap((name) => [`${name}/main.mts`, `${name}/main.cts`]);
  run(
    workspace,
    process.execPath,
    TYPESCRIPT_5,
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    ...sources,
  );
});

describe.each(LIBRARIES)("%s alone", (name) => {
  test.each([
    ["import", "main.mjs"],
    ["require", "main.cjs"],
  ])("loads every entry point with %s, and works", (_, file) => {
    const printed = run(join(workspace, name), process.execPath, file);
    expect(JSON.parse(printed)).toBeCloseTo(SAMPLES[name][2], 4);
  });
});

test("a package cannot reach what it does not declare", () => {
  const program = `module.constructor.createRequire(require.resolve("@ballast-rl/core-mdp"))("onnx-buf")`;
  expect(() => run(join(workspace, "agents"), process.execPath, "-e", program)).toThrow(
    /Cannot find module 'onnx-buf'/,
  );
});

test("they all work in Chromium", async () => {
  const program = `${LIBRARIES.map((name, i) => `import { answer as answer${i} } from "./${name}/sample.mjs";`).join("")}
    globalThis.answer = Promise.all([${LIBRARIES.map((_, i) => `answer${i}()`)}]);`;
  expect(await answerInChromium(workspace, program)).toEqual(
    LIBRARIES.map((name) => expect.closeTo(SAMPLES[name][2], 4)),
  );
});
