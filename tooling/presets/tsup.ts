import type { Options } from "tsup";

/** Build settings for a published library: ES modules with types, one file per entry point. */
export function library(entry: Record<string, string>): Options {
  return {
    entry,
    format: "esm",
    target: "es2022",
    dts: true,
    sourcemap: true,
    clean: true,
    removeNodeProtocol: false,
  };
}
