import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tooling/conformance/*.test.ts"],
    testTimeout: 300_000,
    maxWorkers: "100%",
    server: { deps: { external: [/\/dist\//] } },
  },
});
