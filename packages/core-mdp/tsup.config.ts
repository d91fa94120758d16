import { library } from "../../tooling/presets/tsup.js";

export default library({
  index: "src/index.ts",
  domains: "src/domains/index.ts",
  statistics: "src/statistics/index.ts",
  node: "src/node/index.ts",
  internal: "src/internal.ts",
  "internal-node": "src/node/internal.ts",
});
