import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/workspace.js";

/**
 * Makes `folder` a git repository of the checkout's files as they are now, committed or not.
 *
 * @type {(folder: string) => void}
 */
export function copyRepository(folder) {
  /** @type {(cwd: string, command: string) => string} */
  const git = (cwd, command) =>
    execFileSync("git", command.split(" "), { cwd, encoding: "utf8", stdio: "pipe" });
  for (const file of git(root, "ls-files -z --cached --others --exclude-standard").split("\0"))
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  git(folder, "init --initial-branch=main");
  git(folder, "add .");
  git(
    folder,
    "-c user.name=ballast -c user.email=ballast@example.com -c commit.gpgsign=false commit --quiet -m Snapshot",
  );
}
