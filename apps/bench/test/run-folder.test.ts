import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { contentsOf, root, scratchProject, started } from "../../../tooling/testing/command.js";
import { lockFolder } from "../src/cli/lock.js";
import { moveFiles } from "../src/cli/replace-files.js";
import { freshFolder, RunFolder } from "../src/cli/run-folder.js";
import { withoutPasswords } from "../src/cli/terminal.js";

const { folder, run } = scratchProject();
const at = (...path) => join(folder, ...path);
const SOLVE = `solve ${join(root, "examples/pump.csv")}`;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test("of two runs that start together one gets the folder, even with --force", async () => {
  const claims = [1, 2].map(() => RunFolder.claim(at("both"), ["a"], true));
  const refused = (await Promise.allSettled(claims)).filter(({ reason }) => reason);
  expect(refused.map(({ reason }) => reason.message)).toEqual([
    expect.stringMatching(/Another ballast command is writing to .*both/),
  ]);
});

test("two runs never get the same default folder", () => {
  vi.spyOn(process, "cwd").mockReturnValue(folder);
  expect([1, 2].map(() => freshFolder("audit", "gym:Pole-v1"))).toEqual([
    join("runs", "audit-Pole-v1"),
    join("runs", "audit-Pole-v1-2"),
  ]);
});

test("a shared lock keeps others out until its last holder has left", async () => {
  const path = at("shards");
  const [first, second] = await Promise.all([1, 2].map(() => lockFolder(path, { shared: true })));
  first();
  await expect(lockFolder(path)).rejects.toThrow(/Another/);
  second();
  expect(readdirSync(path)).toEqual([]);
});

test("what a killed run left behind stops nobody, and is cleared", async () => {
  mkdirSync(at("killed/.ballast.partial"), { recursive: true });
  for (const name of [
    ".ballast.lock",
    ".ballast.partial/b",
    "a.0123abcd.partial",
    "notes.0123abcd.partial",
  ])
    writeFileSync(at("killed", name), "1");
  await (await RunFolder.claim(at("killed"), ["a", "b"])).write({ a: ["new"] });
  expect(readdirSync(at("killed"))).toEqual([".ballast.lock", "a", "notes.0123abcd.partial"]);
});

test("a folder that cannot take the results is refused when it is claimed", async () => {
  mkdirSync(at("blocked/a"), { recursive: true });
  writeFileSync(at("file"), "");
  await expect(RunFolder.claim(at("blocked"), ["a"], true)).rejects.toThrow(/a: it is a folder/);
  await expect(RunFolder.claim(at("file/out"), ["a"])).rejects.toThrow(/is not a folder/);
  // Unlike permissions, this limit also binds root. It is met before the missing model is.
  expect(
    await started("solve none.csv --out no/room", folder, { kilobytes: 0 }).ended,
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ballast: Cannot write no.room: [^\n]+\n$/),
  });
  expect(existsSync(at("no"))).toBe(false);
});

test("a full disk gives one message, and --force leaves the old run whole", async () => {
  run(`${SOLVE} --discount 0.9 --out full`);
  const before = contentsOf(at("full"));
  expect(Object.keys(before)).toEqual(["policy.csv", "report.html", "result.json", "values.csv"]);
  const forced = started(`${SOLVE} --discount 0.5 --out full --force`, folder, { kilobytes: 4 });
  expect(await forced.ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^ballast: Cannot write full.report.html: [^\n]+\n$/),
  });
  expect(contentsOf(at("full"))).toEqual(before);
});

test("a file that cannot be moved brings the others back", () => {
  mkdirSync(at("new/b.replaced"), { recursive: true });
  mkdirSync(at("old"));
  for (const path of ["new/a", "new/b", "old/a", "old/b"]) writeFileSync(at(path), path);
  expect(() => moveFiles(["a", "b"], at("new"), at("old"))).toThrow(/Cannot write .*old.b/);
  expect(contentsOf(at("old"))).toEqual({ a: "old/a", b: "old/b" });
});

test.each([
  ["--queu=redis://:hunter2@host", "--queu=redis://:***@host"],
  ["rediss://me:hun@ter 2/#@host:1", "rediss://me:***@host:1"],
  [":hunter2@host:6379", ":***@host:6379"],
  ["redis://host?password=hunter2", "redis://host?password=***"],
  ["redis://host:6379", "redis://host:6379"],
  ["logs/12:30@site.csv", "logs/12:30@site.csv"],
])("the argument %s is quoted as %s", (word, shown) => {
  vi.stubGlobal("process", { argv: [word] });
  expect(withoutPasswords(`'${word}'`)).toBe(`'${shown}'`);
});

test("a usage error shows no password", () => {
  const { status, stderr } = run("bench run rasr --queu=redis://:hunter2@127.0.0.1");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--queu=redis://:***@127.0.0.1")]);
});
