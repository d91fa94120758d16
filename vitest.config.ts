import { defineConfig } from "vitest/config";
import { bundledTests } from "./tooling/presets/bundled-tests.js";

/** These train agents through the command, which is too slow for `npm test`. */
const END_TO_END = [
  "apps/bench/test/{audit,harden,neural,offline,robust-control,sweeps,teams,train}.test.ts",
  "tooling/{docs,reports}/*.test.ts",
];

const shared = {
  testTimeout: 120_000,
  // The default leaves a core idle, which is half of a small machine.
  maxWorkers: "100%",
  // Node reads these at each of the tests' many starts, and no test uses the network.
  env: { NODE_EXTRA_CA_CERTS: "" },
  // The built packages are loaded as users load them, not transformed.
  server: { deps: { external: [/\/dist\//] } },
};

export const endToEnd = { test: { ...shared, include: END_TO_END } };

export default defineConfig({
  plugins: [bundledTests()],
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "quick",
          include: ["{packages,apps}/*/test/**/*.test.ts", "tooling/formats/*.test.ts"],
          exclude: END_TO_END,
        },
      },
      { extends: true, test: { name: "end-to-end", include: END_TO_END } },
    ],
    ...shared,
  },
});
