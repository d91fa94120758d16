import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, testInstall } from "./installed.js";
import { NAMES, packedManifest, projectWith, run, tarball } from "./projects.js";

testInstall(() => NAMES.map(tarball));

// An install from git has the same files and, as release.test.ts checks, the same dependencies.
test("the command alone has the release's version, and all that it loads late", () => {
  const alone = projectWith("alone", tarball("bench"));
  const printed = (args) =>
    run(folder, join(alone, "node_modules/.bin/ballast"), ...args.split(" "));
  const ballast = (args) => JSON.parse(printed(`${args} --json`));
  expect(printed("--version").trim()).toBe(packedManifest("bench").version);
  // HiGHS and the charts; a worker thread; MuJoCo and HDF5; ONNX; the TypeScript loader.
  const learned = ballast(
    "learn pump-log.csv --structure pump-structure.csv --discount 0.95 --method rsvf --out run",
  );
  expect(readFileSync(join(folder, learned.report), "utf8")).toContain("<svg");
  expect(ballast("bench run entropic-total").experiments[0].claims[0].verdict).toBe("reproduced");
  expect(
    ballast("data collect --env InvertedPendulum-v5 --steps 50 --out falls").transitions,
  ).toBeGreaterThanOrEqual(50);
  expect(ballast("evaluate pole.onnx --episodes 2 --horizon 50").meanReturn).toBe(50);
  cpSync(join(folder, "own-method.mjs"), join(alone, "own-method.ts"));
  const args = "--env Pendulum-v1 --steps 20 --option horizon=5 --out typed";
  expect(ballast(`train ${join(alone, "own-method.ts")} ${args}`).steps).toBe(20);
});
