import { readdirSync, readFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { basename } from "node:path";
import { defineConfig } from "tsup";

const experiments = readdirSync(new URL("src/experiments", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => [`experiments/${file.slice(0, -3)}`, `src/experiments/${file}`]);

const packages = new URL("../../packages/", import.meta.url);
/** Each entry point of each library, which a user's module may import. nn-native serves nn alone. */
const libraries = readdirSync(packages)
  .filter((folder) => folder !== "nn-native")
  .flatMap((folder) => {
    const manifest: { name: string; exports: Record<string, string> } = JSON.parse(
      readFileSync(new URL(`${folder}/package.json`, packages), "utf8"),
    );
    return Object.entries(manifest.exports)
      .filter(([, file]) => file.endsWith(".js"))
      .map(([path, file]) => ({
        specifier: manifest.name + path.slice(1),
        name: `library-${folder}-${basename(file, ".js")}`,
        source: `../../packages/${folder}/${file}`,
      }));
  });

// The libraries and Valibot are bundled, because the command then starts sooner.
export default defineConfig({
  entry: {
    main: "src/main.ts",
    worker: "src/bench/worker.ts",
    "audit-worker": "src/audit/worker.ts",
    "time-learner": "src/speed/learners/time-learner.ts",
    "time-offline": "src/speed/learners/time-offline.ts",
    "time-team": "src/speed/learners/time-team.ts",
    "time-step": "src/speed/networks/time-step.ts",
    ...Object.fromEntries(experiments),
    ...Object.fromEntries(libraries.map(({ name, source }) => [name, source])),
  },
  define: {
    BUNDLED_LIBRARIES: JSON.stringify(
      Object.fromEntries(libraries.map(({ specifier, name }) => [specifier, `./${name}.js`])),
    ),
  },
  format: "esm",
  target: "node20",
  clean: true,
  removeNodeProtocol: false,
  esbuildOptions(options) {
    // The libraries' chunks import each other for order alone, and have no side effects to lose.
    options.logOverride = { "ignored-bare-import": "silent" };
  },
  plugins: [
    {
      // A chunk is loaded only for its exports. Otherwise a small `solve` would parse twice as much.
      name: "drop-bare-imports",
      renderChunk: (code) => ({ code: code.replace(/^import "\.+\/chunk-\w+\.js";\n/gm, "") }),
    },
  ],
  async onSuccess() {
    await cp("../../tooling/peers", "dist/peers", { recursive: true });
    await cp("results", "dist/results", {
      recursive: true,
      filter: (path) => /^results($|[/\\][^/\\]+\.json$)/.test(path),
    });
    await cp("../../packages/nn-native/native", "dist/native", { recursive: true });
  },
});
