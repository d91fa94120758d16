// Installs the packages outside the checkout, as users will.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { publint } from "publint";
import { build } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { root, scratchFolder } from "../testing/command.js";

const scratch = scratchFolder();
const PROJECTS = {
  "core-mdp": "packages/core-mdp",
  "risk-measures": "packages/risk-measures",
  "rmdp-ambiguity": "packages/rmdp-ambiguity",
  bench: "apps/bench",
};
const tarball = (name) => join(scratch, `${name}.tgz`);
const tool = (name) => join(root, "node_modules/.bin", name);
/** Without what the package manager that runs these tests has set. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_|pnpm_|NODE_PATH|INIT_CWD)/.test(name) || /registry|cafile|proxy/.test(name),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

function projectWith(name, ...specifiers) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", ...specifiers);
  return folder;
}

function expectWorkingCommand(folder) {
  cpSync(join(root, "examples"), folder, { recursive: true });
  const ballast = (args) =>
    JSON.parse(
      run(folder, join(folder, "node_modules/.bin/ballast"), ...args.split(" "), "--json"),
    );
  const solved = ballast("solve pump.csv --discount 0.95 --radius 0.1 --start new --out run");
  expect(solved.return).toBeCloseTo(1518.7793, 3);
  expect(readFileSync(join(folder, solved.report), "utf8")).toContain("<svg");
  // These load HiGHS, the domains and a worker thread.
  expect(ballast("learn pump-log.csv --discount 0.95 --method rsvf").guarantee).toBe("bayesian");
  expect(ballast("train erm-q --env gamblers-ruin --beta 2 --steps 50000").finalReturn).toBeCloseTo(
    4,
    6,
  );
  expect(ballast("bench run entropic-total").experiments[0].claims[0].verdict).toBe("reproduced");
}

beforeAll(() => {
  for (const [name, path] of Object.entries(PROJECTS))
    run(join(root, path), tool("pnpm"), "pack", "--out", tarball(name));
});

test.each(Object.keys(PROJECTS))(
  "%s passes publint, and has its licence and README",
  async (name) => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball(name))).buffer },
      level: "warning",
    });
    expect(messages).toEqual([]);
    expect(run(scratch, "tar", "-tzf", tarball(name)).split("\n")).toEqual(
      expect.arrayContaining(["package/LICENSE", "package/README.md"]),
    );
  },
);

test("the packed tarballs give a working command", () => {
  expectWorkingCommand(projectWith("packed", ...Object.keys(PROJECTS).map(tarball)));
});

test("a git URL gives a working command", () => {
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, "repository");
  for (const file of run(
    root,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "-m",
    "Snapshot",
  );
  expectWorkingCommand(projectWith("from-git", `git+${pathToFileURL(repository)}`));
});

const TABLE = JSON.stringify(
  "state,action,next_state,probability,reward\ns,bet,win,0.5,10\ns,bet,lose,0.5,0",
);
const LIBRARIES = [
  {
    name: "risk-measures",
    needs: ["core-mdp"],
    solve: "library.wang(0.5).of(mdp.reward, mdp.probability)",
    value: "3",
  },
  {
    name: "core-mdp",
    needs: [],
    solve: "library.solveNominal(mdp, { discount: 0.9 }).values[0]",
    value: "5",
  },
  {
    name: "rmdp-ambiguity",
    needs: ["core-mdp"],
    solve: "library.solveRobust(mdp, { discount: 0.9, ambiguity: library.l1Ball(0.2) }).values[0]",
    value: "4",
  },
];

describe.each(LIBRARIES)("$name, installed alone", ({ name, needs, solve, value }) => {
  let folder = "";
  beforeAll(() => {
    folder = projectWith(name, ...[name, ...needs].map(tarball));
  });

  test.each([
    ["mts", "mjs", (binding, from) => `import * as ${binding} from "${from}";`],
    ["cts", "cjs", (binding, from) => `import ${binding} = require("${from}");`],
  ])("works with its types from .%s", (source, output, load) => {
    writeFileSync(join(folder, "bet.csv"), JSON.parse(TABLE));
    const program = `${load("library", `@ballast-rl/${name}`)} ${load("files", "@ballast-rl/core-mdp/node")}
      files.loadModel("bet.csv").then(({ mdp }) => {
        // @ts-expect-error The result must not be any.
        const wrong: string = ${solve};
        console.log(${solve}.toFixed(0));
      });`;
    writeFileSync(join(folder, `main.${source}`), program);
    run(
      folder,
      tool("tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      `main.${source}`,
    );
    expect(run(folder, process.execPath, `main.${output}`).trim()).toBe(value);
  });

  test("has entry points that all load with require", () => {
    const { exports } = JSON.parse(
      readFileSync(join(root, PROJECTS[name], "package.json"), "utf8"),
    );
    const program = Object.keys(exports).map(
      (path) => `require("@ballast-rl/${name}${path.slice(1)}");`,
    );
    expect(
      run(folder, process.execPath, "-e", `${program.join("")} console.log("loaded")`).trim(),
    ).toBe("loaded");
  });

  test("reads and solves in Chromium", async () => {
    const program = `import { readModel } from "@ballast-rl/core-mdp"; import * as library from "@ballast-rl/${name}";
      const zipped = new Blob([${TABLE}]).stream().pipeThrough(new CompressionStream("gzip"));
      globalThis.answer = readModel(zipped).then(({ mdp }) => ${solve}.toFixed(0));`;
    writeFileSync(join(folder, "page.js"), program);
    const lib = { entry: "page.js", formats: ["iife"], name: "page" };
    const [{ output }] = await build({
      root: folder,
      configFile: false,
      logLevel: "error",
      build: { lib, write: false },
    });
    const browser = await chromium.launch({
      executablePath: process.env.BALLAST_CHROMIUM ?? "/usr/bin/chromium",
    });
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: output[0].code });
      expect(await page.evaluate("answer")).toBe(value);
    } finally {
      await browser.close();
    }
  });
});
