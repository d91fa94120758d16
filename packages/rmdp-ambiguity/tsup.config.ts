import { library } from "../../tooling/presets/tsup.js";
import manifest from "./package.json" with { type: "json" };

// Each subpath is the index of the folder of that name.
const folders = Object.keys(manifest.exports).flatMap(
  (path) => /^\.\/([\w-]+)$/.exec(path)?.[1] ?? [],
);

export default library({
  index: "src/index.ts",
  ...Object.fromEntries(folders.map((name) => [name, `src/${name}/index.ts`])),
});
