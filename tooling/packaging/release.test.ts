import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { describe, expect, inject, test } from "vitest";
import { root } from "../testing/command.js";
import { NAMES, packedManifest, readJson, run, scratch, tarball } from "./projects.js";

const { version } = packedManifest("bench");

test("changesets give a version", () => {
  expect(version).toMatch(/^\d+\.\d+\.\d+$/);
  expect(version).not.toBe("0.0.0");
});

test("an install from git gets every library, and all that any package needs", () => {
  const needed = NAMES.flatMap((name) => [
    ...Object.entries(packedManifest(name).dependencies ?? {}).filter(
      ([other]) => !other.startsWith("@ballast-rl/"),
    ),
    ...(name === "bench" ? [] : [[`@ballast-rl/${name}`, `file:libraries/${name}`]]),
  ]);
  const listed = (entries) => new Set(entries.map((entry) => entry.join(" ")));
  expect(listed(Object.entries(readJson(root, "package.json").dependencies))).toEqual(
    listed(needed),
  );
});

describe.each(NAMES)("%s", (name) => {
  test("is published by the dry run", () => {
    expect(inject("release").printed).toContain(`+ @ballast-rl/${name}@${version}\n`);
  });

  test("pins the other packages exactly", () => {
    const { dependencies, optionalDependencies, peerDependencies } = packedManifest(name);
    const all = Object.entries({ ...dependencies, ...optionalDependencies, ...peerDependencies });
    expect(
      all.filter(([other, range]) => other.startsWith("@ballast-rl/") && range !== version),
    ).toEqual([]);
  });

  test("has keywords and a changelog", () => {
    expect(packedManifest(name).keywords).toContain("reinforcement-learning");
    expect(
      existsSync(join(root, name === "bench" ? "apps" : "packages", name, "CHANGELOG.md")),
    ).toBe(true);
  });

  test("passes publint, and has its licence and README", async () => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball(name))).buffer },
      level: "warning",
    });
    expect(messages).toEqual([]);
    expect(run(scratch, "tar", "-tzf", tarball(name)).split("\n")).toEqual(
      expect.arrayContaining(["package/LICENSE", "package/README.md"]),
    );
  });
});
