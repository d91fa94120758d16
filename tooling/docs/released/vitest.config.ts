import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["tooling/docs/released/*.test.ts"], testTimeout: 120_000 },
});
