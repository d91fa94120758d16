// `npm start` runs the example, and `npm start -- ARGS` runs `ballast ARGS`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root, setUp } from "./workspace.js";

const EXAMPLE = "learn examples/trials-log.csv --discount 1 --return-range 0,1 --out runs/trials";

setUp();
const given = process.argv.slice(2);
if (given.length === 0) console.log(`$ ballast ${EXAMPLE}\n`);
const args = given.length > 0 ? given : [...EXAMPLE.split(" "), "--force"];
// npm moves to the root, but the user's paths are relative to where they were.
const cwd = given.length > 0 ? (process.env.INIT_CWD ?? process.cwd()) : root;
const { status } = spawnSync(process.execPath, [join(root, "apps/bench/bin/ballast.js"), ...args], {
  cwd,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
