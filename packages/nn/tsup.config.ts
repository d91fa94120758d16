import { library } from "../../tooling/presets/tsup.js";
import { assemble } from "./assemble.js";

export default async () => ({
  ...library(),
  external: ["@ballast-rl/nn-native"],
  define: { KERNELS_BASE64: JSON.stringify(Buffer.from(await assemble()).toString("base64")) },
});
