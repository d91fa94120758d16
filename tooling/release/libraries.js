import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/workspace.js";
import { published } from "./manifest.cjs";

/**
 * Copies the built libraries to `libraries/`. npm installs one package from a git URL, and links
 * these into the project as its `file:` dependencies. It reads their manifests only after it has
 * planned the install, so the root declares all that they need.
 */
export function writeLibraries() {
  rmSync(join(root, "libraries"), { recursive: true, force: true });
  for (const folder of readdirSync(join(root, "packages"))) {
    const [from, to] = ["packages", "libraries"].map((group) => join(root, group, folder));
    for (const name of ["dist", "README.md"])
      cpSync(join(from, name), join(to, name), { recursive: true });
    const manifest = published(JSON.parse(readFileSync(join(from, "package.json"), "utf8")));
    const kept = Object.entries(manifest).filter(([field]) => !/dependencies|scripts/i.test(field));
    writeFileSync(join(to, "package.json"), JSON.stringify(Object.fromEntries(kept), null, 2));
  }
}
