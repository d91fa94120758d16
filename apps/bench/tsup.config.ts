import { cp } from "node:fs/promises";
import { defineConfig } from "tsup";

// The workspace's own packages are bundled, since an install from git cannot resolve them.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  removeNodeProtocol: false,
  onSuccess: () => cp("../../tooling/peers", "dist/peers", { recursive: true }),
});
