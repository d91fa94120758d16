import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../scripts/workspace.js";

/**
 * Packs each package of a built workspace, as it would be published.
 *
 * @type {(workspace: string, folder: string) => void}
 */
export function pack(workspace, folder) {
  const pnpm = join(root, "node_modules/pnpm/bin/pnpm.cjs");
  const args = [
    "--filter",
    "./{apps,packages}/*",
    "pack",
    "--silent",
    "--pack-destination",
    folder,
  ];
  execFileSync(process.execPath, [pnpm, ...args], { cwd: workspace, stdio: "inherit" });
}
