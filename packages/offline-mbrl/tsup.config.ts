import { library } from "../../tooling/presets/tsup.js";

export default library({
  index: "src/index.ts",
  cbop: "src/cbop/index.ts",
  "double-pessimism": "src/double-pessimism/index.ts",
  micro: "src/micro/index.ts",
  mombo: "src/mombo/index.ts",
  morel: "src/morel/index.ts",
  phyb: "src/phyb/index.ts",
  rfqi: "src/rfqi/index.ts",
  rrpi: "src/rrpi/index.ts",
  node: "src/node/index.ts",
  internal: "src/internal.ts",
  "internal-node": "src/node/internal.ts",
});
