import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { root } from "../testing/command.js";

/** The interpreter that has `requirements.txt`. */
export const python = process.env.BALLAST_PYTHON ?? resolve(root, ".venv/bin/python");

/** The path of one of other projects' files. A missing one fails rather than skips. */
export function dataFile(path) {
  if (!process.env.BALLAST_DATA) throw new Error("Set BALLAST_DATA. See docs/contributing.md.");
  const file = resolve(root, process.env.BALLAST_DATA, path);
  if (!existsSync(file)) throw new Error(`${file} is missing. See docs/contributing.md.`);
  return file;
}
