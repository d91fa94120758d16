import { library } from "../../tooling/presets/tsup.js";

export default library({
  index: "src/index.ts",
  "aq-brmdp": "src/aq-brmdp/index.ts",
  arq: "src/arq/index.ts",
  "average-reward": "src/average-reward/index.ts",
  constrained: "src/constrained/index.ts",
  ewok: "src/ewok/index.ts",
  ramu: "src/ramu/index.ts",
  rappo: "src/rappo/index.ts",
  rasr: "src/rasr/index.ts",
  "robust-mpo": "src/robust-mpo/index.ts",
  internal: "src/internal.ts",
});
