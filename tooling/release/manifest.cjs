// CommonJS, because pnpm loads it from .pnpmfile.cjs.

/** @typedef {string | { [condition: string]: Target }} Target */
/** @typedef {{ exports?: Record<string, Target>, [field: string]: unknown }} Manifest */

/**
 * A manifest as it is published. In the source an entry point is one line, and this adds what
 * CommonJS and the resolvers that predate `exports` need of it.
 *
 * @type {(manifest: Manifest) => Manifest}
 */
exports.published = (manifest) => {
  if (!manifest.exports) return manifest;
  const subpaths = Object.entries(manifest.exports).flatMap(([path, file]) =>
    path !== "." && typeof file === "string" && file.endsWith(".js")
      ? [[path.slice("./".length), [file.replace(/\.js$/, ".d.ts")]]]
      : [],
  );
  return {
    ...manifest,
    main: "./dist/index.cjs",
    types: "./dist/index.d.ts",
    typesVersions: { "*": Object.fromEntries(subpaths) },
    exports: eachWithRequire(manifest.exports),
  };
};

/** @type {(targets: Record<string, Target>) => Record<string, Target>} */
function eachWithRequire(targets) {
  return Object.fromEntries(
    Object.entries(targets).map(([key, target]) => {
      if (typeof target !== "string") return [key, eachWithRequire(target)];
      const twin = target.replace(/\.([jt]s)$/, ".c$1");
      return [key, twin === target ? target : { require: twin, default: target }];
    }),
  );
}
