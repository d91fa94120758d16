/** The libraries that each library may import. Those that they import are allowed too, so list them. */
const MAY_IMPORT = {
  agents: ["core-mdp", "nn"],
  audit: ["agents", "certification", "core-mdp", "envs", "marl-adversarial", "nn", "risk-measures"],
  certification: ["agents", "core-mdp", "nn"],
  "core-mdp": [],
  envs: ["core-mdp"],
  "marl-adversarial": ["agents", "certification", "core-mdp", "nn", "rmdp-ambiguity"],
  nn: ["core-mdp", "nn-native"],
  "nn-native": [],
  "offline-mbrl": ["agents", "core-mdp", "nn", "rmdp-ambiguity"],
  report: [
    "agents",
    "audit",
    "certification",
    "core-mdp",
    "offline-mbrl",
    "risk-measures",
    "rmdp-ambiguity",
  ],
  "risk-measures": ["core-mdp"],
  "rmdp-ambiguity": ["core-mdp", "risk-measures"],
  "robust-control": [
    "agents",
    "certification",
    "core-mdp",
    "nn",
    "risk-measures",
    "rmdp-ambiguity",
  ],
};

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
      name: `${name}-imports-one-way`,
      from: { path: `^packages/${name}/src/` },
      to: {
        path: "^(packages|apps|tooling)/",
        pathNot: `^packages/(${[name, ...allowed].join("|")})/`,
      },
    })),
    {
      name: "every-library-has-a-rule",
      from: { path: "^packages/", pathNot: `^packages/(${Object.keys(MAY_IMPORT).join("|")})/` },
      to: {},
    },
    {
      name: "only-through-entry-points",
      from: { path: "^((?:packages|apps)/[^/]+)/src/" },
      to: { path: "^packages/[^/]+/src/", pathNot: "^$1/" },
    },
    {
      name: "libraries-run-in-a-browser",
      from: { path: "^packages/[^/]+/src/", pathNot: "/src/node/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "node-entry-points-stay-apart",
      from: { path: "^packages/[^/]+/src/", pathNot: "/src/node/" },
      to: { path: "^packages/[^/]+/(src/node/|dist/.*node)" },
    },
    // A class and the functions behind its methods may name each other's types.
    {
      name: "no-cycles",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
    // Between folders, an import of a type counts too.
    {
      name: "no-cycles-between-app-folders",
      scope: "folder",
      from: { path: "^apps/[^/]+/src/" },
      to: { circular: true },
    },
    { name: "everything-resolves", from: {}, to: { couldNotResolve: true } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules|/dist/" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
