import { resolve } from "node:path";
import { build } from "esbuild";
import type { Plugin } from "vite";

const PACKAGE_TEST = /\/packages\/[^/]+\/test\/.*\.test\.ts$/;

/**
 * Bundles each of a package's test files with the source that it imports. Vitest would otherwise
 * turn every use of an import into a getter's call, which inner loops pay for at each step.
 */
export function bundledTests(): Plugin {
  return {
    name: "bundled-tests",
    enforce: "pre",
    async load(id) {
      if (!PACKAGE_TEST.test(id)) return undefined;
      const { outputFiles, metafile } = await build({
        entryPoints: [id],
        outfile: `${id}.js`,
        bundle: true,
        packages: "external",
        // The shared helpers find files by their own place.
        external: ["../../../tooling/testing/*"],
        loader: { ".py": "text", ".wasm": "base64" },
        format: "esm",
        target: "node20",
        sourcemap: "external",
        metafile: true,
        write: false,
      });
      for (const input of Object.keys(metafile.inputs)) this.addWatchFile(resolve(input));
      const [map, code] = outputFiles.map(({ text }) => text);
      return { code, map };
    },
  };
}
