import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();
const ROVER = join(root, "examples/rover.drn");
/** By the valley, at its worst: v = 0.8·0.9 + 0.15·v. */
const VALUE = 0.72 / 0.85;
const speed = (...flags) => ballast(["bench", "speed", "--repeats", "1", ...flags], folder);

mkdirSync(join(folder, "models"));
for (const name of ["slow", "quick", "wrong"])
  writeFileSync(join(folder, `models/${name}.drn.gz`), gzipSync(readFileSync(ROVER)));

function queriesFile(name, queries) {
  writeFileSync(join(folder, "models", name), JSON.stringify(queries));
  return ["--queries", `models/${name}`];
}

test("ratios count only where the values agree, and the worst only where Storm is slow", () => {
  const answer = (solve, value) =>
    `echo '${JSON.stringify({ load: 1, solve, value, peakBytes: 1e9, precision: 1e-6 })}'`;
  const script = `#!/bin/sh\ncase "$2" in
    *slow.drn) ${answer(4, VALUE)};;
    *quick.drn) ${answer(1e-6, VALUE)};;
    *wrong.drn) ${answer(0.03, VALUE + 1e-4)};;
    *rover.drn) echo "no such label" >&2; exit 1;;
  esac`;
  writeFileSync(join(folder, "python"), script, { mode: 0o755 });
  const files = ["slow.drn.gz", "quick.drn.gz", "wrong.drn.gz", ROVER];
  const queries = files.map((file) => ({ file, target: "camp" }));
  const { json } = speed(...queriesFile("all.json", queries), "--python", "./python", "--json");

  const [slow, quick, , failed] = json.queries;
  expect(json.queries.map(({ agrees }) => agrees)).toEqual([true, true, false, undefined]);
  expect(failed.stormFailure).toBe("no such label");
  expect(json.storm).toEqual({
    compared: 2,
    meanRatio: expect.closeTo(Math.sqrt((4 / slow.solve) * (1e-6 / quick.solve)), 9),
    worstRatio: 4 / slow.solve,
    worstMemoryRatio: 1e9 / Math.max(slow.peakBytes, quick.peakBytes),
  });
});

test("without stormpy we are timed alone, and checked against stored values", () => {
  const queries = [VALUE, 0.7].map((storm) => ({ file: "slow.drn.gz", target: "camp", storm }));
  const single = ["--drn", ROVER, "--target", "stuck", "--agent", "min"];
  const { stdout } = speed(...queriesFile("stored.json", queries), ...single, "--python", "./none");

  expect(stdout).toMatch(/\(0\.847\d+\) +yes\n.* 0\.847\d+ \(0\.7\) +no\nrover.* 0\.\d+ +–\n/);
  expect(stdout).toContain("Ballast was timed alone");
});

test.each([
  [["--suite", "storm"], "needs --queries"],
  [["--drn", ROVER], "needs --target"],
  [["--target", "camp"], "need a model from --drn"],
  [["--drn", "missing.drn", "--target", "camp"], "missing.drn"],
  [["--drn", ROVER, "--target", "camp", "--suite", "teams"], "not teams"],
  [queriesFile("object.json", { file: ROVER }), "a list of queries"],
  [queriesFile("slip.json", [{ file: ROVER, target: "camp", agnet: "min" }]), "query 1"],
])("%j is refused", (flags, message) => {
  expect(speed(...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
