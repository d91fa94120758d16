import { execFile } from "node:child_process";
import { mkdtemp, rename, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";

const FLAGS = [
  "-std=gnu11",
  "-O3",
  "-fPIC",
  "-fvisibility=hidden",
  "-fno-math-errno",
  "-ffp-contract=fast",
];
const PORTABLE = ["-DNAME=portable", "-DLANES=4"];
const X64 = [
  ["-DNAME=avx512", "-DLANES=16", "-mavx512f", "-mfma", "-mprefer-vector-width=512"],
  ["-DNAME=avx2", "-DLANES=8", "-mavx2", "-mfma"],
];

/** Builds the addon from a folder of C sources, with the compiler that `CC` names or else `cc`. */
export async function compile(sources: string, target: string): Promise<void> {
  const headers: string = createRequire(import.meta.url)("node-api-headers").include_dir;
  const instructionSets = process.arch === "x64" ? [...X64, PORTABLE] : [PORTABLE];
  const units = [
    [join(sources, "addon.c"), "-I", headers],
    ...instructionSets.map((flags) => [join(sources, "kernels.c"), ...flags]),
  ];
  // Node's own functions are found when the addon is loaded.
  const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];

  const folder = await mkdtemp(join(tmpdir(), "ballast-native-"));
  try {
    const objects = units.map((_, i) => join(folder, `${i}.o`));
    const outcomes = await Promise.allSettled(
      units.map((unit, i) => runCompiler([...FLAGS, ...unit, "-c", "-o", objects[i]])),
    );
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    // Linked under a name of its own, since several processes may build at once.
    const linked = `${target}.${basename(folder)}`;
    await runCompiler(["-shared", ...linking, ...objects, "-o", linked]);
    await rename(linked, target);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function runCompiler(args: readonly string[]): Promise<void> {
  const [program, ...own] = (process.env.CC?.trim() || "cc").split(/\s+/);
  try {
    await promisify(execFile)(program, [...own, ...args]);
  } catch (cause) {
    const { code, stderr = "" } = cause as { code?: string | number; stderr?: string };
    const fault = stderr.split("\n").find((line) => /error/i.test(line)) ?? `exit status ${code}`;
    throw new Error(
      code === "ENOENT"
        ? `There is no C compiler: ${program} was not found. Install one, or name it in CC.`
        : `The C compiler ${program} failed: ${fault}`,
      { cause },
    );
  }
}
