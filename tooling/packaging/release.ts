// Rehearses the release once, and gives every test its tarballs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/workspace.js";

export default function rehearse(project) {
  const folder = mkdtempSync(join(tmpdir(), "ballast-tarballs-"));
  const printed = execFileSync(process.execPath, ["tooling/release/dry-run.js", folder], {
    cwd: root,
    encoding: "utf8",
    stdio: "pipe",
  });
  project.provide("release", { folder, printed });
  return () => rmSync(folder, { recursive: true });
}
