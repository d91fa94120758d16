// What every way of installing must give, outside the checkout: the command, and typed libraries.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { root } from "../testing/command.js";
import { hovers } from "./editor.js";
import { npm, projectWith, run, scratch, tool } from "./projects.js";

export const folder = join(scratch, "project");
const read = (path, encoding = "utf8") => readFileSync(join(folder, path), encoding);
const printed = (args) =>
  run(folder, join(folder, "node_modules/.bin/ballast"), ...args.split(" "));
const ballast = (args) => JSON.parse(printed(`${args} --json`));

/** @param specifiers - Gives what follows `npm install`. */
export function testInstall(specifiers) {
  afterEach(() => vi.unstubAllEnvs());

  // The kernels are built at first use, so one install serves with and without a compiler.
  beforeAll(() => {
    vi.stubEnv("CC", "no-such-compiler");
    // The build is the checkout's, where the files are the same.
    vi.stubEnv("TURBO_CACHE_DIR", join(root, ".turbo/cache"));
    projectWith("project", ...specifiers());
    npm(folder, "ci");
    npm(folder, "install", "--save-dev", "@types/node@20");
    cpSync(join(root, "examples"), folder, { recursive: true });
  });

  test.each([
    ["without", "no-such-compiler", "wasm"],
    ["with", "", "native"],
  ])("the command solves, learns, trains and audits %s a C compiler", (_, compiler, backend) => {
    vi.stubEnv("CC", compiler);
    const solved = ballast("solve pump.csv --discount 0.95 --radius 0.1 --start new");
    expect(solved.return).toBeCloseTo(1518.7793, 3);
    const learned = ballast("learn pump-log.csv --structure pump-structure.csv --discount 0.95");
    expect(learned.guaranteedReturn).toSatisfy(
      (bound) => bound > learned.trivialReturn && bound < learned.estimatedReturn,
    );
    const trained = ballast(
      `train ppo --env CartPole-v1 --steps 2048 --option horizon=20 --out ${backend}`,
    );
    expect(trained.backend.name).toBe(backend);
    expect(trained.finalReturn).toBeGreaterThan(8);
    const audited = ballast(`audit ${backend} --episodes 1 --horizon 5 --return-range 0,5`);
    expect(audited.policies[0].certificate.certified[0].return).toBeGreaterThan(3);
  });

  test("a strict TypeScript program gets the commands' results, and writes their reports", () => {
    cpSync(join(root, "tooling/packaging/program.mts"), join(folder, "program.mts"));
    run(folder, tool("tsc"), "--strict", "--module", "nodenext", "--types", "node", "program.mts");
    const { learned, trained, audited } = JSON.parse(run(folder, process.execPath, "program.mjs"));

    expect(learned.verdict).toBe("better");
    expect(ballast("learn trials-log.csv --discount 1 --return-range 0,1")).toMatchObject(learned);
    expect(ballast("train camp --env CartPole-v0 --seed 1 --steps 2100 --out camp")).toMatchObject(
      trained,
    );
    expect(weightsOf("program.safetensors")).toBe(weightsOf("camp/policy.safetensors"));
    const { nominal, findings } = ballast("audit camp --seed 1 --episodes 2 --horizon 10");
    const unnamed = (all) => all.map(({ policy, ...finding }) => finding);
    expect(findings.length).toBeGreaterThan(10);
    expect([audited.nominal, unnamed(audited.findings)]).toEqual([nominal, unnamed(findings)]);
    for (const page of ["learned", "trained", "audited"])
      expect(read(`${page}.html`)).toContain("<svg");
  });

  test("an editor shows each option's help and default, inherited from another package too", () => {
    const code = `import { sac } from "@ballast-rl/agents";
      import { camp } from "@ballast-rl/certification/camp";
      sac(null!, null!, { random: null!, targetRate: 0.01 });
      camp(null!, null!, { random: null!, bufferSize: 100 });`;
    expect(hovers(folder, code, ["targetRate", "bufferSize"])).toEqual([
      "Polyak coefficient τ of the target networks. @defaultValue 0.005",
      expect.stringMatching(/^Capacity of the replay buffer.* @defaultValue \d+$/),
    ]);
  });

  test("a user's method gets the command's copy of the libraries, not the project's", () => {
    const args = "--env Pendulum-v1 --steps 20 --option horizon=5 --out own";
    expect(ballast(`train ./own-method.mjs ${args}`).steps).toBe(20);
  });
}

/** What follows the header of a safetensors file. */
function weightsOf(path) {
  const bytes = read(path, null);
  return bytes.subarray(8 + bytes.readUInt32LE(0)).toString("base64");
}
