const { published } = require("./tooling/release/manifest.cjs");

exports.hooks = {
  beforePacking: published,
  // The root's `file:libraries/…` serve an install from git. A checkout has the packages themselves.
  readPackage(manifest) {
    if (manifest.name !== "ballast") return manifest;
    for (const name of Object.keys(manifest.dependencies))
      if (name.startsWith("@ballast-rl/")) manifest.dependencies[name] = "workspace:*";
    return manifest;
  },
};
