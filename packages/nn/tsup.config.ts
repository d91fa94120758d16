import { readFileSync } from "node:fs";
import { library } from "../../tooling/presets/tsup.js";

export default () => ({
  ...library(),
  external: ["@ballast-rl/nn-native"],
  define: { KERNELS_BASE64: JSON.stringify(readFileSync("build/kernels.wasm", "base64")) },
});
