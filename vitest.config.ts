import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "tooling/docs/*.test.ts"],
    testTimeout: 120_000,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    // The built packages are loaded as users load them, not transformed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
