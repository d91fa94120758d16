import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projects } from "../scripts/workspace.js";
import { root } from "../testing/command.js";

/** The text of each page of the manual, by its path from the root. */
export function manualPages() {
  const docs = readdirSync(join(root, "docs"), { recursive: true }).map((name) =>
    join("docs", name),
  );
  const paths = ["README.md", ...docs, ...projects().map((folder) => join(folder, "README.md"))];
  return new Map(
    paths
      .filter((path) => path.endsWith(".md"))
      .map((path) => [path, readFileSync(join(root, path), "utf8")]),
  );
}

const FENCED = /^```(\w*)\n(.*?)^```/gms;

export const blocksOf = (text) =>
  [...text.matchAll(FENCED)].map(([, language, code]) => ({ language, code }));

export const proseOf = (text) => text.replace(FENCED, "");
