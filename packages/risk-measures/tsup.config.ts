import { library } from "../../tooling/presets/tsup.js";

export default library({
  index: "src/index.ts",
  entropic: "src/entropic/index.ts",
  "erm-q": "src/erm-q/index.ts",
  internal: "src/internal.ts",
  "linear-program": "src/linear-program.ts",
  "multi-model": "src/multi-model/index.ts",
  rasr: "src/rasr/index.ts",
});
