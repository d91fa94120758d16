import { library } from "../../tooling/presets/tsup.js";

export default library(
  import.meta.url,
  { index: "src/index.ts", node: "src/node/index.ts" },
  { native: "dist/native" },
);
