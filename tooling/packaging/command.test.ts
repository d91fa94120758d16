// Installs the command outside the checkout, as users will.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { copyRepository } from "../release/copy.js";
import { root } from "../testing/command.js";
import { packedManifest, projectWith, run, scratch, tarball } from "./projects.js";

const SOURCES = {
  tarball: () => tarball("bench"),
  git() {
    copyRepository(join(scratch, "repository"));
    return `git+${pathToFileURL(join(scratch, "repository"))}`;
  },
};

afterEach(() => vi.unstubAllEnvs());

describe.each(Object.keys(SOURCES))("from its %s", (source) => {
  let folder = "";
  const printed = (args) =>
    run(folder, join(folder, "node_modules/.bin/ballast"), ...args.split(" "));
  const ballast = (args) => JSON.parse(printed(`${args} --json`));

  // The command builds its kernels at first use, so one install serves both cases.
  beforeAll(() => {
    vi.stubEnv("CC", "no-such-compiler");
    folder = projectWith(source, SOURCES[source]());
    cpSync(join(root, "examples"), folder, { recursive: true });
  });

  test.each([
    ["without", "no-such-compiler", "wasm"],
    ["with", "", "native"],
  ])("it solves, learns, trains and audits %s a C compiler", (_, compiler, backend) => {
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

  // An install from git has the same files and, as release.test.ts checks, the same dependencies.
  if (source === "tarball")
    test("it has the release's version, and all that it loads late", () => {
      expect(printed("--version").trim()).toBe(packedManifest("bench").version);
      // HiGHS and the charts; a worker thread; MuJoCo and HDF5; ONNX.
      const learned = ballast(
        "learn pump-log.csv --structure pump-structure.csv --discount 0.95 --method rsvf --out run",
      );
      expect(readFileSync(join(folder, learned.report), "utf8")).toContain("<svg");
      expect(ballast("bench run entropic-total").experiments[0].claims[0].verdict).toBe(
        "reproduced",
      );
      expect(
        ballast("data collect --env InvertedPendulum-v5 --steps 50 --out falls").transitions,
      ).toBeGreaterThanOrEqual(50);
      expect(ballast("evaluate pole.onnx --episodes 2 --horizon 50").meanReturn).toBe(50);
    });
});
