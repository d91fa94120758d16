import type { Options } from "tsup";

/** Build settings for a published library: ES modules with types, one file per entry point. */
export function library(entry: Record<string, string>): Options {
  return {
    entry,
    format: "esm",
    target: "es2022",
    // Types take most of a build, and neither the command nor the tests need them. `npm run typecheck` checks them.
    dts: !process.env.BALLAST_SKIP_TYPES && { compilerOptions: { noCheck: true } },
    sourcemap: true,
    clean: true,
    removeNodeProtocol: false,
  };
}
