import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tooling/packaging/*.test.ts"],
    globalSetup: "tooling/packaging/release.ts",
    testTimeout: 600_000,
    maxWorkers: "100%",
    hookTimeout: 600_000,
  },
});
