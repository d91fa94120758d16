import { readdirSync } from "node:fs";
import { cp } from "node:fs/promises";
import { defineConfig } from "tsup";

const experiments = readdirSync(new URL("src/experiments", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => [`experiments/${file.slice(0, -3)}`, `src/experiments/${file}`]);

// The workspace's own packages are bundled, since an install from git cannot resolve them.
export default defineConfig({
  entry: {
    main: "src/main.ts",
    worker: "src/jobs/worker.ts",
    "probe-worker": "src/probes/worker.ts",
    "time-learner": "src/speed/learners/time-learner.ts",
    "time-offline": "src/speed/offline/time-offline.ts",
    "time-team": "src/speed/teams/time-team.ts",
    "time-step": "src/speed/networks/time-step.ts",
    ...Object.fromEntries(experiments),
  },
  format: "esm",
  target: "node20",
  clean: true,
  removeNodeProtocol: false,
  esbuildOptions(options) {
    // The libraries' chunks import each other for order alone, and have no side effects to lose.
    options.logOverride = { "ignored-bare-import": "silent" };
  },
  async onSuccess() {
    await cp("../../tooling/peers", "dist/peers", { recursive: true });
    await cp("results", "dist/results", {
      recursive: true,
      filter: (path) => /^results($|[/\\][^/\\]+\.json$)/.test(path),
    });
    await cp("../../packages/nn-native/native", "dist/native", { recursive: true });
  },
});
