import { library } from "../../tooling/presets/tsup.js";

export default library({ index: "src/index.ts", "multi-model": "src/multi-model/index.ts" });
