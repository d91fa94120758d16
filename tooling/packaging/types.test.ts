import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../testing/command.js";
import { NAMES, run, scratch, tarball } from "./projects.js";

const ATTW = join(root, "tooling/node_modules/.bin/attw");

test.each(NAMES)("the types of %s are right for every resolver", (name) => {
  // The flag only keeps it from looking in the registry for @types packages.
  expect(run(scratch, ATTW, "--no-definitely-typed", tarball(name))).toContain(
    name === "bench" ? "does not contain types" : "No problems found",
  );
});
