import manifest from "../../package.json" with { type: "json" };

/** What a stored result was made with. All of Ballast's packages share one version. */
export const VERSIONS = {
  ballast: manifest.version,
  node: process.versions.node,
  platform: `${process.platform}-${process.arch}`,
};
