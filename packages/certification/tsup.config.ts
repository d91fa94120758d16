import { library } from "../../tooling/presets/tsup.js";

export default library({
  index: "src/index.ts",
  camp: "src/camp/index.ts",
  internal: "src/internal.ts",
});
