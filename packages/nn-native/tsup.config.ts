import { cp } from "node:fs/promises";
import { library } from "../../tooling/presets/tsup.js";

export default {
  ...library({ index: "src/index.ts", node: "src/node/index.ts" }),
  onSuccess: () => cp("native", "dist/native", { recursive: true }),
};
