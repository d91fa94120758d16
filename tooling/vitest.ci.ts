// Every suite but `npm test`, in one pool of workers. One after another, each would end on an idle core.
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { endToEnd } from "../vitest.config.js";
import api from "./api/vitest.config.js";
import conformance from "./conformance/vitest.config.js";
import packages from "./packaging/vitest.config.js";
import { LongestFirst } from "./presets/longest-first.js";

const suites: Record<string, ViteUserConfig> = {
  api,
  conformance,
  "end-to-end": endToEnd,
  packages,
};

export default defineConfig({
  test: {
    projects: Object.entries(suites).map(([name, { test }]) => ({
      test: { ...test, name, maxWorkers: "100%" },
    })),
    sequence: { sequencer: LongestFirst },
    update: "none",
  },
});
