// Runs the samples of release 0.1.0's manual, on its own examples, with today's build.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root, scratchFolder } from "../../testing/command.js";
import { testSamples } from "../samples.js";

const RELEASE = "abfbae9";
const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" });

const folder = scratchFolder();
git("archive", "--output", join(folder, "examples.tar"), RELEASE, "examples");
execFileSync("tar", ["-xf", "examples.tar"], { cwd: folder });

/** One sample prints what `learn` finds by its earlier method, so it takes the changelog's upgrade step. */
const upgraded = (page) =>
  page
    .replace(
      'discount: 0.95, initial: "new" });',
      'discount: 0.95, initial: "new", method: "quantile", prior: 1 });',
    )
    .replace("needs[0].action); // → run gently", "needs.length > 0); // → true");

const pages = git("ls-tree", "-r", "--name-only", RELEASE)
  .split("\n")
  .filter((path) => /^docs\/.*\.md$|(^|\/)README\.md$/.test(path))
  // A command's wording may change, so a transcript need only run.
  .map((path) => [
    path,
    upgraded(git("show", `${RELEASE}:${path}`)).replace(/^```console\n\$ /gm, "```sh\n"),
  ]);

testSamples(pages, join(folder, "examples"));
