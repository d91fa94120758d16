import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchFolder } from "../testing/command.js";

const scratch = scratchFolder();
const original = join(root, "packages/nn-native");
const PROGRAM = `import { Random } from "@ballast-rl/core-mdp";
  import { loadAddon } from "./dist/node.js";
  import { exercise } from "./test/exercise.mjs";
  console.log(exercise(await loadAddon(), new Random(2), 400));`;

/** Builds a copy of the addon with sanitizers, and exercises it. The other instruction sets need checking only once. */
function sanitized(name, portableLanes, edit = (source) => source) {
  const unchecked = name === "lanes-4" ? "" : '*NAME=avx*) exec gcc "$@" -O0;;';
  const folder = join(scratch, name);
  for (const part of ["dist", "test", "package.json"])
    cpSync(join(original, part), join(folder, part), { recursive: true });
  symlinkSync(join(original, "node_modules"), join(folder, "node_modules"));
  const header = join(folder, "dist/native/vector.h");
  writeFileSync(header, edit(readFileSync(header, "utf8")));
  const compiler = `case "$*" in ${unchecked} *NAME=portable*) lanes="-ULANES -DLANES=${portableLanes}";; esac
    exec gcc "$@" $lanes -O${name === "lanes-4" ? 1 : 0} -Wall -Wextra -Werror -Wno-psabi -fsanitize=address,undefined -fno-sanitize-recover=all`;
  writeFileSync(join(folder, "cc.sh"), compiler);
  const env = {
    ...process.env,
    CC: `sh ${join(folder, "cc.sh")}`,
    XDG_CACHE_HOME: folder,
    LD_PRELOAD: execFileSync("gcc", ["-print-file-name=libasan.so"], { encoding: "utf8" }).trim(),
    ASAN_OPTIONS: "detect_leaks=0",
  };
  return spawnSync(process.execPath, ["--input-type=module", "-e", PROGRAM], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
}

// Sixteen lanes in plain C follow AVX-512's tiles and tails on a processor that lacks it.
test.each([4, 16])(
  "the kernels pass AddressSanitizer and UBSan, with %i portable lanes",
  (lanes) => {
    const { status, stdout, stderr } = sanitized(`lanes-${lanes}`, lanes);
    expect(status, stderr).toBe(0);
    expect(Number(stdout)).toBeGreaterThan(3000);
  },
);

test("the sanitizer catches a kernel that reads one float too far", () => {
  const { stderr } = sanitized("faulty", 4, (source) =>
    source.replace("lane < available", "lane <= available"),
  );
  expect(stderr).toContain("AddressSanitizer: heap-buffer-overflow");
});
