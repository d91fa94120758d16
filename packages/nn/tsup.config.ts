import { readFileSync } from "node:fs";
import { library } from "../../tooling/presets/tsup.js";

export default () => ({
  ...library(import.meta.url),
  external: ["@ballast-rl/nn-native"],
  define: {
    KERNELS_BASE64: JSON.stringify(
      readFileSync(new URL("build/kernels.wasm", import.meta.url), "base64"),
    ),
  },
});
