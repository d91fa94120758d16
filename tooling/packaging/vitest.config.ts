import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tooling/packaging/*.test.ts"],
    globalSetup: fileURLToPath(new URL("release.ts", import.meta.url)),
    testTimeout: 600_000,
    maxWorkers: "100%",
    hookTimeout: 600_000,
  },
});
