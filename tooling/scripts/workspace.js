// Runs before anything is installed, so it is plain JavaScript and uses Node alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const GENERATED = new Set(["node_modules", "dist", "build", ".turbo", "test"]);

/** Installs and builds, where the files that each depends on have changed. */
export function setUp() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Ballast needs Node 20.19 or later, and this is ${process.version}.`);
    process.exit(1);
  }
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  unlessDone("install", ["pnpm-lock.yaml"], [], () =>
    run(
      `npx --yes ${packageManager} install --frozen-lockfile --prod=false --config.confirmModulesPurge=false`,
    ),
  );
  const sources = [...projects(), "tooling/presets", "tooling/peers"].flatMap(filesIn);
  const outputs = projects().map((project) => join(project, "dist"));
  unlessDone("build", ["pnpm-lock.yaml", ...sources], outputs, () =>
    run("turbo run build --output-logs=errors-only"),
  );
}

/**
 * The folders of the published packages, from the root.
 *
 * @type {() => string[]}
 */
export function projects() {
  return ["apps", "packages"].flatMap((group) =>
    readdirSync(join(root, group))
      .map((name) => join(group, name))
      .filter((path) => existsSync(join(root, path, "package.json"))),
  );
}

/** @type {(step: string, inputs: string[], outputs: string[], work: () => void) => void} */
function unlessDone(step, inputs, outputs, work) {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input).update(readFileSync(join(root, input)));
  const digest = hash.digest("hex");
  const stamp = join(root, "node_modules", `.ballast-${step}`);
  const present = existsSync(stamp) && outputs.every((output) => existsSync(join(root, output)));
  if (present && readFileSync(stamp, "utf8") === digest) return;
  console.error(`Setting up: ${step}`);
  work();
  writeFileSync(stamp, digest);
}

/** @type {(folder: string) => string[]} */
function filesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !GENERATED.has(name))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
    );
}

/**
 * Runs a command with its output on standard error, which keeps standard output for results.
 *
 * @type {(command: string) => void}
 */
function run(command) {
  const env = {
    ...process.env,
    PATH: [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
    BALLAST_SETTING_UP: "1",
    TURBO_TELEMETRY_DISABLED: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
    // These describe the install that called us, as in `npm install -g git+…`, and not this one.
    npm_config_global: "false",
    npm_config_dry_run: "false",
  };
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error(`Setting up failed at: ${command}`);
  process.exit(1);
}
