// `node tooling/formats/make.js RELEASE` fills stored/RELEASE by running its commands.json.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, setUp } from "../scripts/workspace.js";

const [release] = process.argv.slice(2);
const folder = join(root, "tooling/formats/stored", release ?? "");
const INPUTS = ["commands.json", "inputs"];
if (String(readdirSync(folder).sort()) !== String(INPUTS)) {
  console.error(`Name a folder of tooling/formats/stored that holds only ${INPUTS.join(" and ")}.`);
  process.exit(2);
}

setUp();
const cache = mkdtempSync(join(tmpdir(), "ballast-"));
const { before, runs, results } = JSON.parse(readFileSync(join(folder, "commands.json"), "utf8"));

/** @type {(command: string) => void} */
function ballast(command) {
  console.log(`ballast ${command}`);
  execFileSync(process.execPath, [join(root, "apps/bench/bin/ballast.js"), ...command.split(" ")], {
    cwd: folder,
    // WebAssembly gives the same bits on every processor.
    env: { ...process.env, BALLAST_BACKEND: "wasm", BALLAST_CACHE: cache },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

for (const command of before) ballast(command);
for (const [name, { train, steps, further }] of Object.entries(runs)) {
  ballast(`${train} --steps ${steps} --out ${name}`);
  // An unbroken run, which a resumed one must match.
  ballast(`${train} --steps ${further} --out unbroken/${name}`);
}
for (const [name, command] of Object.entries(results)) ballast(`${command} --out results/${name}`);
// It needs the build, so it loads only now.
const { outputsIn } = await import("./outputs.js");
writeFileSync(join(folder, "outputs.json"), `${JSON.stringify(await outputsIn(folder))}\n`);

/** Reports are for reading, and the rest repeats a format that is kept elsewhere. */
const UNKEPT =
  /report\.html$|^bench\/(?!coin\.json)[^/]+$|^team\/(?!policy)|^unbroken\/\w+\/(?!policy|checkpoint)|^results\/[\w-]+\/(?!result)/;
for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }))
  if (UNKEPT.test(path)) rmSync(join(folder, path), { recursive: true, force: true });
rmSync(cache, { recursive: true });
