import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tooling/api/*.test.ts"],
    // Otherwise a missing page would be written, and pass.
    update: "none",
    env: { NODE_EXTRA_CA_CERTS: "" },
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
