import { library } from "../../tooling/presets/tsup.js";
import { assemble } from "./assemble.js";

export default async () => ({
  ...library({ index: "src/index.ts", node: "src/node/index.ts" }),
  external: ["@ballast-rl/nn-native"],
  define: { KERNELS_BASE64: JSON.stringify(Buffer.from(await assemble()).toString("base64")) },
});
