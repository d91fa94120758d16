// Installs the packages outside the checkout, as users will.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../testing/command.js";
import {
  answerInChromium,
  PROJECTS,
  projectWith,
  run,
  scratch,
  tarball,
  tool,
} from "./projects.js";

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
  // These build the native kernels from the sources that the command carries, and load MuJoCo and ONNX.
  const trained = ballast("train ppo --env InvertedPendulum-v5 --steps 3000 --out pole");
  expect(trained.backend.name).toBe("native");
  ballast("export pole --to own.onnx");
  expect(ballast("evaluate own.onnx --env InvertedPendulum-v5").meanReturn).toBeGreaterThan(5);
  const audited = ballast("audit pole --episodes 1 --horizon 5 --return-range 0,5");
  expect(audited.policies[0].certificate.certified[0].return).toBeGreaterThan(3);
  // This loads HDF5.
  expect(ballast("data collect --env Pendulum-v1 --steps 200 --out swings").transitions).toBe(200);
}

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
    expect(await answerInChromium(folder, program)).toBe(value);
  });
});
